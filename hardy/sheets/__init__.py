"""A result told as a document: headings, formulas, tables and figures. No mechanics."""
