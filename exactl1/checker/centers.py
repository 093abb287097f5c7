"""The key `centers` (docs/reference/centers.md): R <= r on the listed pieces, and R > r on the rest of P."""

from fractions import Fraction

from .context import Context, halves, run
from .convex import Shape, holds, hull
from .domain import Piece
from .facets import Facet, Witnesses, carve, cell_term, require_points
from .pairs import PairCover
from .reader import Record, Step, index, later, list_of, record, step_of
from .refusal import Rejected, at, show


def centers(context: Context, radius: Fraction, evidence: object) -> Record:
    """The radius has been proved before."""
    found = record(
        pieces=list_of(list_of(context.numbers.point)),
        parts=later,
        cover=later,
        cells=list_of(cell_term(context)),
        facets=list_of(later),
    )(evidence)
    shapes = at("pieces", list_of(piece), found["pieces"])
    parts = at("parts", place, context, shapes, found["parts"])
    cover = PairCover(context, radius, parts)
    at("cover", cover.prove, at("cover", cover.read, found["cover"]))
    settle(context, radius, shapes, found["cells"], found["facets"])
    return {"centers": tuple(tuple(shape) for shape in shapes)}


def piece(points: Shape) -> Shape:
    if not points:
        raise Rejected("piece", "it has no point")
    if points != hull(points):
        raise Rejected("piece", "these are not the corners of a convex shape, counter-clockwise from the least")
    return points


def place(context: Context, shapes: list[Shape], evidence: object) -> list[Piece]:
    """Cut each piece of the set into parts that lie in one trapezoid each."""
    step = step_of(cut=record(line=context.numbers.line), place=record(trapezoid=index(context.domain.trapezoids)))
    parts: list[Piece] = []

    def perform(shape: Shape, step: Step) -> list[Shape]:
        if step.rule == "cut":
            return halves(shape, step.keys["line"])
        trapezoid = step.keys["trapezoid"]
        for corner in shape:
            if not trapezoid.holds(corner):
                raise Rejected("place", f"the corner {show(corner)} is not in trapezoid {trapezoid.number}")
        parts.append(Piece(trapezoid, shape, part=len(parts)))
        return []

    step_lists = list_of(list_of(step))(evidence)
    if len(step_lists) != len(shapes):
        raise Rejected("place", f"there are {len(step_lists)} list(s) of steps for {len(shapes)} piece(s)")
    for number, (shape, steps) in enumerate(zip(shapes, step_lists)):
        at(number, run, shape, steps, perform, "shape")
    return parts


def settle(context: Context, radius: Fraction, shapes: list[Shape], cells: list[Record], facets: list[object]) -> None:
    """Show that each point of P lies in one of the shapes or has R > r."""
    witnesses = Witnesses(context, radius, cells)

    def perform(top: Piece, step: Step) -> list[Piece]:
        corners = top.corners
        if step.rule == "cut":
            return [top.reduced_to(shape) for shape in halves(corners, step.keys["line"])]
        if step.rule == "keep":
            keep(step.keys["piece"], corners)
            return []
        require_points(step)
        tight = set(step.keys["tight"])
        if strangers := tight.difference(corners):
            raise Rejected("tight", f"the point {show(min(strangers))} is not a corner of the shape")
        witnesses.add(Facet(top, step, strict=[corner for corner in corners if corner not in tight]))
        # Some of a shape's corners, in their order, are the corners of their hull.
        return [top.reduced_to([corner for corner in corners if corner in tight])] if tight else []

    step = step_of(
        cut=record(line=context.numbers.line),
        keep=record(piece=index(shapes)),
        **witnesses.rules(tight=list_of(context.numbers.point)),
    )
    carve(context, facets, step, perform)
    witnesses.judge()


def keep(shape: Shape, corners: Shape) -> None:
    if not all(holds(shape, corner) for corner in corners):
        raise Rejected("keep", "the piece does not hold every corner of the shape")
