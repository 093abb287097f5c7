"""The points where the rings of a valid domain touch: paths that squeeze through one, and area that hangs on one.

The edges around such a point are called spokes. The wedges between them alternate between the domain and its outside.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, derived, oriented_rings
from exactl1.exact.point import XY, Point, mirrored, turn
from exactl1.overlay.operations import Overlay, repair, subtract
from exactl1.overlay.sweep import bearing


class _Spoke(NamedTuple):
    bearing: mpq
    leaves: bool
    """Whether its ring leaves the point along it. Then the next wedge counter-clockwise is in the domain."""
    ring: int


class _Points:
    """A set of points, in which those on a segment can be found quickly."""

    def __init__(self, points: Collection[XY]) -> None:
        self._by_x = sorted(points)
        self._by_y = sorted(map(mirrored, points))

    def on(self, p: XY, q: XY) -> list[XY]:
        """Those on the closed segment, found among the fewer of those in its range of x and in its range of y."""
        by_x = _between(self._by_x, p, q)
        by_y = _between(self._by_y, mirrored(p), mirrored(q)) if by_x else by_x
        near = [self._by_x[k] for k in by_x] if len(by_x) <= len(by_y) else [mirrored(self._by_y[k]) for k in by_y]
        return [r for r in near if not turn(p, q, r)]


def squeezes(domain: Domain, path: Sequence[XY]) -> list[Point]:
    """The points where the path goes from one wedge of the domain to another, in the path's order."""
    if not decomposition(domain).touches:
        return []
    contacts = derived(domain, _contacts)
    stations = list(path[:1])
    for p, q in pairwise(path):
        if p != q:
            stations += [*sorted(set(contacts.on(p, q)) - {p, q}, reverse=q < p), q]
    spokes = _spokes(domain, {p for p in stations[1:-1] if p in decomposition(domain).touches})
    return [
        Point(*q)
        for p, q, r in zip(stations, stations[1:], stations[2:])
        if q in spokes and _wedge(spokes[q], bearing(q, p)) != _wedge(spokes[q], bearing(q, r))
    ]


def extra_areas(domain: Domain) -> list[str]:
    """A sentence for each kind of area that is in the domain though it is not in the outer ring minus the holes."""
    if not domain.holes or not decomposition(domain).touches or not _has_extra_area(domain):
        return []
    rings = oriented_rings(domain)
    outside = subtract(rings, repair(rings[:1]).rings())
    islands = subtract(rings, repair(rings).rings() + outside.rings())
    found = []
    if outside.polygons:
        found.append(f"a hole adds area outside the outer ring, {_place(domain, outside)}")
    if islands.polygons:
        found.append(f"there is an island inside a hole, {_place(domain, islands)}")
    return found


def _has_extra_area(domain: Domain) -> bool:
    """Whether the domain has area that is not in the outer ring minus the holes.

    There is none exactly when each empty face is bounded by one ring. Then crossing an empty face changes no ring's
    winding number, so all of the domain has those that it has next to the unbounded face: 1 for the outer ring, and 0
    for each hole. Two rings around one face meet at an empty wedge.
    """
    shared = {p for p, rings in decomposition(domain).touches.items() if len(rings) > 1}
    return any(
        following.leaves and following.ring != spoke.ring
        for spokes in _spokes(domain, shared).values()
        for spoke, following in pairwise(spokes + spokes[:1])
    )


def _place(domain: Domain, area: Overlay) -> str:
    ring, touches = area.rings()[0], decomposition(domain).touches
    contact = next((p for p in ring if p in touches), ring[0])
    return f"from {contact} to {next((p for p in ring if p not in touches), ring[1])}"


def _contacts(domain: Domain) -> _Points:
    return _Points(decomposition(domain).touches)


def _spokes(domain: Domain, points: Collection[XY]) -> dict[XY, list[_Spoke]]:
    """The spokes of some points where rings touch, counter-clockwise."""
    spokes: dict[XY, list[_Spoke]] = {p: [] for p in points}
    search = _Points(points)
    for number in {number for p in points for number in decomposition(domain).touches[p]}:
        for start, end in _edges(oriented_rings(domain)[number]):
            for p in search.on(start, end):
                if p != start:
                    spokes[p].append(_Spoke(bearing(p, start), False, number))
                if p != end:
                    spokes[p].append(_Spoke(bearing(p, end), True, number))
    return {p: sorted(around) for p, around in spokes.items()}


def _edges(ring: Sequence[XY]) -> Iterable[tuple[XY, XY]]:
    return pairwise([*ring, ring[0]])


def _wedge(spokes: list[_Spoke], direction: mpq) -> int:
    """The number of the domain's wedge that holds the direction."""
    starts = [spoke.bearing for spoke in spokes if spoke.leaves]
    return bisect_right(starts, direction) % len(starts)


def _between(ordered: list[XY], p: XY, q: XY) -> range:
    low, high = (p, q) if p < q else (q, p)
    first = bisect_left(ordered, low)
    return range(first, bisect_right(ordered, high, first))
