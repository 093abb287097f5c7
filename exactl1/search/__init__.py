"""The default method, `pruned`: cheap global bounds first, and exact work only where those leave something open.

docs/explanation/method.md describes it. Read the modules in this order:

    search        the entry point, which finds the diameter and the center with shared distance maps
    bounds        the best pair and the best center so far
    cover         the cover of pairs, with its `heights` and `pivots`; `two_pieces` ends its smallest tasks
    center        the upper envelope; `facets` cuts a trapezoid into the facets that prove it
    witnesses     the lower bounds on the eccentricity that the envelope is made of
    wide          the witnesses of wide cells; `gates` finds such a cell, and `wide_shapes` its shapes
    loops         lower bounds on the radius from the holes
    all_centers   the set of all centers; `sieve` keeps its candidates, and `stock` the witnesses against them
    tiling        the whole eccentricity function, and the periphery
    steps         what all of these record for the certificate
"""
