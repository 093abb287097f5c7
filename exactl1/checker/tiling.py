"""The key `tiling` (docs/reference/envelope.md): R <= f on every part (Lemma 7), and R >= f on exact ones (Lemma 6)."""

from typing import NamedTuple

from .context import Context, halves, run
from .convex import Function, function_at
from .domain import Piece
from .facets import Facet, Witnesses, carve, cell_term, require_points
from .pairs import PairCover
from .reader import Step, later, list_of, record, step_of
from .refusal import at


class Parts(NamedTuple):
    """The parts of a tiling that has been proved, each with its function. The two lists together cover P."""

    exact: list[tuple[Piece, Function]]
    ceilings: list[tuple[Piece, Function]]


def tiling(context: Context, evidence: object) -> Parts:
    found = record(cells=list_of(cell_term(context)), facets=list_of(later), cover=later)(evidence)
    numbers, zero = context.numbers, context.numbers.rational("0")
    witnesses = Witnesses(context, zero, found["cells"])  # each facet brings its own values in place of r
    parts = Parts([], [])
    numbered: list[Piece] = []

    def perform(top: Piece, step: Step) -> list[Piece]:
        if step.rule == "cut":
            return cut(top, step)
        function = step.keys["function"]
        part = Piece(top.trapezoid, top.shape, len(numbered), function)
        numbered.append(part)
        if step.rule == "exact":
            exact(witnesses, top, step)
            parts.exact.append((part, function))
        else:
            parts.ceilings.append((part, function))
        return []

    cut_term = record(line=numbers.line)
    inner_steps = list_of(step_of(cut=cut_term, **witnesses.rules()))
    step = step_of(
        cut=cut_term,
        ceiling=record(function=numbers.function),
        exact=record(function=numbers.function, steps=inner_steps),
    )
    carve(context, found["facets"], step, perform)
    witnesses.judge()
    cover = PairCover(context, zero, numbered)
    at("cover", cover.prove, at("cover", cover.read, found["cover"]))
    return parts


def cut(top: Piece, step: Step) -> list[Piece]:
    """The line must divide, so both halves have area like the trapezoid."""
    return [top.reduced_to(shape) for shape in halves(top.corners, step.keys["line"])]


def exact(witnesses: Witnesses, part: Piece, step: Step) -> None:
    """Cut the part into facets, whose witnesses must reach the function at each corner."""

    def perform(top: Piece, inner: Step) -> list[Piece]:
        if inner.rule == "cut":
            return cut(top, inner)
        require_points(inner)
        witnesses.add(Facet(top, inner, needed=function_at(step.keys["function"], top.corners)))
        return []

    for number, inner in enumerate(step.keys["steps"]):
        inner.place = f"{step.place}.steps[{number}]"
    at("steps", run, part, step.keys["steps"], perform, "shape")
