"""Facets and their witnesses, `fixed` and `moving`: what the rule `envelope` shares with `centers` and `tiling`."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from .cells import Cell, Leg
from .context import Context, run
from .convex import Point
from .domain import Located, Piece
from .maps import Map
from .reader import Record, Step, Term, index, list_of, members, position, record
from .refusal import Rejected, at, show
from .wide_cells import WideCell, require_legs, wide_cell_term


@dataclass(slots=True)
class Facet:
    """A piece that waits for the witness of its step. The bound must reach r, and pass it at the `strict` corners."""

    piece: Piece
    step: Step
    strict: Sequence[Point] = ()
    needed: list[Fraction] | None = None  # under `tiling`, the function at each corner, which takes the place of r


class MovingBound:
    """The bound of a `moving` step on one facet, which takes in the portals one by one."""

    __slots__ = "enough", "facet", "least", "legs"

    def __init__(self, facet: Facet, legs: list[Leg], radius: Fraction) -> None:
        self.facet, self.legs = facet, legs
        self.enough = radius if facet.needed is None else max(facet.needed)  # more than this suffices at every corner
        # For each listed point p and each corner q, the least leg(p) + low_v(q) so far. Any start above that will do.
        self.least = [[self.enough + 1] * len(facet.piece.corners)] * len(facet.step.keys["points"])

    def take_in(self, portal: int, from_portal: Map) -> None:
        piece, legs = self.facet.piece, list(map(self.legs[portal], self.facet.step.keys["points"]))
        if min(legs) + from_portal.near(piece.trapezoid) <= self.enough:  # otherwise every sum suffices
            lows = from_portal.low(piece)
            self.least = [
                [min(before, length + low) for before, low in zip(row, lows)] for length, row in zip(legs, self.least)
            ]

    def at_corners(self) -> list[Fraction]:
        """What the best of the points gives at each corner."""
        return [max(column) for column in zip(*self.least)]


def cell_term(context: Context) -> Term[Record]:
    narrow = record(trapezoid=index(context.domain.trapezoids), range=list_of(context.numbers.rational, 2))
    wide = wide_cell_term(context)
    return lambda value: wide(value) if "gates" in members(value) else narrow(value)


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

    for number, value in enumerate(context.progress.counted("list of facets", entries)):
        place = f"facets[{number}]"
        at(place, run_entry, value, place)
    if unlisted:
        raise Rejected("cover", f"trapezoid {min(whole.trapezoid.number for whole in unlisted)} is not listed")


class Witnesses:
    """Collects all facets first, and then judges them map by map, so that few maps need to be kept."""

    def __init__(self, context: Context, radius: Fraction, cells: list[Record]) -> None:
        self.context, self.radius, self.cells = context, radius, cells
        self.by_source: dict[int, list[Facet]] = defaultdict(list)
        self.by_cell: dict[int, list[Facet]] = defaultdict(list)

    def rules(self, **more_keys: Term[object]) -> dict[str, Term[Record]]:
        keys = {"cell": position(self.cells), "points": list_of(self.context.numbers.point), **more_keys}
        narrow = record(**keys)
        terms = [record(**keys, shape=position(cell["shapes"])) if "gates" in cell else narrow for cell in self.cells]
        term_for_cell = index(terms)
        return {
            "fixed": record(source=position(self.context.sources), **more_keys),
            "moving": lambda value: at("cell", term_for_cell, value.get("cell"))(value),
        }

    def add(self, facet: Facet) -> None:
        if facet.step.rule == "fixed":
            self.by_source[facet.step.keys["source"]].append(facet)
        else:
            self.by_cell[facet.step.keys["cell"]].append(facet)

    def judge(self) -> None:
        for number in self.context.progress.counted("fixed witness", sorted(self.by_source)):
            for facet in self.by_source[number]:
                at(facet.step.place, self.fixed, facet, self.context.sources[number])
        self.moving()

    def fixed(self, facet: Facet, source: Located) -> None:
        distances = self.context.map_from(source)
        # If near is above r, so is every linear bound. A true function is never below near, so nothing would be saved.
        if facet.needed or distances.near(facet.piece.trapezoid) <= self.radius:
            self.require_bounds(facet, distances.low(facet.piece))

    def moving(self) -> None:
        """Cells share portals and posts, so all that needs the map from one of them is done together."""
        uses: dict[Located, list[Callable[[Map], None]]] = defaultdict(list)
        counted = self.context.progress.counted
        bounds = [bound for number in counted("cell", range(len(self.cells))) for bound in self.open_cell(number, uses)]
        for source, waiting in counted("map", uses.items()):
            distances = self.context.map_from(source)
            for use in waiting:
                use(distances)
        for bound in bounds:
            at(bound.facet.step.place, self.require_bounds, bound.facet, bound.at_corners())

    def open_cell(self, number: int, uses: dict[Located, list[Callable[[Map], None]]]) -> list[MovingBound]:
        """Test what needs no map, of a cell and its facets, and add the rest to the uses of the maps."""
        given, place, domain = self.cells[number], f"cells[{number}]", self.context.domain
        cell: Cell | WideCell
        if "gates" in given:
            cell = at(place, WideCell, domain, given["gates"], given["shapes"])
            for which, gate in enumerate(cell.gates):
                uses[gate.post].append(partial(at, place, require_legs, cell.shapes, which, gate.width))
        else:
            cell = at(place, Cell, domain, given["trapezoid"], *given["range"])
        bounds = [
            MovingBound(facet, at(facet.step.place, cell.legs_to, facet.piece, facet.step.keys), self.radius)
            for facet in self.by_cell[number]
        ]
        if bounds:
            for which, portal in enumerate(cell.portals):
                uses[portal].append(partial(self.take_in, bounds, which))
        return bounds

    def take_in(self, bounds: list[MovingBound], portal: int, from_portal: Map) -> None:
        for bound in bounds:
            bound.take_in(portal, from_portal)

    def require_bounds(self, facet: Facet, bounds: list[Fraction]) -> None:
        rule, needed = facet.step.rule, facet.needed or [self.radius] * len(bounds)
        for corner, bound, least in zip(facet.piece.corners, bounds, needed, strict=True):
            if bound < least:
                raise Rejected(rule, f"the bound at the corner {show(corner)} is {show(bound)}, below {show(least)}")
            if bound == least and corner in facet.strict:
                raise Rejected(rule, f"the bound at the corner {show(corner)} is just r, and it is not in 'tight'")


def require_points(step: Step) -> None:
    if step.rule == "moving" and not step.keys["points"]:
        raise Rejected("moving", "it lists no points")
