"""A document as text, PDF, HTML, Markdown or a workbook. No engineering."""
