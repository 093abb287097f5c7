"""The radius: at most r by the rule `center`, and at least r by the cover by facets."""

from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction

from .convex import Line, Point, box, cut, cut_at, l1
from .domain import Domain, Located, Piece
from .maps import Maps
from .reader import Node, show
from .sweep import DOWN, UP, Side, Trapezoid


class Cell:
    """The rule `cell`: the part of a trapezoid from x0 to x1, with its portals and its strip (Lemma 3)."""

    def __init__(self, domain: Domain, node: Node) -> None:
        number, extent = node.fields("trapezoid", "range")
        piece = domain.pieces[number.index(len(domain.pieces))]
        self.node, self.trapezoid = node, piece.trapezoid
        self.x0, self.x1 = extent.point()
        if not min(piece.corners)[0] <= self.x0 < self.x1 <= max(piece.corners)[0]:
            raise node.refuse("cell", "the range is empty, or not within the trapezoid")
        corners = cut_at(cut_at(piece.corners, self.x0)[1], self.x1)[0]
        x0, x1, y0, y1 = box(corners)
        self.portals = [(x, y) for x, y in corners if x in (x0, x1) and y in (y0, y1)]
        self.strip = self.walk(domain, UP) | self.walk(domain, DOWN)

    def walk(self, domain: Domain, way: int) -> set[Trapezoid]:
        visited, ahead = set(), [self.trapezoid]
        while ahead:
            (current,) = ahead
            visited.add(current)
            self.forbid_corners(current.sides)
            side = current.sides[way]
            if not self.spans(side):
                break
            # Up to the side's ends, this trapezoid is alone on its own side of the chord.
            beyond = domain.beside(side.chord, way, self.x0, self.x1)
            self.forbid_corners([trapezoid.sides[1 - way] for trapezoid in beyond])
            ahead = [trapezoid for trapezoid in beyond if self.spans(trapezoid.sides[1 - way])]
        return visited

    def spans(self, side: Side) -> bool:
        return side.x0 <= self.x0 and self.x1 <= side.x1

    def forbid_corners(self, sides: list[Side]) -> None:
        for side in sides:
            for x in side.x0, side.x1:
                if self.x0 < x < self.x1:
                    raise self.node.refuse("cell", f"the corner {show((x, side.y))} is inside the strip's range")

    def holds(self, point: Point) -> bool:
        return self.x0 <= point[0] <= self.x1 and self.trapezoid.holds(point)


@dataclass(slots=True)
class Witness:
    """A step `fixed` or `moving`, and the facets with area that it takes."""

    step: Node
    facets: list[Piece] = field(default_factory=list)


@dataclass(slots=True)
class Radius:
    maps: Maps
    claim: Fraction

    def check(self, node: Node) -> tuple[Point, Point]:
        center, farthest, path, cover = node.fields("center", "farthest", "path", "cover")
        c, f = self.maps.domain.locate(center), self.maps.domain.locate(farthest)
        self.center(center, c, f)
        self.maps.domain.path(path, c, f, self.claim)
        rules = {rule.__name__: rule for rule in (self.half, self.loop, self.envelope)}
        rules[cover.rule(*rules)](cover)
        return c.point, f.point

    def center(self, node: Node, center: Located, farthest: Located) -> None:
        distances = self.maps.map(center)
        distance = distances.distance(farthest)
        if distance != self.claim:
            raise node.refuse("center", f"the distance to 'farthest' is {show(distance)}, not {show(self.claim)}")
        for piece in self.maps.domain.pieces:
            if distances.rough(piece) > self.claim and (far := distances.far(piece)) > self.claim:
                reason = (
                    f"trapezoid {piece.trapezoid.number} reaches the distance {show(far)}, above {show(self.claim)}"
                )
                raise node.refuse("center", reason)

    def half(self, node: Node) -> None:
        (pair,) = node.arguments("pair")
        s, t = (self.maps.domain.locate(end) for end in pair.items(2))
        distance = self.maps.map(s).distance(t)
        if distance < 2 * self.claim:
            raise node.refuse("half", f"the distance is {show(distance)}, below twice {show(self.claim)}")

    def loop(self, node: Node) -> None:
        (hole,) = node.arguments("hole")
        domain = self.maps.domain
        ring = 1 + hole.index(len(domain.rings) - 1)
        if not domain.is_isolated(ring):
            raise node.refuse("loop", "the hole is not isolated: it touches itself or another ring")
        x0, x1, y0, y1 = box(domain.rings[ring])
        size = (x1 - x0) + (y1 - y0)
        if size < self.claim:
            raise node.refuse("loop", f"the hole's width plus height is {show(size)}, below {show(self.claim)}")

    def envelope(self, node: Node) -> None:
        """Cut out all facets first and judge them by source and by cell, so that a map is needed only once."""
        cell_list, facet_list = node.arguments("cells", "facets")
        cells, domain = cell_list.items(), self.maps.domain
        by_source: dict[int, list[Witness]] = defaultdict(list)
        by_cell: list[list[Witness]] = [[] for _ in cells]

        def read_step(step: Node) -> Line | Witness:
            rule = step.rule("cut", "fixed", "moving")
            if rule == "cut":
                return step.arguments("line")[0].line()
            witness = Witness(step)
            if rule == "fixed":
                by_source[step.arguments("source")[0].index(len(self.maps.sources))].append(witness)
            else:
                by_cell[step.arguments("cell", "points")[0].index(len(cells))].append(witness)
            return witness

        unlisted = set(range(len(domain.pieces)))
        for entry in facet_list.items():
            trapezoids, step_list = entry.fields("trapezoids", "steps")
            steps = [read_step(step) for step in step_list.items()]
            if not trapezoids.items():
                raise trapezoids.refuse("envelope", "the list is empty")
            for item in trapezoids.items():
                number = item.index(len(domain.pieces))
                if number not in unlisted:
                    raise item.refuse("cover", f"trapezoid {number} is listed twice")
                unlisted.remove(number)
                carve(step_list, steps, domain.pieces[number])
        if unlisted:
            raise facet_list.refuse("cover", f"trapezoid {min(unlisted)} is not listed")
        for source, witnesses in by_source.items():
            for witness in witnesses:
                self.fixed(self.maps.sources[source], witness)
        for cell_node, witnesses in zip(cells, by_cell):
            cell = Cell(domain, cell_node)
            for witness in witnesses:
                self.moving(cell, witness)

    def fixed(self, source: Located, witness: Witness) -> None:
        for facet in witness.facets:
            for corner, low in zip(facet.corners, self.maps.map(source).low(facet)):
                if low < self.claim:
                    reason = f"the bound at the corner {show(corner)} is {show(low)}, below {show(self.claim)}"
                    raise witness.step.refuse("fixed", reason)

    def moving(self, cell: Cell, witness: Witness) -> None:
        step = witness.step
        points = step.field("points").points()
        if not points:
            raise step.refuse("moving", "the list of points is empty")
        for facet in witness.facets:
            for point in points:
                if not cell.holds(point):
                    raise step.refuse("moving", f"the point {show(point)} is not in the cell")
            if facet.trapezoid is cell.trapezoid:
                raise step.refuse("moving", "the facet is in the cell's own trapezoid")
            if facet.trapezoid in cell.strip and max(facet.corners)[0] > cell.x0 and min(facet.corners)[0] < cell.x1:
                raise step.refuse("moving", f"the facet in trapezoid {facet.trapezoid.number} enters the cell's strip")
            needs = [[self.claim - l1(point, portal) for portal in cell.portals] for point in points]
            lows = [self.maps.map(Located(cell.trapezoid, portal)).low(facet) for portal in cell.portals]
            for corner, low in zip(facet.corners, zip(*lows)):
                if not any(all(has >= need for has, need in zip(low, row)) for row in needs):
                    raise step.refuse("moving", f"no listed point is {show(self.claim)} from the corner {show(corner)}")


def carve(node: Node, steps: list[Line | Witness], piece: Piece) -> None:
    """Run the steps on one trapezoid, and hand each facet with area to its witness."""
    stack = [piece.corners]
    for index, step in enumerate(steps):
        if not stack:
            raise node.items()[index].refuse("cover", "no polygon is left for this step")
        polygon = stack.pop()
        if not isinstance(step, Witness):
            stack += reversed(cut(polygon, step))
        elif polygon:
            step.facets.append(Piece(piece.trapezoid, polygon))
    if stack:
        raise node.refuse("cover", f"the steps end with {len(stack)} polygon(s) open")
