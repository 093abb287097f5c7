"""The steps that the proofs of several claims share, as Coq terms: covers of pairs, cells, runs and witnesses.

The certificate counts from 0 and Coq from 1.
"""

from collections.abc import Callable, Iterable, Iterator

from exactl1.checker.cells import Cell
from exactl1.checker.convex import Point, hull
from exactl1.checker.domain import Domain
from exactl1.checker.reader import Record, Term, index
from exactl1.checker.sweep import DOWN, UP, Trapezoid
from exactl1.checker.wide_cells import Gate, behind_gates, gate
from exactl1.formal.claim import ParsedCertificate
from exactl1.formal.slabs import Slab, Slabs
from exactl1.formal.terms import Terms

_SIDES = "First", "Second"
_SIGNS = {True: "Up", False: "Down"}


def _from_one(value: bytes) -> int:
    return int(value) + 1


class Steps(Terms):
    """A writer of the steps of one certificate, which collects the sources that they use."""

    def __init__(self, parsed: ParsedCertificate) -> None:
        super().__init__()
        self.parsed, self.numbers = parsed, parsed.numbers
        self.domain = Domain(parsed.rings[0], parsed.rings[1:])
        self.read_trapezoid = index(self.domain.trapezoids)
        self.slabs = Slabs(parsed.rings, map(Slab.whole, self.domain.trapezoids))
        self.sources: dict[Point, int] = {}  # only those that are used: each costs a map

    # The terms of a certificate.

    def rational(self, value: object) -> str:
        return self.number(self.numbers.rational(value))

    def line(self, value: object) -> str:
        return self.linear(self.numbers.line(value))

    def source_at(self, point: Point) -> int:
        return self.sources.setdefault(point, len(self.sources) + 1)

    def source(self, value: object) -> int:
        return self.source_at(self.numbers.point(index(self.parsed.keys["sources"])(value)))

    def number_of(self, trapezoid: Trapezoid) -> int:
        return self.slabs.numbers[Slab.whole(trapezoid)]

    def trapezoid(self, value: object) -> int:
        return self.number_of(self.read_trapezoid(value))

    # The cover of pairs.

    def pair_steps(self, steps: list[Record], part: Term[int] = _from_one) -> str:
        """`part` gives Coq's number for an index that `pick` lists."""
        return self.listed("pair_step", (self.pair_step(step, part) for step in steps))

    def pair_step(self, step: Record, part: Term[int]) -> str:
        match step["rule"]:
            case "pivot":
                return f"Pivot {self.source(step['source'])}"
            case "average":
                return f"Average {self.source(step['sources'][0])} {self.source(step['sources'][1])}"
            case "split":
                return f"Split {_SIDES[int(step['side'])]} {self.positives(map(self.trapezoid, step['trapezoids']))}"
            case "pick":
                return f"Pick {self.positives(map(part, step['parts']))}"
            case "cut":
                return f"Divide {_SIDES[int(step['side'])]} {self.line(step['line'])}"
            case "mixture":
                return f"Mixture {self.listed('route', map(self.route, step['routes']))}"
            case _:
                return {"view": "View", "done": "Done"}[step["rule"]]

    def route(self, route: Record) -> str:
        first, second = map(self.spot, self.parsed.points(route["apexes"]))
        return f"Route {self.source(route['source'])} {self.rational(route['weight'])} {first} {second}"

    # Facets.

    def cells(self, given: list[Record]) -> str:
        return self.listed("cell", map(self.cell, given))

    def cell(self, given: Record) -> str:
        if "gates" in given:
            return self.wide_cell(given)
        cell = Cell(self.domain, self.read_trapezoid(given["trapezoid"]), *self.numbers.point(given["range"]))
        portals = [portal.point for portal in cell.portals]
        top = max(y for _, y in portals)
        outlets = (f"Outlet ({_SIGNS[x == cell.x1]}, {_SIGNS[y == top]}) {self.source_at((x, y))}" for x, y in portals)
        return f"Cell {self.number_of(cell.trapezoid)} {self.members(cell.strip)} {self.listed('outlet', outlets)}"

    def wide_cell(self, given: Record) -> str:
        gates = list(map(self.read_gate, given["gates"]))
        listed = {self.read_trapezoid(number) for shape in given["shapes"] for number in shape["trapezoids"]}
        members = self.members(behind_gates(self.domain, listed, gates))
        ends = (f"Gate {self.source_at(each.portal.point)} {self.source_at(each.post.point)}" for each in gates)
        shapes = self.listed("cell_shape", map(self.shape, given["shapes"]))
        return f"WideCell {members} {self.listed('gate', ends)} {shapes}"

    def members(self, trapezoids: Iterable[Trapezoid]) -> str:
        return self.positives(sorted(map(self.number_of, trapezoids)))

    def read_gate(self, given: Record) -> Gate:
        return gate(self.read_trapezoid(given["trapezoid"]), DOWN if given["side"] == "bottom" else UP, given["portal"])

    def shape(self, given: Record) -> str:
        corners = self.spots(hull(self.parsed.points(given["points"])))  # `in_polygon` needs them counter-clockwise
        slicing = self.listed("(run_step positive)", self.slicing(list(map(self.read_trapezoid, given["trapezoids"]))))
        return f"Shape {corners} {slicing} {self.listed('line', map(self.line, given['legs']))}"

    def slicing(self, trapezoids: list[Trapezoid]) -> Iterator[str]:
        """The steps that cut a shape into its slices. They halve it each time, as a cut is slow on many corners."""
        if middle := len(trapezoids) // 2:
            yield f"@Cut positive (Line zero one {self.number(-trapezoids[middle].bottom.y)})"
            yield from self.slicing(trapezoids[:middle])
            yield from self.slicing(trapezoids[middle:])
        else:
            yield from (f"@Take positive {self.number_of(trapezoid)} (@nil spot)" for trapezoid in trapezoids)

    def entries(self, kind: str, entries: list[Record], rule: Callable[[Record], str]) -> str:
        def entry(given: Record) -> str:
            trapezoids = self.positives(map(self.trapezoid, given["trapezoids"]))
            return f"@Entry {kind} {trapezoids} {self.run(kind, given['steps'], rule)}"

        return self.listed(f"(entry {kind})", map(entry, entries))

    def run(self, kind: str, steps: list[Record], rule: Callable[[Record], str]) -> str:
        def run_step(step: Record) -> str:
            if step["rule"] == "cut":
                return f"@Cut {kind} {self.line(step['line'])}"
            return f"@Take {kind} ({rule(step)}) {self.spots(self.parsed.points(step.get('tight', [])))}"

        return self.listed(f"(run_step {kind})", map(run_step, steps))

    def witness(self, step: Record) -> str:
        if step["rule"] == "fixed":
            return f"Fixed {self.source(step['source'])}"
        cell, shape = _from_one(step["cell"]), _from_one(step.get("shape", b"0"))
        return f"Moving {cell} {shape} {self.spots(self.parsed.points(step['points']))}"
