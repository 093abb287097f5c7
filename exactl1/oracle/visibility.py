"""Which points see each other in a domain, decided exactly. Two do if the segment between them lies in the domain.

A Euclidean shortest path bends only at *bends*: the reflex vertices, and the points where rings touch. At a reflex
vertex that nothing touches, it leaves along a tangent, which is a line that has both edges on one side.

To find what a point sees, cones of rays are followed upwards and downwards through the trapezoids. A trapezoid is
convex, so a ray that enters it reaches each of its points that lies on the ray. Cones and trapezoids are closed, so a
ray may graze a vertex, run along an edge, and pass a point where rings touch.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.point import XY, turn
from exactl1.oracle.places import corners_of


class _Cone(NamedTuple):
    """The rays from a point that go up, or those that go down, with a *drift* dx / |dy| from `least` to `most`."""

    least: mpq
    most: mpq

    def through(self, apex: XY, side: tuple[mpq, mpq, mpq]) -> "_Cone":
        """Those of its rays that meet this side of a trapezoid. If none does, `least` exceeds `most`."""
        other = _Cone.towards(apex, side)
        return _Cone(max(self.least, other.least), min(self.most, other.most))

    @classmethod
    def towards(cls, apex: XY, side: tuple[mpq, mpq, mpq]) -> "_Cone":
        left, right, y = side
        height = abs(y - apex[1])
        return cls((left - apex[0]) / height, (right - apex[0]) / height)

    def at(self, apex: XY, y: mpq) -> tuple[mpq, mpq]:
        """The abscissae between which it has the height y."""
        height = abs(y - apex[1])
        return apex[0] + self.least * height, apex[0] + self.most * height


class Visibility:
    """Finds the bends of one domain that a point sees."""

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._chords = decomposition(domain).chords
        touches = decomposition(domain).touches
        self._neighbours = {q: (p, r) for p, q, r in corners_of(domain) if turn(p, q, r) < 0 and q not in touches}
        self._bends_in: defaultdict[Trapezoid, list[XY]] = defaultdict(list)
        for bend in [*self._neighbours, *touches]:
            for t in self._trapezoids_at(bend):
                self._bends_in[t].append(bend)

    def seen_from(self, p: XY, target: XY) -> set[XY]:
        """The bends that p sees, and the target if p sees it."""
        return self._seen(p, None, dict.fromkeys(self._trapezoids_at(target), target))

    def onward_from(self, bend: XY) -> set[XY]:
        """Bends that this one sees, among them all at which a shortest path may bend next."""
        return self._seen(bend, self._neighbours.get(bend), {})

    def _seen(self, p: XY, neighbours: tuple[XY, XY] | None, target_in: dict[Trapezoid, XY]) -> set[XY]:
        def sought_in(t: Trapezoid) -> list[XY]:
            bends = self._bends_in.get(t, [])
            return [*bends, target_in[t]] if t in target_in else bends

        starts = self._trapezoids_at(p)
        seen = {q for t in starts for q in sought_in(t)}
        seen.update(q for t in self._on_the_chord_of(p, starts[0]) for q in sought_in(t) if q[1] == p[1])
        for is_up in (False, True):
            for t, cone in self._entered(p, starts, neighbours, is_up):
                for q in sought_in(t):
                    left, right = cone.at(p, q[1])
                    if left <= q[0] <= right:
                        seen.add(q)
        return seen

    def _entered(
        self, p: XY, starts: list[Trapezoid], neighbours: tuple[XY, XY] | None, is_up: bool
    ) -> Iterator[tuple[Trapezoid, _Cone]]:
        """Each trapezoid beyond the starts that rays from p enter, with those rays. With neighbours, only tangents."""
        leaving = [
            (t, cone)
            for t in starts
            if t.side(is_up)[2] != p[1]
            for cone in _tangents(_Cone.towards(p, t.side(is_up)), p, neighbours, is_up)
        ]
        while leaving:
            t, cone = leaving.pop()
            if cone.least > cone.most:
                continue
            chord = self._chords[t.chord(is_up)]
            for beyond in chord.meeting(*cone.at(p, chord.y), is_above=is_up):
                entering = cone.through(p, beyond.side(not is_up))
                yield beyond, entering
                leaving.append((beyond, entering.through(p, beyond.side(is_up))))

    def _trapezoids_at(self, p: XY) -> list[Trapezoid]:
        t = locate(self._domain, p).trapezoid
        return list(self._chords[t.chord(p[1] == t.y1)].at(p[0])) if p[1] in (t.y0, t.y1) else [t]

    def _on_the_chord_of(self, p: XY, t: Trapezoid) -> list[Trapezoid]:
        """The trapezoids along the chord through p, a point of t, if there is such a chord."""
        chord = self._chords[t.chord(p[1] == t.y1)]
        return [*chord.below, *chord.above] if chord.y == p[1] else []


def _tangents(cone: _Cone, vertex: XY, neighbours: tuple[XY, XY] | None, is_up: bool) -> list[_Cone]:
    """The parts of the cone whose lines do not separate the two neighbours of the vertex.

    The line with the drift s has the offset (dx, dy) on the side given by the sign of dx - s · dy, where dy is counted
    in the cone's direction. So the line is a tangent if that is at least 0 for both neighbours, or at most 0 for both.
    """
    if neighbours is None:
        return [cone]
    parts = []
    for sign in (1, -1):
        least, most = cone
        for x, y in neighbours:
            dx, dy = sign * (x - vertex[0]), sign * (y - vertex[1] if is_up else vertex[1] - y)
            if dy > 0:
                most = min(most, dx / dy)
            elif dy < 0:
                least = max(least, dx / dy)
            elif dx < 0:
                break
        else:
            parts.append(_Cone(least, most))
    return parts
