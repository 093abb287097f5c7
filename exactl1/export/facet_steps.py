"""The lower bounds of a proof in words: which witnesses a cover by facets has, and which facets each settles."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from exactl1.exact.convex import inner_point
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape, holds, hull
from exactl1.export.narration import MAX_TOLD, Narrator, Step, series, shaded
from exactl1.export.scene import GREEN, WINE, YELLOW, Caption, Item, Marks, ZOrder, thinned
from exactl1.messages import counted
from exactl1.proof.claims import read_points, replay_facets


class _Cell(NamedTuple):
    """Where a moving witness stays: a cell, or a shape of a wide cell."""

    number: int
    shape: int | None


@dataclass
class _Witness:
    """A point that is far from every point of some facets. It may move with that point."""

    places: Shape
    """The convex set in which it stays."""
    cell: _Cell | None = None
    """None for a witness that stays in one point."""
    facets: list[Shape] = field(default_factory=list)

    @property
    def key(self) -> object:
        """What the narrator knows it by."""
        return self.places[0] if self.cell is None else ("moving", self.cell, tuple(self.places))


class FacetSteps:
    """The facets of an `envelope`, of `centers` or of a `tiling`. They show that R(q) reaches the formula `bound`."""

    def __init__(self, narrator: Narrator, proof: Any, bound: str, *, needs_area: bool = True) -> None:
        self._narrator, self._cells, self._bound = narrator, proof["cells"], bound
        self._laps: dict[int, list[Shape]] = {}
        """The facets that a lap settles, by the number of its trapezoid."""
        found: dict[object, _Witness] = {}
        for facet in replay_facets(narrator.domain, proof["facets"]):
            if needs_area and len(facet.shape) < 3:
                continue
            if facet.rule == "lap":
                self._laps.setdefault(facet.step["trapezoid"], []).append(facet.shape)
            elif facet.rule in ("fixed", "moving"):
                new = self._witness_of(facet.step)
                witness = found.setdefault(new.cell or new.key, new)
                witness.places = hull([*witness.places, *new.places])
                witness.facets.append(facet.shape)
        self._witnesses = list(found.values())
        for witness in self._witnesses:
            narrator.name(witness.key, "w")

    def _witness_of(self, step: Any) -> _Witness:
        if step["rule"] == "fixed":
            return _Witness([self._narrator.claims.sources[step["source"]]])
        places = hull(read_points(step["points"]))
        return _Witness(places, _Cell(step["cell"], step.get("shape")) if len(places) > 1 else None)

    @property
    def has_witnesses(self) -> bool:
        return bool(self._witnesses)

    @property
    def has_laps(self) -> bool:
        return bool(self._laps)

    def one_witness(self) -> str:
        """Return words such as "one of the points w_1 and w_2". A witness that moves is no point, and is told apart."""
        fixed = [witness.key for witness in self._witnesses if witness.cell is None]
        kinds = [self._narrator.one_of(fixed, "w")] if fixed else []
        if moving := len(self._witnesses) - len(fixed):
            kinds.append(f"a point that moves with it in {'one set' if moving == 1 else f'one of {moving} sets'}")
        return ", or from ".join(kinds)

    def why_corners_decide(self) -> str:
        text = "The distance to a witness has a concave lower bound, so the corners of a facet decide."
        if any(witness.cell for witness in self._witnesses):
            text += (
                " A moving witness is given at the corners, and interpolated between them. Paths from it can be taken "
                "through a few fixed points, so that the bound is concave in both ends together."
            )
        return text

    def witnesses_shown(self) -> list[Item | Caption]:
        return self._shown(self._witnesses)

    def steps(self, opening: str, center: XY | None = None) -> list[Step]:
        """Return a step for each witness and each lap. Of many, only those with the most facets are told."""
        count = sum(len(witness.facets) for witness in self._witnesses) + sum(map(len, self._laps.values()))
        means = [counted(len(some), noun) for some, noun in ((self._witnesses, "witness"), (self._laps, "lap")) if some]
        text = f"{opening} That takes {counted(count, 'facet')} with {series(means)}."
        sized: list[tuple[int, _Witness | int]] = [(len(witness.facets), witness) for witness in self._witnesses]
        sized += [(len(facets), trapezoid) for trapezoid, facets in self._laps.items()]
        every_step = (self._step(settler) for _, settler in sized)
        tight = [] if center is None else [self._tight_step(center)]
        if len(sized) <= MAX_TOLD:
            return [Step(text, self.witnesses_shown()), *every_step, *tight]
        hardest = sorted(sized, key=lambda pair: -pair[0])[:MAX_TOLD]
        summary = Step(
            f"{text} Here are the {MAX_TOLD} that settle the most facets.", self.witnesses_shown(), every_step
        )
        return [summary, *(self._step(settler) for _, settler in hardest), *tight]

    def _step(self, settler: _Witness | int) -> Step:
        narrator = self._narrator
        if isinstance(settler, _Witness):
            facets, shown = settler.facets, self._shown([settler])
            fact = f"the witness {self._introduced(settler)} is at least ${self._bound}$ from $q$"
        else:
            facets, passed = self._laps[settler], [narrator.maps.trapezoids[settler].polygon()]
            shown = list(shaded(passed, GREEN, "trapezoid of the lap"))
            fact = (
                f"every closed path from $q$ that is odd for {narrator.described(passed, 'trapezoid')} is at least "
                f"$2{self._bound}$ long"
            )
        return Step(
            f"For {narrator.placed('q', facets, 'facet')}, {fact}.", [*shaded(facets, YELLOW, "facets"), *shown]
        )

    def _tight_step(self, center: XY) -> Step:
        """No point is more than r from the center, so each bound that holds there is exactly r."""

        def at_center(facets: list[Shape]) -> list[Shape]:
            return [facet for facet in facets if holds(facet, center)]

        witnesses = [witness for witness in self._witnesses if at_center(witness.facets)]
        laps = [facet for facets in self._laps.values() for facet in at_center(facets)]
        facts = [f"the witness {self._introduced(witness)} stays at least $r$ away" for witness in witnesses]
        facts += ["every odd closed path from $q$ stays at least $2r$ long"] if laps else []
        text = f"The hardest place is $c$, where there is no slack. Whichever way $q$ leaves it, {', or '.join(facts)}."
        facets = [*(facet for witness in witnesses for facet in at_center(witness.facets)), *laps]
        center_shown = self._narrator.marked([center], "c", GREEN, "center")
        return Step(text, [*shaded(facets, YELLOW, "facets"), *self._shown(witnesses), *center_shown])

    def _introduced(self, witness: _Witness) -> str:
        narrator = self._narrator
        if witness.cell is None:
            return narrator.introduced(witness.places[0], "w")
        place = narrator.described([witness.places], "convex set")
        if witness.cell.shape is not None:
            place += f", inside a wide cell with {counted(len(self._cells[witness.cell.number]['gates']), 'gate')}"
        return f"${narrator.name(witness.key, 'w')}$ (a point that depends on $q$ and stays in {place})"

    def _shown(self, witnesses: list[_Witness]) -> list[Item | Caption]:
        points = [witness.places[0] for witness in witnesses if witness.cell is None]
        shown = self._narrator.marked(points, "w", WINE, "witnesses") if points else []
        if moving := [witness for witness in witnesses if witness.cell]:
            middles = [inner_point(witness.places) for witness in moving]
            shown += shaded([witness.places for witness in moving], WINE, "places of moving witnesses")
            shown.append(Marks(middles, WINE, "circle", thinned(6, len(middles)), zorder=ZOrder.STAR))
            if len(moving) <= MAX_TOLD:
                shown += map(Narrator.caption, middles, (self._narrator.name(each.key, "w") for each in moving))
        return shown
