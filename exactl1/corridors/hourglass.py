"""A corridor and its hourglass, which leaves bays and at most one canal.

The triangles of a corridor's chain lie between a left and a right bank. Each bank is pulled taut by the funnel
algorithm. A taut path lists every vertex that it touches, also where it goes straight on. So a bay meets its gate only
at the ends, and the hourglass is closed exactly when the two paths share a vertex.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from exactl1.corridors.inlets import Inlet, Pocket, canal_pocket
from exactl1.corridors.triangulation import Side, Triangulation, sides
from exactl1.domain.domain import Ring
from exactl1.exact.point import Point, turn

_RIGHT, _LEFT = 0, 1


class Corridor(NamedTuple):
    """The way from one junction triangle to another, or to itself."""

    triangles: tuple[int, ...]
    """Its chain of triangles, without the junctions and the dead ends. It may be empty."""
    sides: tuple[Ring, Ring]
    """The Euclidean shortest paths along its right and its left bank."""
    path: Ring
    """The corridor path, which the two sides share, from one terminal to the other. Empty if the hourglass is open."""
    hourglass: tuple[Ring, ...]
    """The open hourglass, or the two funnels of the closed one, counter-clockwise. A ring of two points has no area."""


class Division(NamedTuple):
    corridor: Corridor
    bays: list[Inlet]
    canals: list[Inlet]
    pockets: list[Pocket]
    """Those of the canal."""


class _Stop(NamedTuple):
    """A vertex by its place on a bank: one point can be on both banks, or twice on one."""

    bank: int
    place: int
    point: Point


def divide(mesh: Triangulation, chain: Sequence[int]) -> Division:
    """Divide the corridor of a chain of triangles that starts and ends with a junction."""
    stops, banks = _banks(mesh, chain)
    right, left = (_taut(stops, bank) for bank in (_RIGHT, _LEFT))
    on_left = set(left)
    shared = [stop for stop in right if stop in on_left]
    spans = [(right, left)]
    canals: list[Inlet] = []
    pockets: list[Pocket] = []
    if shared:
        first, last = shared[0], shared[-1]
        spans = [
            (right[: right.index(first) + 1], left[: left.index(first) + 1]),
            (right[right.index(last) :], left[left.index(last) :]),
        ]
        canal, pockets = _canal(mesh, banks, spans, first.bank, last.bank)
        canals = [canal]
    hourglass = tuple(_points(list(dict.fromkeys([*r, *reversed(s)]))) for r, s in spans)
    corridor = Corridor(tuple(chain[1:-1]), (_points(right), _points(left)), _points(shared), hourglass)
    bays = [bay for span in spans for bank in (_RIGHT, _LEFT) for bay in _bays(mesh, banks, span[bank], bank)]
    return Division(corridor, bays, canals, pockets)


def bay_beyond(shore: Ring) -> Iterator[Inlet]:
    """The bay between a shore and the segment that joins its ends, unless the two are the same."""
    if len(shore) > 2:
        yield Inlet(shore, ((shore[0], shore[-1]),))


def _points(stops: Sequence[_Stop]) -> Ring:
    return tuple(stop.point for stop in stops)


def _diagonal(mesh: Triangulation, triangle: int, after: int) -> Side:
    """Its right and its left end, as one passes from a triangle to the next."""
    return next(side for side in sides(mesh.triangles[triangle]) if mesh.beyond(side) == after)


def _banks(mesh: Triangulation, chain: Sequence[int]) -> tuple[list[_Stop], list[list[int]]]:
    """All stops in the order in which the chain meets them, and the vertices of each bank."""
    stops: list[_Stop] = []
    banks: list[list[int]] = [[], []]
    for triangle, after in pairwise(chain):
        for bank, v in enumerate(_diagonal(mesh, triangle, after)):
            if banks[bank][-1:] != [v]:
                stops.append(_Stop(bank, len(banks[bank]), mesh.points[v]))
                banks[bank].append(v)
    return stops, banks


def _taut(stops: list[_Stop], bank: int) -> list[_Stop]:
    """The Euclidean shortest path from the first stop of a bank to its last."""
    start, opposite = stops[bank], stops[1 - bank]
    funnel = {bank: deque([start]), 1 - bank: deque([start, opposite])}
    before = {opposite: start}
    for stop in stops[2:]:
        own, other, outwards = funnel[stop.bank], funnel[1 - stop.bank], 1 if stop.bank == _LEFT else -1
        while len(own) > 1 and outwards * turn(own[-2].point, own[-1].point, stop.point) < 0:
            own.pop()
        while len(own) == 1 < len(other) and outwards * turn(other[0].point, other[1].point, stop.point) <= 0:
            other.popleft()
            own[0] = other[0]
        before[stop] = own[-1]
        own.append(stop)
    path = [funnel[bank][-1]]
    while path[-1] is not start:
        path.append(before[path[-1]])
    return path[::-1]


def _shore(mesh: Triangulation, banks: list[list[int]], first: _Stop, last: _Stop) -> Ring:
    """The boundary between two stops of one bank, directed so that the domain is on its left."""
    vertices = banks[first.bank][first.place : last.place + 1]
    return mesh.shore(vertices if first.bank == _RIGHT else vertices[::-1])


def _bays(mesh: Triangulation, banks: list[list[int]], side: list[_Stop], bank: int) -> Iterator[Inlet]:
    for first, last in pairwise(stop for stop in side if stop.bank == bank):
        yield from bay_beyond(_shore(mesh, banks, first, last))


def _canal(
    mesh: Triangulation, banks: list[list[int]], funnels: list[tuple[list[_Stop], list[_Stop]]], entry: int, exit_: int
) -> tuple[Inlet, list[Pocket]]:
    """`entry` and `exit_` are the banks of the two terminals."""
    right, left = (
        _shore(
            mesh,
            banks,
            next(stop for stop in reversed(funnels[0][bank]) if stop.bank == bank),
            next(stop for stop in funnels[1][bank] if stop.bank == bank),
        )
        for bank in (_RIGHT, _LEFT)
    )
    gates = (right[0], left[-1]), (left[0], right[-1])
    pockets = [
        canal_pocket(gates[0], right if entry == _LEFT else left[::-1]),
        canal_pocket(gates[1], right[::-1] if exit_ == _LEFT else left),
    ]
    return Inlet(right + left, gates), pockets
