"""The radius: at most r by the rule `center`, and at least r by `half`, `loop`, `circuit` or `envelope`."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from .circuit import circuit, circuit_term
from .context import Context
from .convex import Point, box, cut
from .domain import Piece
from .facets import Facet, Witnesses, carve, cell_term, require_points
from .laps import judge_laps, lap_term
from .reader import Record, Step, later, list_of, position, record, step_of
from .refusal import Rejected, at, show
from .witnesses import farthest_with_path


def radius(context: Context, claim: Fraction, evidence: object) -> Record:
    point = context.numbers.point
    cover = step_of(
        half=record(pair=list_of(point, 2)),
        loop=record(hole=position(context.domain.holes)),
        circuit=circuit_term(context),
        envelope=record(cells=list_of(cell_term(context)), facets=list_of(later)),
    )
    found = record(center=point, farthest=point, path=list_of(point), cover=cover)(evidence)
    farthest_with_path(context, "center", claim, found, "center")
    step = found["cover"]
    at("cover", partial(COVERS[step.rule], context, claim, **step.keys))
    return {"radius": claim, "center": found["center"], "farthest": found["farthest"]}


def half(context: Context, claim: Fraction, pair: list[Point]) -> None:
    s, t = at("pair", list_of(context.domain.locate), pair)
    distance = context.map_from(s).distance(t)
    if distance < 2 * claim:
        raise Rejected("half", f"the distance is {show(distance)}, below twice {show(claim)}")


def loop(context: Context, claim: Fraction, hole: int) -> None:
    if not context.domain.is_isolated(1 + hole):  # ring 0 is the outer one
        raise Rejected("loop", "the hole is not isolated: it touches itself or another ring")
    x0, x1, y0, y1 = box(context.domain.holes[hole])
    size = (x1 - x0) + (y1 - y0)
    if size < claim:
        raise Rejected("loop", f"the hole's width plus height is {show(size)}, below {show(claim)}")


def envelope(context: Context, claim: Fraction, cells: list[Record], facets: list[object]) -> None:
    witnesses = Witnesses(context, claim, cells)
    with_laps: list[Facet] = []

    def perform(piece: Piece, step: Step) -> list[Piece]:
        """A trapezoid has area, and so has every half that `cut` does not leave empty."""
        if step.rule == "cut":
            return [piece.reduced_to(shape) for shape in cut(piece.corners, step.keys["line"])]
        require_points(step)
        if piece.shape == []:
            return []
        if step.rule == "lap":
            with_laps.append(Facet(piece, step))
        else:
            witnesses.add(Facet(piece, step))
        return []

    step = step_of(cut=record(line=context.numbers.line), **witnesses.rules(), lap=lap_term(context))
    carve(context, facets, step, perform)
    witnesses.judge()
    judge_laps(context, claim, with_laps)


COVERS: dict[str, Callable[..., None]] = {"half": half, "loop": loop, "circuit": circuit, "envelope": envelope}
