"""Section 3.1: a corridor and its hourglass, which leaves bays and at most one canal.

The triangles of a corridor's chain lie between a left and a right bank. Each bank is pulled taut by the funnel
algorithm. A taut path lists every vertex that it touches, also where it goes straight on. So a bay meets its gate only
at the ends, and the hourglass is closed exactly when the two paths share a vertex.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, Ring, find
from exactl1.exact.convex import Box, blend
from exactl1.exact.funnel import LEFT, RIGHT, Stop, taut_path
from exactl1.exact.point import XY, Point, l1, turn
from exactl1.paper.triangulation import Polyline, Triangulation, half_edges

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


class Corridor(NamedTuple):
    """The way from one junction triangle to another, or to itself."""

    triangles: tuple[int, ...]
    """Its chain of triangles, without the junctions and the dead ends. It may be empty."""
    sides: tuple[Polyline, Polyline]
    """The Euclidean shortest paths along its right and its left bank."""
    path: Polyline
    """The corridor path, which the two sides share, from one terminal to the other. Empty if the hourglass is open."""
    hourglass: tuple[Ring, ...]
    """The open hourglass, or the two funnels of the closed one, counter-clockwise. A ring of two points has no area."""


class Division(NamedTuple):
    """A corridor, and what its hourglass leaves of it."""

    corridor: Corridor
    bays: list[Inlet]
    canals: list[Inlet]
    pockets: list[Pocket]
    """Those of the canal."""


class _Sides(NamedTuple):
    """The taut paths that bound an open hourglass or a funnel."""

    right: list[Stop]
    left: list[Stop]

    def ring(self) -> Ring:
        """A funnel's terminal is on both paths, and is listed once."""
        return _points(dict.fromkeys([*self.right, *reversed(self.left)]))

    def touching(self, bank: int) -> list[Stop]:
        """Where the side along a bank touches that bank. It can touch the other one too."""
        side = self.right if bank == RIGHT else self.left
        return [stop for stop in side if stop.bank == bank]


class _Sleeve:
    """A chain of triangles, from its first diagonal to its last."""

    def __init__(self, mesh: Triangulation, chain: Sequence[int]) -> None:
        self._mesh = mesh
        self._vertices: dict[int, list[int]] = {RIGHT: [], LEFT: []}
        self._stops: list[Stop] = []
        for triangle, after in pairwise(chain):
            right, left = next(edge for edge in half_edges(mesh.triangles[triangle]) if mesh.beyond(edge) == after)
            for bank, vertex in (RIGHT, right), (LEFT, left):
                vertices = self._vertices[bank]
                if not vertices or vertices[-1] != vertex:
                    self._stops.append(Stop(bank, len(vertices), mesh.points[vertex]))
                    vertices.append(vertex)

    def sides(self) -> _Sides:
        """The Euclidean shortest path from the first stop of each bank to its last."""
        first_right, first_left, *rest = self._stops
        right = taut_path([first_right, first_left, *rest], last_of=RIGHT)
        left = taut_path([first_left, first_right, *rest], last_of=LEFT)
        return _Sides(right, left)

    def shore(self, first: Stop, last: Stop) -> Polyline:
        """The boundary between two stops of one bank, directed so that the domain is on its left."""
        vertices = self._vertices[first.bank][first.place : last.place + 1]
        return self._mesh.shore(vertices if first.bank == RIGHT else vertices[::-1])


def divide(mesh: Triangulation, chain: Sequence[int]) -> Division:
    """Divide the corridor of a chain of triangles that starts and ends with a junction."""
    sleeve = _Sleeve(mesh, chain)
    sides = sleeve.sides()
    right, left = sides.right, sides.left
    on_left = set(left)
    path = [stop for stop in right if stop in on_left]
    if path:  # the hourglass is closed: a funnel at each end, and a canal between them
        entrance = _Sides(right[: right.index(path[0]) + 1], left[: left.index(path[0]) + 1])
        exit_ = _Sides(right[right.index(path[-1]) :], left[left.index(path[-1]) :])
        canal, pockets = _canal(sleeve, entrance, exit_)
        parts, canals = [entrance, exit_], [canal]
    else:
        parts, canals, pockets = [sides], [], []
    hourglass = tuple(part.ring() for part in parts)
    corridor = Corridor(tuple(chain[1:-1]), (_points(right), _points(left)), _points(path), hourglass)
    return Division(corridor, [bay for part in parts for bay in _bays(sleeve, part)], canals, pockets)


def bays_along(shores: Iterable[Polyline]) -> list[Inlet]:
    """The bay between each shore and the segment that joins its ends, unless the two are the same."""
    return [Inlet(ring=shore, gates=((shore[0], shore[-1]),)) for shore in shores if len(shore) > 2]


def _bays(sleeve: _Sleeve, sides: _Sides) -> list[Inlet]:
    stretches = [*pairwise(sides.touching(RIGHT)), *pairwise(sides.touching(LEFT))]
    return bays_along(sleeve.shore(first, last) for first, last in stretches)


def _canal(sleeve: _Sleeve, entrance: _Sides, exit_: _Sides) -> tuple[Inlet, list[Pocket]]:
    """The canal between two funnels, and the pockets behind its two gates."""
    # With the domain on their left, the right shore runs from the entrance to the exit, and the left one back.
    right, left = (sleeve.shore(entrance.touching(bank)[-1], exit_.touching(bank)[0]) for bank in (RIGHT, LEFT))
    first_gate, last_gate = (right[0], left[-1]), (left[0], right[-1])
    # A pocket lies along the shore that is across from the terminal.
    first_terminal, last_terminal = entrance.right[-1], exit_.right[0]
    first_pocket = _canal_pocket(first_gate, right if first_terminal.bank == LEFT else left[::-1])
    last_pocket = _canal_pocket(last_gate, right[::-1] if last_terminal.bank == LEFT else left)
    return Inlet(right + left, (first_gate, last_gate)), [first_pocket, last_pocket]


class _Hit(NamedTuple):
    """Where the prolonged gate meets the shore."""

    distance: mpq
    vertices_before: int
    point: Point


def _canal_pocket(gate: Gate, shore: Polyline) -> Pocket:
    """The pocket behind a gate of a canal.

    The shore starts at one end of the gate. The other end is the terminal, beyond which the gate is prolonged.
    """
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


def _points(stops: Iterable[Stop]) -> tuple[Point, ...]:
    return tuple(Point(*stop.point) for stop in stops)
