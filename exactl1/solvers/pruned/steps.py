"""The steps of a cover of pairs. docs/certificate.md gives the meaning of each, under the same name."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import Linear
from exactl1.exact.point import XY


class Pivot(NamedTuple):
    source: XY


class Average(NamedTuple):
    first: XY
    second: XY


class Split(NamedTuple):
    side: int
    trapezoids: list[int]


class Cut(NamedTuple):
    side: int
    line: Linear


class Route(NamedTuple):
    source: XY
    weight: mpq
    apexes: tuple[XY, XY]


class Mixture(NamedTuple):
    routes: list[Route]


class Done(NamedTuple):
    pass


Step = Pivot | Average | Split | Cut | Mixture | Done
