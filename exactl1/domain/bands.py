"""Bands: what a region falls into when it is cut only along the chords through some of its vertices.

A row is a band of the region itself. A column is a band of its mirror image in the line y = x.
"""

from bisect import bisect_left
from collections.abc import Set
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.locate import Locator
from exactl1.domain.trapezoids import Chord, Decomposition, Trapezoid
from exactl1.exact.convex import Polygon
from exactl1.exact.point import XY, turn


class Profile(NamedTuple):
    """The lower or the upper boundary of a band: where each of its straight pieces starts, and its line."""

    starts: list[mpq]
    lines: list[tuple[mpq, mpq]]
    """The height at x = 0, and the slope."""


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

    @cached_property
    def profiles(self) -> tuple[Profile, Profile]:
        """The lower and the upper boundary."""
        first = self.trapezoids[0]
        right = _straightened([(first.br, first.y0), *((t.tr, t.y1) for t in self.trapezoids)])
        left = _straightened([(first.bl, first.y0), *((t.tl, t.y1) for t in self.trapezoids)])
        edges = list(pairwise([*right, *reversed(left), right[0]]))
        return _profile([(p, q) for p, q in edges if p[0] < q[0]]), _profile([(q, p) for p, q in edges if q[0] < p[0]])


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
                self.all.append(band := Band(t))
            else:
                (band := self.of[chord.below[0].index]).trapezoids.append(t)
            self.of.append(band)

    def find(self, p: XY) -> Band | None:
        trapezoid = self._locator.find(p)
        return None if trapezoid is None else self.of[trapezoid.index]

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.decomposition)


def mirrored(p: XY) -> XY:
    return p[1], p[0]


def _cuts(chord: Chord, core: Set[XY]) -> bool:
    if len(chord.below) != 1 or len(chord.above) != 1:
        return True
    below, above = chord.below[0], chord.above[0]
    return any((x, chord.y) in core for x in (below.tl, below.tr, above.bl, above.br))


def _straightened(wall: Polygon) -> Polygon:
    return [wall[0], *(q for p, q, r in zip(wall, wall[1:], wall[2:]) if turn(p, q, r)), wall[-1]]


def _profile(edges: list[tuple[XY, XY]]) -> Profile:
    edges.sort()
    slopes = [(q[1] - p[1]) / (q[0] - p[0]) for p, q in edges]
    return Profile([p[0] for p, _ in edges], [(p[1] - slope * p[0], slope) for (p, _), slope in zip(edges, slopes)])
