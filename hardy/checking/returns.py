"""What a returned form says of itself: which exercise it is, and whose."""

from __future__ import annotations

EXERCISE, NAME = "Exercise", "Name"
