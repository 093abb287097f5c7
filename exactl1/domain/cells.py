"""Cells, strips and portals: the setting of the portal lemma (docs/certificate.md, rule `cell`)."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from gmpy2 import mpq

from exactl1.domain.portals import distance_to_portal, portals_among
from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.exact.convex import Linear, Polygon, between, vertical, x_range, y_range
from exactl1.exact.point import XY


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """The part of a trapezoid with x0 <= x <= x1, where no corner of a trapezoid lies in the strip through it."""

    trapezoid: Trapezoid
    x0: mpq
    x1: mpq
    polygon: Polygon
    strip: frozenset[int]
    """The indices of the trapezoids that the strip runs through, its own among them."""

    def portals(self) -> list[Location]:
        return [Location(p, self.trapezoid) for p in portals_among(self.polygon)]

    def is_apart(self, t: Trapezoid, polygon: Polygon) -> bool:
        """Whether the interior of a polygon in t avoids the cell's trapezoid and strip, as the portal lemma asks."""
        if t.index not in self.strip:
            return True
        x0, x1 = x_range(polygon)
        return t is not self.trapezoid and (x1 <= self.x0 or x0 >= self.x1)

    def border_across(self, polygon: Polygon) -> Linear | None:
        """A side of the strip whose line cuts the polygon."""
        x0, x1 = x_range(polygon)
        return next((vertical(x) for x in (self.x0, self.x1) if x0 < x < x1), None)

    def distance_to(self, portal: XY) -> Linear:
        """|p - portal| for p in the cell."""
        bottom, _ = y_range(self.polygon)
        return distance_to_portal(portal, (self.x0, bottom))


class CellFinder:
    """Finds maximal cells on demand: a domain can have quadratically many."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._chords = decomposition.chords
        self._corners: dict[int, list[mpq]] = {}

    def at(self, trapezoid: Trapezoid, x: mpq) -> Cell:
        """The cell of the trapezoid that reaches to the right of x; at the trapezoid's right end, its last cell."""
        polygon = trapezoid.polygon()
        x0, x1 = x_range(polygon)
        if x == x1:
            return self._last(trapezoid, x0, x1)
        strip = {trapezoid.index}
        for corners, visited in self._walk(trapezoid, x):
            strip.add(visited.index)
            k = bisect_right(corners, x)
            if k > 0:
                x0 = max(x0, corners[k - 1])
            if k < len(corners):
                x1 = min(x1, corners[k])
        return Cell(trapezoid, x0, x1, between(polygon, x0, x1), frozenset(strip))

    def of(self, trapezoid: Trapezoid) -> Iterator[Cell]:
        """All cells of the trapezoid, from left to right."""
        x, end = x_range(trapezoid.polygon())
        while x < end:
            cell = self.at(trapezoid, x)
            yield cell
            x = cell.x1

    def _last(self, trapezoid: Trapezoid, x0: mpq, x1: mpq) -> Cell:
        """The cell that ends at x1, by bisection."""
        while (cell := self.at(trapezoid, (x0 + x1) / 2)).x1 < x1:
            x0 = cell.x1
        return cell

    def _walk(self, start: Trapezoid, x: mpq) -> Iterator[tuple[list[mpq], Trapezoid]]:
        """Follow the vertical line just right of x both ways, with the sorted abscissae of the corners that count."""
        for upwards in (True, False):
            current: Trapezoid | None = start
            while current:
                yield sorted((current.bl, current.br, current.tl, current.tr)), current
                lo, hi = (current.tl, current.tr) if upwards else (current.bl, current.br)
                if not lo <= x < hi:
                    break
                chord = current.top if upwards else current.bottom
                yield self._corners_on(chord), current
                current = self._beyond(chord, x, upwards)

    def _beyond(self, chord: int, x: mpq, upwards: bool) -> Trapezoid | None:
        """The trapezoid that the vertical line just right of x enters at a chord."""
        near = self._chords[chord].at(x)
        if upwards:
            return next((t for t in near if t.bottom == chord and x < t.br), None)
        return next((t for t in near if t.top == chord and x < t.tr), None)

    def _corners_on(self, number: int) -> list[mpq]:
        if number not in self._corners:
            self._corners[number] = sorted(set(self._chords[number].corners()))
        return self._corners[number]
