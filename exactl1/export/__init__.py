"""Results out: pictures, GeoJSON, sympy objects, and a certificate stated as a theorem.

A picture is made in three steps, which `picture` runs. `contents` checks what is asked for. `compose` and `layers`
gather it into a `scene` of exact geometry. Then `figure` draws the scene with matplotlib, or `tikz` does for LaTeX.
"""

from exactl1 import drawable


def _load_painter() -> drawable.Painter:
    from exactl1.export import picture  # a run that draws nothing need not load it

    return picture


drawable.install(_load_painter)
