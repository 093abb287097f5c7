"""Exact Boolean operations on rings that may cross and overlap.

`sweep.py` cuts segments where they meet, `region.py` traces the area that a rule on winding numbers selects, and
`operations.py` builds repair, union, difference and erosion on that. `nesting.py` and `contacts.py` use them to tell
how rings lie in each other, and what happens where they touch.
"""
