"""What follows from the parts of a tiling: the keys `faces`, `region` and `periphery`, and the short `centers`."""

from collections import defaultdict
from fractions import Fraction

from .centers import piece
from .context import Context
from .convex import Function, Shape, function_at, up_to_zero
from .reader import Record, Term, list_of, not_empty, record
from .refusal import Rejected, at, show
from .statement import Pieces
from .tiling import Parts
from .union import union


def pieces_term(context: Context) -> Term[list[Shape]]:
    points = list_of(context.numbers.point)
    return list_of(lambda value: piece(points(value)))


def frozen(pieces: list[Shape]) -> Pieces:
    return tuple(map(tuple, pieces))


def faces(context: Context, parts: Parts, evidence: object) -> Record:
    entries = list_of(record(function=context.numbers.function, pieces=not_empty(pieces_term(context))))(evidence)
    if parts.ceilings:
        part, _ = parts.ceilings[0]
        raise Rejected("ceiling", f"part {part.part} is not exact")
    listed: dict[Function, list[Shape]] = defaultdict(list)
    proved: dict[Function, list[Shape]] = defaultdict(list)
    for entry in entries:
        listed[entry["function"]] += entry["pieces"]
    for part, function in parts.exact:
        proved[function].append(part.corners)
    for function in context.progress.counted("function", list(listed | proved)):
        union(listed[function], proved[function], f"the parts with the function {show(function)}")
    return {"faces": tuple((entry["function"], frozen(entry["pieces"])) for entry in entries)}


def region(context: Context, parts: Parts, evidence: object) -> Record:
    """Only after `faces`."""
    found = record(level=context.numbers.rational, pieces=pieces_term(context))(evidence)
    at("pieces", require_region, parts, found["level"], found["pieces"])
    return {"region": frozen(found["pieces"]), "at_most": found["level"]}


def short_centers(context: Context, parts: Parts, radius: Fraction, evidence: object) -> Record:
    """Only after `faces` and the radius."""
    found = record(pieces=pieces_term(context))(evidence)
    at("pieces", require_region, parts, radius, found["pieces"])
    return {"centers": frozen(found["pieces"])}


def require_region(parts: Parts, level: Fraction, pieces: list[Shape]) -> None:
    proved = [not_positive(part.corners, (a, b, c - level)) for part, (a, b, c) in parts.exact]
    union(pieces, [shape for shape in proved if shape], f"the set where R is at most {show(level)}")


def periphery(context: Context, parts: Parts, diameter: Fraction, evidence: object) -> Record:
    """Only after the diameter."""
    pieces = pieces_term(context)(evidence)
    for part, function in parts.ceilings:
        greatest = part.extreme(max, function)
        if greatest >= diameter:
            raise Rejected("ceiling", f"part {part.part} reaches {show(greatest)}, not below {show(diameter)}")
    proved = [not_positive(part.corners, (-a, -b, diameter - c)) for part, (a, b, c) in parts.exact]
    union(pieces, [shape for shape in proved if shape], f"the set where R is {show(diameter)}")
    return {"periphery": frozen(pieces)}


def not_positive(shape: Shape, function: Function) -> Shape:
    return up_to_zero(shape, function_at(function, shape))
