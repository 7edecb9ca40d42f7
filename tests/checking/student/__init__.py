"""A simulated student, who works distribution tables in many styles and makes one slip on request.

Nothing here imports hardy: the formulas and the iteration are written out afresh.
"""
