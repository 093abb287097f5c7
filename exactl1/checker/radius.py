"""The radius: at most r by the rule `center`, and at least r by the cover by facets."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from operator import ge

from .convex import Point, box, cut, cut_at, l1
from .domain import Domain, Located, Piece
from .maps import Maps
from .reader import Numbers, Record, Rejected, at, index, later, list_of, record, show, step
from .sweep import DOWN, UP, Side, Trapezoid


@dataclass(slots=True)
class Radius:
    maps: Maps
    numbers: Numbers
    claim: Fraction

    def check(self, evidence: object) -> Record:
        found, domain = self.read(evidence), self.maps.domain
        center, farthest = (at(key, domain.locate, found[key]) for key in ("center", "farthest"))
        at("center", self.center, center, farthest)
        at("path", domain.path, found["path"], center, farthest, self.claim)
        rule, arguments = found["cover"]
        at("cover", partial(getattr(self, rule), **arguments))
        return {"radius": self.claim, "center": center.point, "farthest": farthest.point}

    def read(self, evidence: object) -> Record:
        point, domain = self.numbers.point, self.maps.domain
        cell = record(trapezoid=index(domain.pieces), range=point)
        rules = step(
            half=record(pair=list_of(point, 2)),
            loop=record(hole=index(range(len(domain.rings) - 1))),
            envelope=record(cells=list_of(cell), facets=list_of(later)),
        )
        return record(center=point, farthest=point, path=list_of(point), cover=rules)(evidence)

    def center(self, center: Located, farthest: Located) -> None:
        distances = self.maps.map(center)
        if (distance := distances.distance(farthest)) != self.claim:
            raise Rejected("center", f"the distance to 'farthest' is {show(distance)}, not {show(self.claim)}")
        for piece, span in zip(self.maps.domain.pieces, self.maps.domain.spans):
            if distances.near(piece) + span > self.claim and (far := distances.far(piece)) > self.claim:
                raise Rejected("center", f"trapezoid {piece.trapezoid.number} reaches the distance {show(far)}")

    def half(self, pair: list[Point]) -> None:
        s, t = at("pair", list_of(self.maps.domain.locate), pair)
        if (distance := self.maps.map(s).distance(t)) < 2 * self.claim:
            raise Rejected("half", f"the distance is {show(distance)}, below twice {show(self.claim)}")

    def loop(self, hole: int) -> None:
        if not self.maps.domain.is_isolated(1 + hole):
            raise Rejected("loop", "the hole is not isolated: it touches itself or another ring")
        x0, x1, y0, y1 = box(self.maps.domain.rings[1 + hole])
        if (size := (x1 - x0) + (y1 - y0)) < self.claim:
            raise Rejected("loop", f"the hole's width plus height is {show(size)}, below {show(self.claim)}")

    def envelope(self, cells: list[Record], facets: list[object]) -> None:
        """Cut out all facets first, then judge them by source and by cell, so that a map is needed only once."""
        domain = self.maps.domain
        rules = step(
            cut=record(line=self.numbers.line),
            fixed=record(source=index(range(len(self.maps.sources)))),
            moving=record(cell=index(range(len(cells))), points=list_of(self.numbers.point)),
        )
        read_entry = record(trapezoids=list_of(index(domain.pieces)), steps=list_of(rules))
        unlisted, found = set(domain.pieces), defaultdict(list)
        for number, entry in enumerate(facets):
            place = f"facets[{number}]"
            for position, facet, witness in at(place, carve, at(place, read_entry, entry), unlisted):
                key = witness.get("source"), witness.get("cell")  # a step has one of the two
                found[key].append((f"{place}.steps[{position}]", facet, witness.get("points")))
        if unlisted:
            raise Rejected("cover", f"trapezoid {min(piece.trapezoid.number for piece in unlisted)} is not listed")
        for number, source in enumerate(self.maps.sources):
            for place, facet, _ in found[number, None]:
                at(place, self.fixed, facet, source)
        for number, given in enumerate(cells):
            cell = at(f"cells[{number}]", Cell, domain, given["trapezoid"], *given["range"])
            for place, facet, points in found[None, number]:
                at(place, self.moving, facet, cell, points)

    def fixed(self, facet: Piece, source: Located) -> None:
        distances = self.maps.map(source)
        if distances.near(facet) < self.claim and (low := min(distances.low(facet))) < self.claim:
            raise Rejected("fixed", f"the bound at a corner is {show(low)}, below {show(self.claim)}")

    def moving(self, facet: Piece, cell: "Cell", points: list[Point]) -> None:
        for point in points:
            if not (cell.x0 <= point[0] <= cell.x1 and cell.trapezoid.holds(point)):
                raise Rejected("moving", f"the point {show(point)} is not in the cell")
        if facet.trapezoid is cell.trapezoid:
            raise Rejected("moving", "the facet is in the cell's own trapezoid")
        if facet.trapezoid in cell.strip and max(facet.corners)[0] > cell.x0 and min(facet.corners)[0] < cell.x1:
            raise Rejected("moving", f"the facet in trapezoid {facet.trapezoid.number} enters the cell's strip")
        needs = [[self.claim - l1(point, portal) for portal in cell.portals] for point in points]
        lows = [self.maps.map(Located(cell.trapezoid, portal)).low(facet) for portal in cell.portals]
        for corner, low in zip(facet.corners, zip(*lows)):
            if not any(all(map(ge, low, need)) for need in needs):
                raise Rejected("moving", f"no listed point is {show(self.claim)} from the corner {show(corner)}")


def carve(entry: Record, unlisted: set[Piece]) -> list[tuple[int, Piece, Record]]:
    """Run an entry's steps on each of its trapezoids. Give each facet with area between its step's number and keys."""
    if not entry["trapezoids"]:
        raise Rejected("envelope", "the list of trapezoids is empty")
    facets = []
    for piece in entry["trapezoids"]:
        if piece not in unlisted:
            raise Rejected("cover", f"trapezoid {piece.trapezoid.number} is listed twice")
        unlisted.remove(piece)
        stack = [piece.corners]
        for number, (rule, arguments) in enumerate(entry["steps"]):
            if not stack:
                raise Rejected("cover", f"no polygon is left for step {number}")
            if arguments.get("points") == []:
                raise Rejected("moving", f"step {number} lists no points")
            polygon = stack.pop()
            if rule == "cut":
                stack += reversed(cut(polygon, arguments["line"]))
            elif polygon:
                facets.append((number, Piece(piece.trapezoid, polygon), arguments))
        if stack:
            raise Rejected("cover", f"the steps end with {len(stack)} polygon(s) open")
    return facets


class Cell:
    """The rule `cell`: the part of a trapezoid from x0 to x1, with its portals and its strip (Lemma 3)."""

    def __init__(self, domain: Domain, whole: Piece, x0: Fraction, x1: Fraction) -> None:
        if not min(whole.corners)[0] <= x0 < x1 <= max(whole.corners)[0]:
            raise Rejected("cell", "the range is empty, or not within the trapezoid")
        self.trapezoid, self.x0, self.x1 = whole.trapezoid, x0, x1
        corners = cut_at(cut_at(whole.corners, x0)[1], x1)[0]
        _, _, y0, y1 = box(corners)
        self.portals = [(x, y) for x, y in corners if x in (x0, x1) and y in (y0, y1)]
        self.strip = self.walk(domain, UP) | self.walk(domain, DOWN)

    def walk(self, domain: Domain, way: int) -> set[Trapezoid]:
        visited = [self.trapezoid]
        for current in visited:  # the list grows as the walk goes on
            self.forbid_corners(current.sides)
            if self.spans(current.sides[way]):
                # Up to the side's ends, this trapezoid is alone on its own side of the chord.
                beyond = domain.beside(current.sides[way].chord, way, self.x0, self.x1)
                self.forbid_corners([trapezoid.sides[1 - way] for trapezoid in beyond])
                visited += [trapezoid for trapezoid in beyond if self.spans(trapezoid.sides[1 - way])]
        return set(visited)

    def spans(self, side: Side) -> bool:
        return side.x0 <= self.x0 and self.x1 <= side.x1

    def forbid_corners(self, sides: list[Side]) -> None:
        for side in sides:
            for x in side.x0, side.x1:
                if self.x0 < x < self.x1:
                    raise Rejected("cell", f"the corner {show((x, side.y))} is inside the strip's range")
