"""Exact envelopes over all combinations and patterns, by superposition."""
