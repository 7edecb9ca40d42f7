"""How long work tells its caller where it has got to."""

from collections.abc import Callable

# Told what is being done, and to which of how many.
Progress = Callable[[str, int, int], None]


def unreported(doing: str, number: int, count: int) -> None:
    """For a caller that does not ask."""
