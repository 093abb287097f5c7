"""The hints for the key `tiling` and for the sets that rest on it, in the types of Tiling.v, Unions.v and Interior.v.

A certificate gives no help for the rule `union`, so the *carvings* are computed here. A carving cuts a shape until each
bit lies in one of some other shapes, its *holders*. For a false claim they are still written, and Coq refuses them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.checker.reader import Record, index
from exactl1.checker.refusal import Rejected
from exactl1.exact.convex import ZERO, Box, Linear, split
from exactl1.exact.shapes import Shape, ShapeIndex, carve, clipped, divides, hull
from exactl1.formal.claim import in_mpq
from exactl1.formal.margin import fattened
from exactl1.formal.steps import Steps

_Carving = list[Linear | int]
"""The lines that cut, and for each bit Coq's number of its holder."""


class _Part(NamedTuple):
    """A part of the tiling, with Coq's number of its trapezoid and the step that takes it."""

    trapezoid: int
    shape: Shape
    function: Linear
    step: Record

    @property
    def is_exact(self) -> bool:
        return bool(self.step["rule"] == "exact")


class TilingHints:
    """The translation of the keys `tiling`, `faces`, `periphery` and `region`, and of the short form of `centers`."""

    def __init__(self, steps: Steps) -> None:
        self._steps, self._parsed = steps, steps.parsed
        self._given: Record = steps.parsed.keys["tiling"]
        self._listed = list(self._replay())
        """The parts in the order of the certificate."""
        exact = [k for k, part in enumerate(self._listed) if part.is_exact]
        ceilings = [k for k, part in enumerate(self._listed) if not part.is_exact]
        order = exact + sorted(ceilings, key=lambda k: self._listed[k].trapezoid)
        self._parts = [self._listed[k] for k in order]
        """The parts in Coq's order."""
        self._exact = self._parts[: len(exact)]
        number_of = {k: number for number, k in enumerate(order, 1)}
        self._numbers = [number_of[k] for k in range(len(order))]
        """Coq's number for each index of a part."""

    def proofs(self) -> dict[str, str]:
        """The term for each proof that the certificate has, by the names in `hints._PROOFS`."""
        parsed, keys = self._parsed, self._parsed.keys
        proofs = {"tiling": self._tiling()}
        if "faces" in keys:
            proofs["faces"] = self._faces(keys["faces"])
        if "region" in keys:
            level = mpq(parsed.numbers.rational(keys["region"]["level"]))
            proofs["region"] = self._side(keys["region"]["pieces"], lambda f: f.plus(-level))
        if "centers" in keys and "parts" not in keys["centers"] and "radius" in parsed.claims:
            radius = mpq(parsed.claims["radius"])
            proofs["centers"] = f"ByTiling ({self._side(keys['centers']['pieces'], lambda f: f.plus(-radius))})"
        if "periphery" in keys and "diameter" in parsed.claims:
            diameter = Linear(ZERO, ZERO, mpq(parsed.claims["diameter"]))
            proofs["periphery"] = self._side(keys["periphery"], diameter.minus)
        if parsed.margin is not None:
            proofs["interior"] = self._interior(parsed.shapes(keys["periphery"]), parsed.margin)
        return proofs

    # The parts.

    def _replay(self) -> Iterator[_Part]:
        for entry in self._given["facets"]:
            for trapezoid in map(self._steps.read_trapezoid, entry["trapezoids"]):
                number = self._steps.number_of(trapezoid)
                for shape, step in self._taken(in_mpq(trapezoid.corners()), entry["steps"]):
                    yield _Part(number, shape, self._parsed.linear(step["function"]), step)

    def _taken(self, shape: Shape, steps: list[Record]) -> Iterator[tuple[Shape, Record]]:
        """Run the steps, and yield each that is no cut with the shape that it takes."""
        stack = [shape]
        for step in steps:
            if not stack:
                raise Rejected("cover", "no shape is left for a step")
            top = stack.pop()
            if step["rule"] != "cut":
                yield top, step
            elif divides(line := self._parsed.linear(step["line"]), top):
                stack += reversed(split(top, line))
            else:
                raise Rejected("cut", "the line does not divide the shape")

    def _tiling(self) -> str:
        steps, given = self._steps, self._given
        exact = steps.listed("exact_part", map(self._exact_part, self._exact))
        entries = steps.listed("(entry part_rule)", self._entries())
        cover = steps.pair_steps(given["cover"], index(self._numbers))
        return f"TilingHints {exact} {steps.cells(given['cells'])} {entries} {cover}"

    def _exact_part(self, part: _Part) -> str:
        steps = self._steps
        patch = f"(Patch {steps.linear(part.function)} {steps.spots(part.shape)})"
        return f"ExactPart {part.trapezoid} {patch} {steps.run('witness', part.step['steps'], steps.witness)}"

    def _entries(self) -> Iterator[str]:
        """An exact step names its part, so only trapezoids that have nothing but ceilings can share their steps."""
        steps, parts = self._steps, zip(self._numbers, self._listed)

        def next_rule(_: Record) -> str:
            number, part = next(parts)
            return f"Exact {number}" if part.is_exact else f"Ceiling {steps.linear(part.function)}"

        sharing: defaultdict[str, list[int]] = defaultdict(list)
        for entry in self._given["facets"]:
            for trapezoid in entry["trapezoids"]:
                sharing[steps.run("part_rule", entry["steps"], next_rule)].append(steps.trapezoid(trapezoid))
        return (f"@Entry part_rule {steps.positives(trapezoids)} {run}" for run, trapezoids in sharing.items())

    # The sets.

    def _faces(self, faces: list[Record]) -> str:
        parsed = self._parsed
        pieces = [(parsed.linear(face["function"]), piece) for face in faces for piece in parsed.shapes(face["pieces"])]
        parts = [(part.function, part.shape) for part in self._parts]
        exact = parts[: len(self._exact)]
        return self._both_ways(_by_function(parts, pieces), _by_function(pieces, exact))

    def _side(self, given: list[list[object]], side: Callable[[Linear], Linear]) -> str:
        """For pieces that are the points of the parts at which `side`, of the part's function, is at most 0."""
        pieces = self._parsed.shapes(given)
        shapes = [clipped(part.shape, side(part.function)) for part in self._parts]
        exact = {number: shape for number, shape in enumerate(shapes[: len(self._exact)], 1) if shape}
        of_parts = _carvings([shape for shape in shapes if shape], dict(enumerate(pieces, 1)))
        return self._both_ways(of_parts, _carvings(pieces, exact))

    def _interior(self, pieces: list[Shape], margin: mpq) -> str:
        steps = self._steps
        shapes = [fattened(piece, margin) for piece in pieces]
        index = ShapeIndex(shapes)
        corners = ((trapezoid, in_mpq(trapezoid.corners())) for trapezoid in steps.domain.trapezoids)
        near = {steps.number_of(trapezoid): shape for trapezoid, shape in corners if list(index.near(shape))}
        return f"Clearance {steps.number(margin)} {self._written(_carvings(shapes, near))}"

    def _both_ways(self, of_parts: list[_Carving], of_pieces: list[_Carving]) -> str:
        return f"Carvings {self._written(of_parts)} {self._written(of_pieces)}"

    def _written(self, carvings: list[_Carving]) -> str:
        steps = self._steps

        def step(item: Linear | int) -> str:
            if isinstance(item, Linear):
                return f"@Cut positive {steps.linear(item)}"
            return f"@Take positive {item} (@nil spot)"

        return steps.listed("carving", (steps.listed("(run_step positive)", map(step, each)) for each in carvings))


def _by_function(shapes: Sequence[tuple[Linear, Shape]], holders: Sequence[tuple[Linear, Shape]]) -> list[_Carving]:
    """The carving of each shape into the holders that have its function."""
    groups: defaultdict[Linear, list[Shape]] = defaultdict(list)
    for function, shape in shapes:
        groups[function].append(shape)
    numbered: defaultdict[Linear, dict[int, Shape]] = defaultdict(dict)
    for number, (function, holder) in enumerate(holders, 1):
        numbered[function][number] = holder
    found = {function: iter(_carvings(group, numbered[function])) for function, group in groups.items()}
    return [next(found[function]) for function, _ in shapes]


def _carvings(shapes: list[Shape], holders: dict[int, Shape]) -> list[_Carving]:
    """The carving of each shape into the holders, which are given by Coq's numbers.

    A box round all shapes comes last, so that every bit has a holder. It takes only bits that refute the claim, and
    passes them off as bits of the first holder.
    """
    if not shapes:
        return []
    x0, x1, y0, y1 = Box.around([corner for shape in shapes for corner in shape])
    index = ShapeIndex([*holders.values(), hull([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])])
    numbers = [*holders, min(holders, default=1)]
    return [list(carve(shape, index, lambda k, _: numbers[k])) for shape in shapes]
