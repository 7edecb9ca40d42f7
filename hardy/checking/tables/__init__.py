"""Marking distribution tables, their props and their superposition, cell by cell."""
