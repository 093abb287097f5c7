"""The polygonal domain."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.faults import ring_name
from exactl1.domain.locate import Locator
from exactl1.domain.sweep import decompose
from exactl1.domain.trapezoids import Decomposition, Location
from exactl1.errors import DomainError, InputError
from exactl1.exact.convex import signed_area
from exactl1.exact.number import counted
from exactl1.exact.point import XY, Point, turn
from exactl1.memory import collector_paused

Ring = tuple[Point, ...]
T = TypeVar("T")

_SCANS_BEFORE_INDEX = 20
"""Building the point locator costs about as much as this many scans of all trapezoids, or more."""


class Domain:
    """A closed polygon with holes and rational coordinates. It is valid, and it does not change.

    Rings come in either orientation, closed or not, and may touch in points. Raises `DomainError` if edges cross or
    overlap, or if a hole lies outside the outer ring or inside another hole.

    >>> Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (2, 1), ("3/2", "2.5")]])
    <Domain: 7 vertices, 1 hole>
    """

    def __init__(self, outer: Any, holes: Any = ()) -> None:
        with collector_paused():
            self._rings = tuple(_without_repeats(k, ring) for k, ring in enumerate(coerce.rings(outer, holes)))
            areas = [signed_area(ring) for ring in self._rings]
            self._oriented = tuple(
                r if (a > 0) == (k == 0) else r[::-1] for k, (r, a) in enumerate(zip(self._rings, areas))
            )
            self._decomposition = decompose(self._oriented)
        for k, area in enumerate(areas):
            if not area:
                raise DomainError(f"{ring_name(k)}, through {self._rings[k][0]}, has the signed area 0")
        self._derived: dict[object, object] = {}
        self._scans = 0

    @property
    def outer(self) -> Ring:
        """The outer ring as given, without repeated points."""
        return self._rings[0]

    @property
    def holes(self) -> tuple[Ring, ...]:
        return self._rings[1:]

    @property
    def vertex_count(self) -> int:
        return sum(map(len, self._rings))

    def to_native(self) -> dict[str, Any]:
        """The native JSON form. A coordinate is an integer where every JSON reader keeps it exact, else a string."""
        rings = [[[_native(x), _native(y)] for x, y in ring] for ring in self._rings]
        return {"outer": rings[0], "holes": rings[1:]}

    def __contains__(self, point: Any) -> bool:
        return find(self, coerce.point(point)) is not None

    def __eq__(self, other: object) -> bool:
        """Domains are equal when they are the same set of points, however their rings are written."""
        return isinstance(other, Domain) and derived(self, _boundary) == derived(other, _boundary)

    def __hash__(self) -> int:
        return hash(derived(self, _boundary))

    def __reduce__(self) -> tuple[Any, ...]:
        return Domain, (self.outer, self.holes)

    def __repr__(self) -> str:
        return f"<Domain: {self.vertex_count} vertices, {counted(len(self.holes), 'hole')}>"


# The rest of the package reaches a domain's internals through these functions, which keeps the public class small.


def require_domain(value: object) -> Domain:
    if not isinstance(value, Domain):
        raise InputError(f"a Domain is needed, not a {type(value).__name__}: use exactl1.Domain or exactl1.load")
    return value


def oriented_rings(domain: Domain) -> tuple[Ring, ...]:
    """The outer ring and then the holes, each with the domain on its left."""
    return domain._oriented


def decomposition(domain: Domain) -> Decomposition:
    return domain._decomposition


def derived(domain: Domain, build: Callable[[Domain], T]) -> T:
    """`build(domain)`, computed once and kept for as long as the domain lives."""
    if build not in domain._derived:
        with collector_paused():
            domain._derived[build] = build(domain)
    return cast(T, domain._derived[build])


def find(domain: Domain, p: XY) -> Location | None:
    """Where p lies, or None if it is outside. The answer is the same with and without the index."""
    domain._scans += 1
    parts = domain._decomposition
    if domain._scans <= _SCANS_BEFORE_INDEX:
        y = p[1]
        trapezoid = next((t for t in parts.trapezoids if t.y0 <= y <= t.y1 and t.contains(p)), None)
    else:
        trapezoid = derived(domain, _locator).find(p)
    if trapezoid is None:
        return None
    if p[1] in (trapezoid.y0, trapezoid.y1):
        trapezoid = next(parts.chords[trapezoid.bottom if p[1] == trapezoid.y0 else trapezoid.top].at(p[0]))
    return Location(p, trapezoid)


def locate(domain: Domain, p: XY) -> Location:
    if (location := find(domain, p)) is None:
        raise InputError(f"the point {Point(*p)} is not in the domain")
    return location


def _locator(domain: Domain) -> Locator:
    return Locator(domain._decomposition)


def _without_repeats(number: int, ring: Sequence[Point]) -> Ring:
    points = [p for k, p in enumerate(ring) if not k or p != ring[k - 1]]
    if len(points) > 1 and points[0] == points[-1]:
        points.pop()
    if len(points) < 3:
        place = f", through {points[0]}," if points else ""
        raise DomainError(f"{ring_name(number)}{place} has fewer than three distinct points")
    return tuple(points)


def _native(value: mpq) -> int | str:
    return whole if (whole := int(value)) == value and abs(whole) <= 2**53 else str(value)


def _boundary(domain: Domain) -> frozenset[tuple[XY, XY]]:
    """The maximal directed segments of the boundary, which determine the point set."""
    ends: dict[XY, list[XY]] = {}
    for ring in domain._oriented:
        for p, q in zip(ring[-1:] + ring, ring):
            ends.setdefault(p, []).append(q)
    sequel = {
        (p, q): (q, r) for p in ends for q in ends[p] for r in ends[q] if (p < q) == (q < r) and not turn(p, q, r)
    }
    continued = set(sequel.values())
    segments = set()
    for first in ((p, q) for p in ends for q in ends[p] if (p, q) not in continued):
        last = first
        while last in sequel:
            last = sequel[last]
        segments.add((first[0], last[1]))
    return frozenset(segments)
