"""Influence lines, and the worst position of a train of loads."""
