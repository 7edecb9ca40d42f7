"""A document as text or PDF. No engineering."""
