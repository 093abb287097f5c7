"""The polygonal domain."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, compress, count
from operator import ne
from typing import Any, NamedTuple, TypeVar, cast

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import PointLike, RingLike
from exactl1.domain.drawable import Drawable
from exactl1.domain.locate import Locator
from exactl1.domain.sweep import decompose
from exactl1.domain.trapezoids import Decomposition, Location
from exactl1.errors import DomainError, InputError
from exactl1.exact.convex import Box, signed_area
from exactl1.exact.number import decimal
from exactl1.exact.point import XY, Point, l1, nearest_on_rings, turn
from exactl1.exact.shapes import ShapeIndex, intersection
from exactl1.memory import collector_paused
from exactl1.messages import counted, ring_name

Ring = tuple[Point, ...]
Edge = tuple[XY, XY]
"""Its start and its end. The domain is on its left."""
T = TypeVar("T")

_SCANS_BEFORE_INDEX = 20
"""How many points are found by scanning all trapezoids before the point locator, which costs as much, is built."""
_LARGEST_JSON_INTEGER = mpq(2**53)
"""The largest integer that is written as a JSON number. Readers that use binary64 are exact up to here."""
_DIGITS_OF_LARGEST = len(str(_LARGEST_JSON_INTEGER))


class Domain(Drawable):
    """A closed polygon with holes and rational coordinates. A `Domain` is always valid, and it never changes.

    A ring may run either way round, and may repeat its first point at the end. Rings may touch in single points, and a
    path may pass through such a point. A float stands for the binary fraction that it stores; `"0.1"` is 1/10.

    `point in domain` tells whether a point lies in the domain or on its boundary. Two domains are equal when they are
    the same set of points, however their rings are written.

    Args:
        outer: The outer ring. It may also be a whole polygon of shapely, sympy or GeoJSON, or what `to_native` gives.
            Points of NaN separate several rings, as in MATLAB, and the largest of those is then the outer one.
        holes: The rings of the holes.

    Raises:
        DomainError: Edges cross or overlap, a ring has no area, or a hole lies outside the outer ring or in another
            hole. The message names the rings and the place.
        InputError: A ring is not a list of points, or a coordinate is not a rational number.

    Example:
        >>> domain = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (2, 1), ("3/2", "2.5")]])
        >>> domain
        <Domain: 7 vertices, 1 hole>
        >>> (1, 1) in domain, ("3/2", 2) in domain
        (True, False)
    """

    def __init__(self, outer: RingLike, holes: Iterable[RingLike] | None = ()) -> None:
        self._derived: dict[object, object] = {}
        self._scans = 0
        with collector_paused():
            self._rings = tuple(_without_repeats(k, ring) for k, ring in enumerate(coerce.rings(outer, holes)))
            areas = list(map(signed_area, self._rings))
            self._oriented = tuple(map(_with_domain_on_left, count(), self._rings, areas))
            self._decomposition = decompose(self._oriented)
        for k, area in enumerate(areas):
            if not area:
                raise DomainError(f"{ring_name(k)}, through {self._rings[k][0]}, has the signed area 0")

    @property
    def outer(self) -> Ring:
        """The outer ring as it was given, without repeated points."""
        return self._rings[0]

    @property
    def holes(self) -> tuple[Ring, ...]:
        """The rings of the holes as they were given, without repeated points."""
        return self._rings[1:]

    @property
    def vertex_count(self) -> int:
        """The number of vertices of all rings together."""
        return sum(map(len, self._rings))

    def to_native(self) -> dict[str, Any]:
        """Give the domain in the native JSON form, which `load` and `Domain` both read back exactly.

        Returns:
            A dict with the keys `"outer"` and `"holes"`. A coordinate is an integer where every JSON reader keeps it
            exact, and otherwise a string such as `"3/2"`.
        """
        rings = [[[_native(x), _native(y)] for x, y in ring] for ring in self._rings]
        return {"outer": rings[0], "holes": rings[1:]}

    def __contains__(self, point: PointLike) -> bool:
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


def edges_of(domain: Domain) -> list[Edge]:
    return [edge for ring in domain._oriented for edge in zip(ring[-1:] + ring, ring)]


def bounding_box(domain: Domain) -> Box:
    return Box.around([p for ring in domain._oriented for p in ring])


def decomposition(domain: Domain) -> Decomposition:
    return domain._decomposition


def derived(domain: Domain, build: Callable[[Domain], T]) -> T:
    """`build(domain)`, kept for as long as the domain lives. Threads that build it at once all get the first result."""
    if build not in domain._derived:
        with collector_paused():
            domain._derived.setdefault(build, build(domain))
    return cast(T, domain._derived[build])


class WrittenRings(NamedTuple):
    """Rings that are not validated yet, with the `native_text` of the domain that they may bound."""

    rings: tuple[Ring, ...]
    text: str


def written_rings(given: Sequence[Sequence[Point]]) -> WrittenRings:
    rings = tuple(map(_without_repeats, count(), given))
    return WrittenRings(rings, _as_json(rings))


def native_text(domain: Domain, written: WrittenRings | None = None) -> str:
    """`domain.to_native()` as JSON without spaces. If the `written` rings are the domain's, their text is reused."""
    if written is not None and written.rings == domain._rings:
        domain._derived.setdefault(_native_text, written.text)
    return derived(domain, _native_text)


def find(domain: Domain, p: XY) -> Location | None:
    """Where p lies, or None if it is outside. The answer is the same with and without the index."""
    domain._scans += 1
    parts, (x, y) = domain._decomposition, p
    if domain._scans <= _SCANS_BEFORE_INDEX:
        trapezoid = next((t for t in parts.trapezoids if t.y0 <= y <= t.y1 and t.contains(p)), None)
    else:
        trapezoid = derived(domain, _locator).find(p)
    if trapezoid is None:
        return None
    if y in (trapezoid.y0, trapezoid.y1):  # on a chord, several trapezoids may hold it: always take the first
        chord = parts.chords[trapezoid.bottom if y == trapezoid.y0 else trapezoid.top]
        trapezoid = next(chord.at(x))
    return Location(p, trapezoid)


def locate(domain: Domain, p: XY) -> Location:
    if (location := find(domain, p)) is not None:
        return location
    nearest = nearest_on_rings(domain._rings, p)
    gap = l1(p, nearest)
    about = "" if gap.denominator == 1 else f" (about {decimal(gap, 3)})"
    raise InputError(
        f"the point {Point(*p)} is not in the domain: it misses by {gap}{about}; the nearest point inside is {nearest}"
    )


def touches_boundary(domain: Domain, pieces: Sequence[Sequence[XY]]) -> bool:
    """Whether one of these points, segments or convex polygons has a point on a ring."""
    rings, index = oriented_rings(domain), ShapeIndex([list(piece) for piece in pieces])
    if not {corner for piece in pieces for corner in piece}.isdisjoint(chain(*rings)):  # the usual case, and quick
        return True
    edges = map(list, edges_of(domain))
    return any(intersection(edge, index.shapes[k]) for edge in edges for k in index.near(edge))


def _locator(domain: Domain) -> Locator:
    return Locator(domain._decomposition)


def _without_repeats(number: int, ring: Sequence[Point]) -> Ring:
    points = list(compress(ring, map(ne, ring, chain([None], ring))))  # each point that differs from the one before
    if len(points) > 1 and points[0] == points[-1]:
        points.pop()
    if len(points) < 3:
        place = f", through {points[0]}," if points else ""
        raise DomainError(f"{ring_name(number)}{place} has fewer than three distinct points")
    return tuple(points)


def _with_domain_on_left(number: int, ring: Ring, area: mpq) -> Ring:
    is_outer, is_counter_clockwise = number == 0, area > 0
    return ring if is_outer == is_counter_clockwise else ring[::-1]


def _native(value: mpq) -> int | str:
    return int(value) if value.denominator == 1 and abs(value) <= _LARGEST_JSON_INTEGER else str(value)


def _native_text(domain: Domain) -> str:
    return _as_json(domain._rings)


def _as_json(rings: Sequence[Ring]) -> str:
    """The rings as native JSON. Filling in a template takes a third of the time of `json.dumps`."""
    coordinates = list(chain.from_iterable(chain.from_iterable(rings)))
    words = list(map(str, coordinates))
    for k, word in enumerate(words):
        if "/" in word or (len(word) >= _DIGITS_OF_LARGEST and abs(coordinates[k]) > _LARGEST_JSON_INTEGER):
            words[k] = f'"{word}"'
    outer, *holes = ("[" + ",".join(["[%s,%s]"] * len(ring)) + "]" for ring in rings)
    return ('{"outer":' + outer + ',"holes":[' + ",".join(holes) + "]}") % tuple(words)


def _boundary(domain: Domain) -> frozenset[Edge]:
    """The maximal directed segments of the boundary, which determine the point set."""
    edges = edges_of(domain)
    next_vertices: dict[XY, list[XY]] = {}  # several, where rings touch
    for p, q in edges:
        next_vertices.setdefault(p, []).append(q)
    sequel = {(p, q): (q, r) for p, q in edges for r in next_vertices[q] if _goes_straight_on(p, q, r)}
    segments = set()
    for first in set(edges).difference(sequel.values()):
        last = first
        while last in sequel:
            last = sequel[last]
        segments.add((first[0], last[1]))
    return frozenset(segments)


def _goes_straight_on(p: XY, q: XY, r: XY) -> bool:
    same_direction = (p < q) == (q < r)  # for points on one line
    return same_direction and turn(p, q, r) == 0
