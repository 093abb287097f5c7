"""Writing Hints.v: the proof of a certificate, step for step, in the types of Checker.v.

Coq works out every map, cut and bound itself. Only the trapezoids, the portals, posts and trapezoids of cells, and
the fence for the rule `loop` are added here. The certificate counts from 0 and Coq from 1. The terms are written in a
form that Coq reads fast, rather than one that people read well.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from exactl1.checker.cells import Cell
from exactl1.checker.convex import Point, hull
from exactl1.checker.domain import Domain
from exactl1.checker.reader import Record, index
from exactl1.checker.refusal import written
from exactl1.checker.sweep import DOWN, UP, Trapezoid, Wall, edges
from exactl1.checker.wide_cells import Gate, behind_gates, gate
from exactl1.formal.claim import ParsedCertificate

_SIDES = "First", "Second"
_SIGNS = {True: "Up", False: "Down"}
_CHUNK = 100  # the most items in one definition of a list, since Coq reads a list in quadratic time
_LONGEST_UNNAMED = 2000  # the most characters of a list that is nested in another term, for the same reason

_HEADER = """\
(* Hints for the proof of Claim.v. They need not be read: wrong hints can only make the proof fail. *)
From ExactL1 Require Import Checker.
Local Open Scope positive_scope."""


def hints_text(parsed: ParsedCertificate) -> str:
    """The whole file Hints.v."""
    return _Hints(parsed).text()


class _Terms:
    """A writer of numbers, points and lists as Coq terms.

    Each method returns either a term in brackets or a name, which `definitions` then defines.
    """

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def definitions(self) -> list[str]:
        return [f"Definition {name} := {term}." for term, name in self._names.items()]

    def number(self, value: Fraction) -> str:
        """A name for the number, since Coq reads numerals slowly and most of them occur many times."""
        numerator, _, denominator = written(value).partition("/")
        return self._named(f"ratio ({numerator}) {denominator or 1}")

    def spot(self, point: Point) -> str:
        """A rational point, whose type in the library is `spot`."""
        return f"(xy {self.number(point[0])} {self.number(point[1])})"

    def spots(self, points: Iterable[Point]) -> str:
        return self.listed("spot", map(self.spot, points))

    def positives(self, numbers: Iterable[int]) -> str:
        return self.listed("positive", map(str, numbers))

    def listed(self, kind: str, terms: Iterable[str]) -> str:
        """A list of terms of one type. With the type written out, Coq has nothing to infer."""
        terms, tail = list(terms), f"(@nil {kind})"
        while len(terms) > _CHUNK:
            tail = self._named(_in_front(kind, terms[-_CHUNK:], tail))
            del terms[-_CHUNK:]
        whole = _in_front(kind, terms, tail)
        return self._named(whole) if len(whole) > _LONGEST_UNNAMED else whole

    def _named(self, term: str) -> str:
        return self._names.setdefault(term, f"t{len(self._names)}")


def _in_front(kind: str, terms: list[str], tail: str) -> str:
    return "".join(f"(@cons {kind} ({term})\n" for term in terms) + tail + ")" * len(terms)


class _Hints(_Terms):
    """The translation of one certificate, with a method for each kind of step."""

    def __init__(self, parsed: ParsedCertificate) -> None:
        super().__init__()
        self.parsed, self.numbers = parsed, parsed.numbers
        self.domain = Domain(parsed.rings[0], parsed.rings[1:])
        self.read_trapezoid = index(self.domain.trapezoids)
        self.tiling = _Tiling(parsed.rings, map(_Slab.whole, self.domain.trapezoids))
        self.sources: dict[Point, int] = {}  # only those that are used: each costs a map
        self.laps: dict[str, int] = {}

    def text(self) -> str:
        keys = self.parsed.keys
        # The distance of each claim is read off the map from its first point.
        starts = [keys[name]["pair"][0] for name in ("diameter", "distance") if name in keys]
        starts += [keys[name][key] for name, key in (("radius", "center"), ("eccentricity", "point")) if name in keys]
        for start in self.parsed.points(starts):
            self.source_at(start)
        pairs = self.pair_steps(keys["diameter"]["cover"] if "diameter" in keys else [])
        radius = f"(Some ({self.radius_cover(keys['radius']['cover'])}))" if "radius" in keys else "None"
        centers = f"(Some ({self.centers(keys['centers'])}))" if "centers" in keys else "None"
        outlines = self.listed("outline", self.tiling.outlines())
        sources = self.spots(self.sources)
        last = f"Definition all := Hints\n{outlines}\n{sources}\n{pairs}\n{radius}\n{centers}."
        return "\n".join([_HEADER, *self.definitions(), last, ""])

    # The terms of a certificate.

    def rational(self, value: object) -> str:
        return self.number(self.numbers.rational(value))

    def line(self, value: object) -> str:
        return f"(Line {' '.join(map(self.number, self.numbers.line(value)))})"

    def source_at(self, point: Point) -> int:
        return self.sources.setdefault(point, len(self.sources) + 1)

    def source(self, value: object) -> int:
        return self.source_at(self.numbers.point(index(self.parsed.keys["sources"])(value)))

    def number_of(self, trapezoid: Trapezoid) -> int:
        return self.tiling.numbers[_Slab.whole(trapezoid)]

    def trapezoid(self, value: object) -> int:
        return self.number_of(self.read_trapezoid(value))

    # The cover of pairs.

    def pair_steps(self, steps: list[Record]) -> str:
        return self.listed("pair_step", map(self.pair_step, steps))

    def pair_step(self, step: Record) -> str:
        match step["rule"]:
            case "pivot":
                return f"Pivot {self.source(step['source'])}"
            case "average":
                return f"Average {self.source(step['sources'][0])} {self.source(step['sources'][1])}"
            case "split":
                return f"Split {_SIDES[int(step['side'])]} {self.positives(map(self.trapezoid, step['trapezoids']))}"
            case "pick":
                return f"Pick {self.positives(int(part) + 1 for part in step['parts'])}"
            case "cut":
                return f"Divide {_SIDES[int(step['side'])]} {self.line(step['line'])}"
            case "mixture":
                return f"Mixture {self.listed('route', map(self.route, step['routes']))}"
            case _:
                return {"view": "View", "done": "Done"}[step["rule"]]

    def route(self, route: Record) -> str:
        first, second = map(self.spot, self.parsed.points(route["apexes"]))
        return f"Route {self.source(route['source'])} {self.rational(route['weight'])} {first} {second}"

    # The radius.

    def radius_cover(self, cover: Record) -> str:
        match cover["rule"]:
            case "half":
                one, other = self.parsed.points(cover["pair"])
                return f"Half {self.source_at(one)} {self.spot(other)}"
            case "loop":
                return self.loop(index(self.domain.holes)(cover["hole"]))
            case "circuit":
                return f"Fence None {self.listed('picket', map(self.picket, cover['fence']))}"
            case _:
                cells = self.listed("cell", map(self.cell, cover["cells"]))
                entries = self.entries("facet_rule", cover["facets"], self.facet_rule)
                return f"Envelope {cells} {self.listed('lap', self.laps)} {entries}"

    def picket(self, entry: Record) -> str:
        trapezoid = self.read_trapezoid(entry["trapezoid"])
        ends = [*map(self.rational, entry["borders"]), self.number(trapezoid.bottom.x1)]
        stretches = (f"Stretch {self.rational(start)} {end}" for start, end in zip(entry["starts"], ends))
        level = self.number(trapezoid.bottom.y)
        return f"Picket {self.number_of(trapezoid)} {level} {self.listed('stretch', stretches)}"

    def loop(self, hole: list[Point]) -> str:
        """The rule `loop` as a circuit, whose fence is the level ray to the right from a rightmost vertex.

        An odd tour goes round the hole. So from the left end of a side on that ray and back to the side, it spans the
        hole's box twice. The trapezoids are cut at the ray, because a fence consists of sides.
        """
        east, _ = max(hole)
        directed = (pair for p, q in edges(hole) for pair in ((p, q), (q, p)))
        y, rises = next((p[1], q[1] > p[1]) for p, q in directed if p[0] == east and p[1] != q[1])
        finer = _Tiling(self.parsed.rings, _cut_at_height(self.domain.trapezoids, y))
        pickets = []
        for slab, number in finer.numbers.items():
            # On the other side of the ray, a slab might reach over the vertex to the left.
            start, end = slab.trapezoid.left.at(y), slab.trapezoid.right.at(y)
            if y == (slab.bottom if rises else slab.top) and start >= east:
                stretches = self.listed("stretch", [f"Stretch {self.number(start)} {self.number(end)}"])
                pickets.append(f"Picket {number} {self.number(y)} {stretches}")
        return f"Fence (Some {self.listed('outline', finer.outlines())}) {self.listed('picket', pickets)}"

    # Facets.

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

    def facet_rule(self, step: Record) -> str:
        if step["rule"] != "lap":
            return f"ByWitness ({self.witness(step)})"
        lap = f"Lap {self.trapezoid(step['trapezoid'])} {self.rational(step['bottom'])} {self.rational(step['top'])}"
        return f"ByLap {self.laps.setdefault(lap, len(self.laps) + 1)}"

    def witness(self, step: Record) -> str:
        if step["rule"] == "fixed":
            return f"Fixed {self.source(step['source'])}"
        cell, shape = int(step["cell"]) + 1, int(step.get("shape", 0)) + 1
        return f"Moving {cell} {shape} {self.spots(self.parsed.points(step['points']))}"

    # The set of centers.

    def centers(self, proof: Record) -> str:
        def place(step: Record) -> str:
            return str(self.trapezoid(step["trapezoid"]))

        def sifting(step: Record) -> str:
            return f"Keep {int(step['piece']) + 1}" if step["rule"] == "keep" else f"Beyond ({self.witness(step)})"

        parts = self.listed("(list (run_step positive))", (self.run("positive", run, place) for run in proof["parts"]))
        cells = self.listed("cell", map(self.cell, proof["cells"]))
        facets = self.entries("sifting", proof["facets"], sifting)
        return f"CenterHints {parts} {self.pair_steps(proof['cover'])} {cells} {facets}"


class _Slab(NamedTuple):
    """The part of a trapezoid between two heights of vertices."""

    trapezoid: Trapezoid
    bottom: Fraction
    top: Fraction

    @classmethod
    def whole(cls, trapezoid: Trapezoid) -> "_Slab":
        return cls(trapezoid, trapezoid.bottom.y, trapezoid.top.y)

    @property
    def bottom_left(self) -> Fraction:
        return self.trapezoid.left.at(self.bottom)


def _cut_at_height(trapezoids: list[Trapezoid], y: Fraction) -> Iterator[_Slab]:
    for slab in map(_Slab.whole, trapezoids):
        if slab.bottom < y < slab.top:
            yield from (slab._replace(top=y), slab._replace(bottom=y))
        else:
            yield slab


class _Tiling:
    """Slabs that fill the domain, numbered from 1 in an order that keeps neighbours together, for Boxes.v."""

    def __init__(self, rings: list[list[Point]], slabs: Iterable[_Slab]) -> None:
        self._rings = rings
        self.numbers = {slab: number for number, slab in enumerate(_in_tree_order(list(slabs)), 1)}

    def outlines(self) -> list[str]:
        """Each slab as Checker.v takes it: by the numbers of the edges that give its bottom, top and two sides."""
        starts_at: dict[Fraction, int] = {}
        lies_on: dict[tuple[Fraction, Fraction], int] = {}
        for number, ((x0, y0), (x1, y1)) in enumerate((edge for ring in self._rings for edge in edges(ring)), 1):
            starts_at[y0] = number
            if y0 != y1:
                slope = (x1 - x0) / (y1 - y0)
                lies_on[x0 - slope * y0, slope] = number

        def edge_of(wall: Wall) -> int:
            return lies_on[wall.top_x - wall.slope * wall.top_y, wall.slope]

        return [
            f"Outline {starts_at[bottom]} {starts_at[top]} {edge_of(trapezoid.left)} {edge_of(trapezoid.right)}"
            for trapezoid, bottom, top in self.numbers
        ]


def _in_tree_order(slabs: list[_Slab]) -> list[_Slab]:
    """Sort by x and y in turn, in blocks that halve each time. Boxes.v joins just these blocks again."""
    block, by_x = 1 << len(slabs).bit_length(), True
    while block > 2:
        key = (lambda slab: slab.bottom_left) if by_x else (lambda slab: slab.bottom)
        for start in range(0, len(slabs), block):
            slabs[start : start + block] = sorted(slabs[start : start + block], key=key)
        block, by_x = block // 2, not by_x
    return slabs
