"""The default method, `pruned`: cheap global bounds first, and exact work only where those leave something open.

docs/explanation/method.md describes it. Read the modules in this order:

    search        the entry point, which finds the diameter and the center with shared distance maps
    bounds        the best pair and the best center so far
    diameter      the cover of pairs
    center        the upper envelope; `facets` cuts a trapezoid into the facets that prove it
    witnesses     the lower bounds on the eccentricity that the envelope is made of
    wide          the witnesses of wide cells; `gates` finds such a cell, and `wide_shapes` its shapes
    loops         lower bounds on the radius from the holes
    all_centers   the set of all centers; `sieve` keeps its candidates, and `part_cover` proves them
    steps         what all of these record for the certificate
"""
