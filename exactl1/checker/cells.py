"""The rule `cell`: the part of a trapezoid from x0 to x1, with its portals and its strip (Lemma 3)."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial

from .convex import Point, Shape, box, cut_at, l1
from .domain import Domain, Located, Piece
from .reader import Record
from .refusal import Rejected, show
from .sweep import DOWN, UP, Side, Trapezoid

Leg = Callable[[Point], Fraction]  # from a witness to a portal; linear where the witness may be


class Cell:
    def __init__(self, domain: Domain, trapezoid: Trapezoid, x0: Fraction, x1: Fraction) -> None:
        whole = trapezoid.corners()
        west, east, _, _ = box(whole)
        if not west <= x0 < x1 <= east:
            raise Rejected("cell", "the range is empty, or not within the trapezoid")
        self.trapezoid, self.x0, self.x1 = trapezoid, x0, x1
        _, from_x0 = cut_at(whole, x0)
        corners, _ = cut_at(from_x0, x1)
        _, _, y0, y1 = box(corners)
        self.portals = [Located(trapezoid, (x, y)) for x, y in corners if x in (x0, x1) and y in (y0, y1)]
        self.legs: list[Leg] = [partial(l1, portal.point) for portal in self.portals]
        self.strip = self.walk(domain, UP) | self.walk(domain, DOWN)

    def legs_to(self, facet: Piece, keys: Record) -> list[Leg]:
        """The leg for each portal, if Lemma 3 holds from the points of this `moving` step to the facet."""
        for point in keys["points"]:
            if not self.holds(point):
                raise Rejected("moving", f"the point {show(point)} is not in the cell")
        if facet.trapezoid is self.trapezoid:
            raise Rejected("moving", "the facet is in the cell's own trapezoid")
        if facet.trapezoid in self.strip and not self.is_clear_of(facet.corners):
            raise Rejected("moving", f"the facet in trapezoid {facet.trapezoid.number} enters the cell's strip")
        return self.legs

    def holds(self, point: Point) -> bool:
        x, _ = point
        return self.x0 <= x <= self.x1 and self.trapezoid.holds(point)

    def is_clear_of(self, shape: Shape) -> bool:
        """Whether all of the shape has x <= x0, or all of it has x >= x1."""
        west, east, _, _ = box(shape)
        return east <= self.x0 or west >= self.x1

    def walk(self, domain: Domain, way: int) -> set[Trapezoid]:
        back = DOWN if way == UP else UP
        visited = [self.trapezoid]
        for current in visited:  # the list grows as the walk goes on
            self.forbid_corners(current.sides)
            ahead = current.sides[way]
            if self.spans(ahead):
                # From x0 to x1, no other trapezoid meets the chord from where this one does.
                beyond = domain.beside(ahead.chord, way, self.x0, self.x1)
                self.forbid_corners(trapezoid.sides[back] for trapezoid in beyond)
                visited += [trapezoid for trapezoid in beyond if self.spans(trapezoid.sides[back])]
        return set(visited)

    def spans(self, side: Side) -> bool:
        return side.x0 <= self.x0 and self.x1 <= side.x1

    def forbid_corners(self, sides: Iterable[Side]) -> None:
        for side in sides:
            for x in side.x0, side.x1:
                if self.x0 < x < self.x1:
                    raise Rejected("cell", f"the corner {show((x, side.y))} is inside the strip's range")
