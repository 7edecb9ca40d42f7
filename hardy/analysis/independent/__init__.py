"""The independent check: direct stiffness, sharing nothing with the hand methods but the model.

Inside this package rotations are counterclockwise, beams are integrated as cantilevers, trusses go in bar by
bar, and constant lengths are enforced by Lagrange multipliers. The hand methods do each of these another way.
"""

from hardy.analysis.independent.assembly import Reference, solve_directly

__all__ = ["Reference", "solve_directly"]
