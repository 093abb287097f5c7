"""The eccentricity function as a `sympy.Piecewise`. Importing this module loads sympy, which is slow.

Two things keep the expression quick, which matters because `subs` evaluates it again after each symbol:

- A piece is written as `Not(Or(...))` of the half-planes outside it, and not as `And` of those inside. When sympy joins
  two branches that have become equal, it distributes `And` over `Or`, which takes exponential time. It does not look
  inside a `Not`.
- The half-planes include the sides of the piece's bounding box. So a value for one symbol rules out most pieces.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy

from exactl1.exact.convex import Linear
from exactl1.exact.piecewise import Face
from exactl1.exact.point import XY
from exactl1.exact.shapes import half_planes
from exactl1.export.symbolic import linear_form, rational

_X, _Y = sympy.symbols("x y", real=True)


def piecewise(faces: Iterable[Face]) -> Any:
    """Return the function with a branch for each face, and a last one that is `nan`."""
    branches = [(linear_form(Linear(*function), _X, _Y), sympy.Or(*map(_inside, pieces))) for function, pieces in faces]
    return sympy.Piecewise(*branches, (sympy.nan, True), evaluate=False)


def _inside(piece: Sequence[XY]) -> Any:
    return sympy.Not(sympy.Or(*map(_is_positive, half_planes(list(piece)))))


def _is_positive(linear: Linear) -> Any:
    """Return the condition that the function is positive.

    The two sides of a line get the same terms. So even in floating point, no point lies between two neighbours.
    """
    a, b, c = linear
    leading = a or b
    compare = sympy.StrictGreaterThan if leading > 0 else sympy.StrictLessThan
    terms = _X + rational(b / a) * _Y if a else _Y
    return compare(terms, rational(-c / leading), evaluate=False)
