"""A lesson: one page on which a student steps through the distribution table and watches the structure follow.

The mechanics are all here. The page's script only runs the table and adds up shapes that it is given.
"""
