"""Bays and canals, and the pockets behind their gates."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.corridors.triangulation import Polyline
from exactl1.domain.domain import Domain, Ring, find
from exactl1.exact.box import Box
from exactl1.exact.convex import blend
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
        self._box = Box.around(ring)

    def contains(self, p: XY) -> bool:
        return self._box.contains(p) and find(self._domain, p) is not None

    @cached_property
    def _domain(self) -> Domain:
        return Domain(self.ring)


class _Hit(NamedTuple):
    """Where the prolonged gate meets the shore."""

    distance: mpq
    vertices_before: int
    point: Point


def canal_pocket(gate: Gate, shore: Polyline) -> Pocket:
    """The shore starts at one end of the gate. The other end is the terminal, beyond which the gate is prolonged."""
    terminal = gate[1] if gate[0] == shore[0] else gate[0]
    nearest = min(_hits(terminal, shore))
    return Pocket(gate, (terminal, *shore[: nearest.vertices_before], nearest.point))


def _hits(terminal: Point, shore: Polyline) -> Iterator[_Hit]:
    start = shore[0]
    for count, (p, q) in enumerate(pairwise(shore), 1):
        # A turn is in proportion to the signed distance from the gate's line.
        off_p, off_q = turn(start, terminal, p), turn(start, terminal, q)
        meets_in_one_point = off_p != off_q and off_p * off_q <= 0
        if meets_in_one_point:
            share_of_q = off_p / (off_p - off_q)
            point = Point(*blend((p, q), (1 - share_of_q, share_of_q)))
            beyond_terminal = min(start, point) < terminal < max(start, point)  # points of a line sort along it
            if beyond_terminal:
                yield _Hit(l1(terminal, point), count, point)
