"""Bays and canals, and the pockets behind their gates."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, Ring, find
from exactl1.exact.convex import blend, x_range, y_range
from exactl1.exact.point import XY, Point, l1, turn

Gate = tuple[Point, Point]
"""A segment with the ocean on its left, and a bay or a canal on its right."""


class Inlet(NamedTuple):
    """A bay, which has one gate, or a canal, which has two."""

    ring: Ring
    """Counter-clockwise, with the gates among its edges."""
    gates: tuple[Gate, ...]


class Pocket:
    """The points from which a shortest path may have to cross a gate between its ends.

    For a bay that is all of it. For a canal it is the part that the gate's line cuts off, the paper's A_g; from the
    rest, the way to the gate leads through the terminal. Either way it is a simple polygon, and one straight segment
    through the gate parts it from the rest of the domain.
    """

    def __init__(self, gate: Gate, ring: Ring) -> None:
        self.gate = gate
        self.ring = ring
        self._box = (*x_range(ring), *y_range(ring))
        self._domain: Domain | None = None

    def contains(self, p: XY) -> bool:
        x0, x1, y0, y1 = self._box
        if not (x0 <= p[0] <= x1 and y0 <= p[1] <= y1):
            return False
        self._domain = self._domain or Domain(self.ring)
        return find(self._domain, p) is not None


def canal_pocket(gate: Gate, shore: Ring) -> Pocket:
    """The shore starts at one end of the gate. The other end is the terminal, beyond which the gate is prolonged."""
    terminal = gate[1] if gate[0] == shore[0] else gate[0]
    _, count, hit = min(_hits(terminal, shore))
    return Pocket(gate, (terminal, *shore[:count], hit))


def _hits(terminal: Point, shore: Ring) -> Iterator[tuple[mpq, int, Point]]:
    """Where the prolonged gate meets the shore: how far away, after how many of its vertices, and in which point."""
    start = shore[0]
    for count, (p, q) in enumerate(pairwise(shore), 1):
        u, v = turn(start, terminal, p), turn(start, terminal, q)
        if u != v and u * v <= 0:
            hit = Point(*blend((p, q), (v / (v - u), u / (u - v))))
            if min(start, hit) < terminal < max(start, hit):
                yield l1(terminal, hit), count, hit
