"""Lessons and exercises: the method as a teacher would set it."""
