"""The witnesses: two points at the claimed distance, or a point whose farthest is at that distance.

With a path, the first are the rules `pair` and `distance`, and the second the rules `center` and `eccentricity`.
"""

from fractions import Fraction

from .context import Context
from .convex import Point
from .domain import Located
from .paths import path
from .reader import Record, list_of, record
from .refusal import Rejected, at, show


def distance(context: Context, claim: Fraction, evidence: object) -> Record:
    point = context.numbers.point
    found = record(pair=list_of(point, 2), path=list_of(point))(evidence)
    return {"distance": claim, "ends": pair_with_path(context, "distance", claim, found)}


def eccentricity(context: Context, claim: Fraction, evidence: object) -> Record:
    point = context.numbers.point
    found = record(point=point, farthest=point, path=list_of(point))(evidence)
    farthest_with_path(context, "eccentricity", claim, found, "point")
    return {"eccentricity": claim, "point": found["point"], "farthest_from_point": found["farthest"]}


def pair_with_path(context: Context, rule: str, claim: Fraction, found: Record) -> tuple[Point, Point]:
    s, t = at("pair", list_of(context.domain.locate), found["pair"])
    at("pair", require_distance, context, rule, claim, s, t)
    at("path", path, context.domain, found["path"], s, t, claim)
    return s.point, t.point


def farthest_with_path(context: Context, rule: str, claim: Fraction, found: Record, key: str) -> None:
    """The point itself is under the given key."""
    start = at(key, context.domain.locate, found[key])
    farthest = at("farthest", context.domain.locate, found["farthest"])
    at(key, require_farthest, context, rule, claim, start, farthest)
    at("path", path, context.domain, found["path"], start, farthest, claim)


def require_distance(context: Context, rule: str, claim: Fraction, s: Located, t: Located) -> None:
    length = context.map_from(s).distance(t)
    if length != claim:
        raise Rejected(rule, f"the distance is {show(length)}, not {show(claim)}")


def require_farthest(context: Context, rule: str, claim: Fraction, start: Located, farthest: Located) -> None:
    distances = context.map_from(start)
    length = distances.distance(farthest)
    if length != claim:
        raise Rejected(rule, f"the distance to 'farthest' is {show(length)}, not {show(claim)}")
    for piece in context.progress.counted("trapezoid", context.domain.pieces):
        trapezoid = piece.trapezoid
        if distances.near(trapezoid) + trapezoid.span > claim and (far := distances.far(piece)) > claim:
            raise Rejected(rule, f"trapezoid {trapezoid.number} reaches the distance {show(far)}")
