"""Families of domains, whose coordinates are rational functions of one parameter.

Read `family.py` first, and then `prove.py`, which covers the range with the proofs that `guess.py` makes. `formulas.py`
reads the answer off the certificate. These modules load sympy, so other packages import them only when they meet a
family.
"""
