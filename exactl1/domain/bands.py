"""Bands: what a region falls into when it is cut only along the chords through some of its vertices.

A row is a band of the region itself. A column is a band of its mirror image in the line y = x.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Set
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.locate import Locator
from exactl1.domain.trapezoids import Chord, Decomposition, Trapezoid
from exactl1.exact.point import XY, turn


class ProfileEdge(NamedTuple):
    """A straight part of a profile: y = base + slope · x, from x = `start` on."""

    start: mpq
    base: mpq
    slope: mpq

    def point_at(self, x: mpq) -> XY:
        return x, self.base + self.slope * x


class Profile:
    """The lower or the upper boundary of a band."""

    def __init__(self, edges: Iterable[tuple[XY, XY]]) -> None:
        """Each edge runs from left to right."""
        self._edges = []
        for (x0, y0), (x1, y1) in sorted(edges):
            slope = (y1 - y0) / (x1 - x0)
            self._edges.append(ProfileEdge(x0, y0 - slope * x0, slope))
        self._starts = [edge.start for edge in self._edges]

    def edge_after(self, x: mpq) -> ProfileEdge:
        return self._edges[bisect_right(self._starts, x) - 1]

    def bends_between(self, x0: mpq, x1: mpq) -> list[mpq]:
        """The abscissae strictly between the two at which an edge starts."""
        return self._starts[bisect_right(self._starts, x0) : bisect_left(self._starts, x1)]


class Band:
    """A stack of trapezoids. Its two walls are xy-monotone, so a monotone path joins any two of its points."""

    def __init__(self, first: Trapezoid) -> None:
        self.trapezoids = [first]

    @property
    def low(self) -> mpq:
        return self.trapezoids[0].y0

    @property
    def high(self) -> mpq:
        return self.trapezoids[-1].y1

    def contains(self, p: XY) -> bool:
        k = bisect_left(self.trapezoids, p[1], key=lambda t: t.y1)
        return k < len(self.trapezoids) and self.trapezoids[k].contains(p)

    def heights_at(self, x: mpq) -> tuple[mpq, mpq]:
        """The lowest and the highest y of the band at an abscissa that it spans."""
        (_, low), (_, high) = (profile.edge_after(x).point_at(x) for profile in self.profiles)
        return low, high

    @cached_property
    def profiles(self) -> tuple[Profile, Profile]:
        """The lower and the upper boundary."""
        first = self.trapezoids[0]
        right = _straightened([(first.br, first.y0), *((t.tr, t.y1) for t in self.trapezoids)])
        left = _straightened([(first.bl, first.y0), *((t.tl, t.y1) for t in self.trapezoids)])
        edges = list(pairwise([*right, *reversed(left), right[0]]))
        # The edges run counter-clockwise: to the right along the lower boundary, and to the left along the upper one.
        lower = Profile((p, q) for p, q in edges if p[0] < q[0])
        upper = Profile((q, p) for p, q in edges if q[0] < p[0])
        return lower, upper


class Bands:
    """The bands between the chords through the `core` points; by default, between all chords."""

    def __init__(self, decomposition: Decomposition, core: Set[XY] | None = None) -> None:
        self.decomposition = decomposition
        self.core = core
        self.all: list[Band] = []
        """In the order of their lowest trapezoids."""
        self.of: list[Band] = []
        """The band of each trapezoid."""
        for t in decomposition.trapezoids:
            chord = decomposition.chords[t.bottom]
            if core is None or _cuts(chord, core):
                band = Band(t)
                self.all.append(band)
            else:
                band = self.of[chord.below[0].index]
                band.trapezoids.append(t)
            self.of.append(band)

    def find(self, p: XY) -> Band | None:
        trapezoid = self._locator.find(p)
        return None if trapezoid is None else self.of[trapezoid.index]

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.decomposition)


def _cuts(chord: Chord, core: Set[XY]) -> bool:
    """Whether bands end at the chord: the region starts, ends or branches there, or a core point lies on it."""
    if len(chord.below) != 1 or len(chord.above) != 1:
        return True
    below, above = chord.below[0], chord.above[0]
    return any((x, chord.y) in core for x in (below.tl, below.tr, above.bl, above.br))


def _straightened(wall: list[XY]) -> list[XY]:
    """The wall without the points at which it goes straight on."""
    return [wall[0], *(q for p, q, r in zip(wall, wall[1:], wall[2:]) if turn(p, q, r)), wall[-1]]
