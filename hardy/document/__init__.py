"""A document as plain values: what sheets are made of, and what every renderer reads."""
