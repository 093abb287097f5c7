"""Results in other forms: pictures, GeoJSON, sympy objects, and a certificate stated as a theorem.

Pictures start in `picture.py`. It builds a `Scene` (`scene.py`) of exact geometry, to which `layers.py` adds the
optional layers. `fields.py` draws a function in bands of colour, and `point_sets.py` a set of pieces. `figure.py` then
draws the scene with matplotlib, or `tikz.py` writes it for LaTeX; both get their coordinates from `frame.py`.
`comparison.py` draws the picture for a finding of a stress run.

GeoJSON is written by `geojson.py`. Like the pictures, it gets regions and local minima from `level_sets.py`, and joins
convex pieces with `outlines.py`; `rounding.py` keeps its polygons valid. sympy objects come from `symbolic.py`, and the
eccentricity function from `piecewise.py`. A theorem starts in `theorem.py`.
"""
