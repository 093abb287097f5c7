"""Results in other forms: pictures, GeoJSON, sympy objects, and a certificate stated as a theorem.

Pictures start in `picture.py`. It builds a `Scene` (`scene.py`) of exact geometry, to which `layers.py` adds the
optional layers. `figure.py` then draws the scene with matplotlib, or `tikz.py` writes it for LaTeX; both get their
coordinates from `frame.py`. `comparison.py` draws the picture for a finding of a stress run.

The other three forms have one module each: `geojson.py`, `symbolic.py` and `theorem.py`.
"""
