"""Facets and their witnesses, `fixed` and `moving`: what the rule `envelope` shares with the proof of `centers`."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import add

from .cells import Cell
from .context import Context, run
from .convex import Point, l1
from .domain import Located, Piece
from .reader import Record, Step, Term, index, list_of, position, record
from .refusal import Rejected, at, show


@dataclass(slots=True)
class Facet:
    """A piece that waits for the witness of its step. The bound must reach r, and pass it at the `strict` corners."""

    piece: Piece
    step: Step
    strict: Sequence[Point] = ()


def cell_term(context: Context) -> Term[Record]:
    return record(trapezoid=index(context.domain.trapezoids), range=list_of(context.numbers.rational, 2))


def carve(
    context: Context, entries: list[object], step: Term[Step], perform: Callable[[Piece, Step], list[Piece]]
) -> None:
    """Run the steps of each entry of `facets` on each of its trapezoids. Every trapezoid is listed exactly once."""
    read_entry = record(trapezoids=list_of(index(context.domain.pieces)), steps=list_of(step))
    unlisted = set(context.domain.pieces)

    def run_entry(value: object, place: str) -> None:
        entry = read_entry(value)
        if not entry["trapezoids"]:
            raise Rejected("cover", "the list of trapezoids is empty")
        for number, each in enumerate(entry["steps"]):
            each.place = f"{place}.steps[{number}]"
        for whole in entry["trapezoids"]:
            if whole not in unlisted:
                raise Rejected("cover", f"trapezoid {whole.trapezoid.number} is listed twice")
            unlisted.remove(whole)
            at("steps", run, whole, entry["steps"], perform, "shape")

    for number, value in enumerate(entries):
        place = f"facets[{number}]"
        at(place, run_entry, value, place)
    if unlisted:
        raise Rejected("cover", f"trapezoid {min(whole.trapezoid.number for whole in unlisted)} is not listed")


class Witnesses:
    """Collects all facets first, and then judges them by source and by cell, so that each map is needed only once."""

    def __init__(self, context: Context, radius: Fraction, cells: list[Record]) -> None:
        self.context, self.radius, self.cells = context, radius, cells
        self.by_source: dict[int, list[Facet]] = defaultdict(list)
        self.by_cell: dict[int, list[Facet]] = defaultdict(list)

    def rules(self, **more_keys: Term[object]) -> dict[str, Term[Record]]:
        points = list_of(self.context.numbers.point)
        return {
            "fixed": record(source=position(self.context.sources), **more_keys),
            "moving": record(cell=position(self.cells), points=points, **more_keys),
        }

    def add(self, facet: Facet) -> None:
        if facet.step.rule == "fixed":
            self.by_source[facet.step.keys["source"]].append(facet)
        else:
            self.by_cell[facet.step.keys["cell"]].append(facet)

    def judge(self) -> None:
        for number, source in enumerate(self.context.sources):
            for facet in self.by_source[number]:
                at(facet.step.place, self.fixed, facet, source)
        for number, given in enumerate(self.cells):
            cell = at(f"cells[{number}]", Cell, self.context.domain, given["trapezoid"], *given["range"])
            for facet in self.by_cell[number]:
                at(facet.step.place, self.moving, facet, cell)

    def fixed(self, facet: Facet, source: Located) -> None:
        distances = self.context.map_from(source)
        if distances.near(facet.piece.trapezoid) <= self.radius:  # otherwise every linear bound is above r
            self.require_bounds(facet, distances.low(facet.piece))

    def moving(self, facet: Facet, cell: Cell) -> None:
        piece, points = facet.piece, facet.step.keys["points"]
        for point in points:
            if not cell.holds(point):
                raise Rejected("moving", f"the point {show(point)} is not in the cell")
        if piece.trapezoid is cell.trapezoid:
            raise Rejected("moving", "the facet is in the cell's own trapezoid")
        if piece.trapezoid in cell.strip and not cell.is_clear_of(piece.corners):
            raise Rejected("moving", f"the facet in trapezoid {piece.trapezoid.number} enters the cell's strip")
        # For each listed point p, and for each corner q, one value a portal v: |p - v|, and low_v(q).
        from_points = [[l1(point, portal.point) for portal in cell.portals] for point in points]
        to_corners = zip(*(self.context.map_from(portal).low(piece) for portal in cell.portals))
        self.require_bounds(facet, [max(min(map(add, legs, lows)) for legs in from_points) for lows in to_corners])

    def require_bounds(self, facet: Facet, bounds: list[Fraction]) -> None:
        rule, radius = facet.step.rule, self.radius
        for corner, bound in zip(facet.piece.corners, bounds, strict=True):
            if bound < radius:
                raise Rejected(rule, f"the bound at the corner {show(corner)} is {show(bound)}, below {show(radius)}")
            if bound == radius and corner in facet.strict:
                raise Rejected(rule, f"the bound at the corner {show(corner)} is just r, and it is not in 'tight'")


def require_points(step: Step) -> None:
    if step.rule == "moving" and not step.keys["points"]:
        raise Rejected("moving", "it lists no points")
