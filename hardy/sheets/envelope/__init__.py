"""The sections on pattern loading and envelopes."""
