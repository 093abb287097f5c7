"""Writing Hints.v: the proof of a certificate, step for step, in the types of Checker.v.

Coq works out every map, cut and bound itself. Python adds only the trapezoids, the portals, posts and trapezoids of
cells, the fence for the rule `loop`, and what tiling_hints.py writes.
"""

from exactl1.checker.convex import Point
from exactl1.checker.reader import Record, index
from exactl1.checker.sweep import edges
from exactl1.formal.claim import ParsedCertificate
from exactl1.formal.slabs import Slabs, cut_at_height
from exactl1.formal.steps import Steps
from exactl1.formal.tiling_hints import TilingHints

# The optional fields of the record `hints`, in their order.
_PROOFS = "radius", "centers", "tiling", "faces", "region", "periphery", "interior"

_HEADER = """\
(* Hints for the proof of Claim.v. They need not be read: wrong hints can only make the proof fail. *)
From ExactL1 Require Import Checker.
Local Open Scope positive_scope."""


def hints_text(parsed: ParsedCertificate) -> str:
    """The whole file Hints.v."""
    return _Hints(parsed).text()


def _optional(term: str | None) -> str:
    return "None" if term is None else f"(Some ({term}))"


class _Hints(Steps):
    """The translation of one certificate, with the proofs of the radius and of the centers."""

    def __init__(self, parsed: ParsedCertificate) -> None:
        super().__init__(parsed)
        self.laps: dict[str, int] = {}

    def text(self) -> str:
        keys = self.parsed.keys
        # The distance of each claim is read off the map from its first point.
        starts = [keys[name]["pair"][0] for name in ("diameter", "distance") if name in keys]
        starts += [keys[name][key] for name, key in (("radius", "center"), ("eccentricity", "point")) if name in keys]
        for start in self.parsed.points(starts):
            self.source_at(start)
        pairs = self.pair_steps(keys["diameter"]["cover"] if "diameter" in keys else [])
        proofs = {"radius": self.radius_cover(keys["radius"]["cover"])} if "radius" in keys else {}
        if "parts" in keys.get("centers", {}):
            proofs["centers"] = self.centers(keys["centers"])
        if "tiling" in keys:
            proofs |= TilingHints(self).proofs()
        outlines = self.listed("outline", self.slabs.outlines())
        fields = [outlines, self.spots(self.sources), pairs, *(_optional(proofs.get(name)) for name in _PROOFS)]
        last = "\n".join(["Definition all := Hints", *fields])
        return "\n".join([_HEADER, *self.definitions(), f"{last}.", ""])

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
                cells = self.cells(cover["cells"])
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
        finer = Slabs(self.parsed.rings, cut_at_height(self.domain.trapezoids, y))
        pickets = []
        for slab, number in finer.numbers.items():
            # On the other side of the ray, a slab might reach over the vertex to the left.
            start, end = slab.trapezoid.left.at(y), slab.trapezoid.right.at(y)
            if y == (slab.bottom if rises else slab.top) and start >= east:
                stretches = self.listed("stretch", [f"Stretch {self.number(start)} {self.number(end)}"])
                pickets.append(f"Picket {number} {self.number(y)} {stretches}")
        return f"Fence (Some {self.listed('outline', finer.outlines())}) {self.listed('picket', pickets)}"

    def facet_rule(self, step: Record) -> str:
        if step["rule"] != "lap":
            return f"ByWitness ({self.witness(step)})"
        lap = f"Lap {self.trapezoid(step['trapezoid'])} {self.rational(step['bottom'])} {self.rational(step['top'])}"
        return f"ByLap {self.laps.setdefault(lap, len(self.laps) + 1)}"

    # The set of centers.

    def centers(self, proof: Record) -> str:
        def place(step: Record) -> str:
            return str(self.trapezoid(step["trapezoid"]))

        def sifting(step: Record) -> str:
            return f"Keep {int(step['piece']) + 1}" if step["rule"] == "keep" else f"Beyond ({self.witness(step)})"

        parts = self.listed("(list (run_step positive))", (self.run("positive", run, place) for run in proof["parts"]))
        cells = self.cells(proof["cells"])
        facets = self.entries("sifting", proof["facets"], sifting)
        return f"BySieve {parts} {self.pair_steps(proof['cover'])} {cells} {facets}"
