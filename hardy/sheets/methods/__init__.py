"""The working of the three methods."""
