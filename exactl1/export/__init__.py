"""Results in other forms: pictures, web pages, GeoJSON, sympy objects, and a certificate stated as a theorem.

Pictures start in `picture.py`. `composition.py` builds a `Scene` (`scene.py`) of exact geometry, to which `layers.py`
and `paper_layers.py` add the optional layers. `fields.py` draws a function in bands of colour, and `point_sets.py` a
set of pieces. Four modules then draw any scene: `figure.py` with matplotlib, `tikz.py` for LaTeX, `ipe.py` for Ipe, and
`page.py` as a web page. The first three get their axes from `frame.py`, and `margins.py` lays out the legend for TikZ
and Ipe. `comparison.py` draws a finding of a stress run.

GeoJSON is written by `geojson.py`. Like the pictures, it gets regions and local minima from `level_sets.py`, and joins
convex pieces with `outlines.py`; `rounding.py` keeps its polygons valid. sympy objects come from `symbolic.py`, and the
eccentricity function from `piecewise.py`. A theorem starts in `theorem.py`.
"""
