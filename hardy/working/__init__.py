"""Arithmetic that can show itself: one expression gives a value, its formula and its substituted numbers."""
