"""Wide cells, which can be left only through their gates (Lemma 4), and the rules `shape` and `leg`."""

from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from .cells import Leg
from .context import Context
from .convex import Line, Point, Shape, holds, hull, line_at, slices_at
from .domain import Domain, Located, Piece
from .maps import Map
from .reader import Record, Term, index, later, list_of, not_empty, one_of, record
from .refusal import Rejected, at, show
from .sweep import DOWN, UP, Trapezoid


class Gate(NamedTuple):
    trapezoid: Trapezoid
    way: int  # which side of the trapezoid it is
    portal: Located
    post: Located
    width: Fraction


class WideShape(NamedTuple):
    """An entry of `shapes` that meets the rule `shape`."""

    corners: Shape
    slices: list[Piece]
    legs: list[Line]
    known: set[Point]  # points of the shape that need no further test


def wide_cell_term(context: Context) -> Term[Record]:
    numbers, trapezoid = context.numbers, index(context.domain.trapezoids)
    gate = record(trapezoid=trapezoid, side=one_of(bottom=DOWN, top=UP), portal=one_of(left="left", right="right"))

    def convert(value: object) -> Record:
        found = record(gates=not_empty(list_of(gate)), shapes=later)(value)
        entry = record(
            points=not_empty(list_of(numbers.point)),
            trapezoids=not_empty(list_of(trapezoid)),
            legs=list_of(numbers.line, len(found["gates"])),
        )
        return found | {"shapes": at("shapes", not_empty(list_of(entry)), found["shapes"])}

    return context.from_version(3, "a wide cell", convert)


class WideCell:
    """The rule `leg` needs maps, so it is left to the caller."""

    def __init__(self, domain: Domain, gates: list[Record], shapes: list[Record]) -> None:
        self.gates = [gate(**keys) for keys in gates]
        self.portals = [each.portal for each in self.gates]
        self.shapes = at("shapes", list_of(lambda keys: shape(**keys)), shapes)
        listed = {trapezoid for keys in shapes for trapezoid in keys["trapezoids"]}
        self.trapezoids = behind_gates(domain, listed, self.gates)

    def legs_to(self, facet: Piece, keys: Record) -> list[Leg]:
        """The leg for each portal, if Lemma 4 holds from the points of this `moving` step to the facet."""
        corners, _, legs, known = self.shapes[keys["shape"]]
        for point in keys["points"]:
            if point not in known and not holds(corners, point):
                raise Rejected("moving", f"the point {show(point)} is not in the shape")
            known.add(point)
        if facet.trapezoid in self.trapezoids:
            raise Rejected("moving", f"trapezoid {facet.trapezoid.number} of the facet is one of the cell's")
        return [partial(line_at, line) for line in legs]


def gate(trapezoid: Trapezoid, side: int, portal: str) -> Gate:
    ends = trapezoid.sides[side]
    left, right = (Located(trapezoid, (x, ends.y)) for x in (ends.x0, ends.x1))
    own, post = (left, right) if portal == "left" else (right, left)
    return Gate(trapezoid, side, own, post, ends.x1 - ends.x0)


def behind_gates(domain: Domain, listed: set[Trapezoid], gates: list[Gate]) -> set[Trapezoid]:
    """The trapezoids of the cell: all that a walk from the listed ones reaches without passing a gate."""
    shut = {(each.trapezoid, each.way) for each in gates}
    members, waiting = set(listed), list(listed)
    reached_chords = set()
    while waiting:
        member = waiting.pop()
        for way, side in enumerate(member.sides):
            if side.chord not in reached_chords and (member, way) not in shut:
                reached_chords.add(side.chord)
                chord = domain.chords[side.chord]
                for others, their_way in (chord.below, UP), (chord.above, DOWN):
                    for other in others:
                        if other not in members and (other, their_way) not in shut:
                            members.add(other)
                            waiting.append(other)
    return members


def shape(points: list[Point], trapezoids: list[Trapezoid], legs: list[Line]) -> WideShape:
    for lower, upper in pairwise(trapezoids):
        if upper.bottom.y != lower.top.y:
            raise Rejected("shape", f"trapezoid {upper.number} does not begin at the height where {lower.number} ends")
    if max(y for _, y in points) > trapezoids[-1].top.y:
        raise Rejected("shape", "it reaches above its last trapezoid")
    corners, slices = hull(points), []
    parts = slices_at(corners, [trapezoid.top.y for trapezoid in trapezoids])
    for trapezoid, part in zip(trapezoids, parts):  # what lies below the first is left in its slice, and refused there
        if not part:
            raise Rejected("shape", f"its slice in trapezoid {trapezoid.number} is empty")
        for corner in part:
            if not trapezoid.holds(corner):
                raise Rejected("shape", f"the corner {show(corner)} of a slice is not in trapezoid {trapezoid.number}")
        slices.append(Piece(trapezoid, part))
    return WideShape(corners, slices, legs, set(points))


def require_legs(shapes: list[WideShape], which: int, width: Fraction, from_post: Map) -> None:
    """The rule `leg` for one gate, in all shapes of its cell."""
    for number, (_, slices, legs, _) in enumerate(shapes):
        at(f"shapes[{number}].legs[{which}]", leg, legs[which], slices, width, from_post)


def leg(line: Line, slices: list[Piece], width: Fraction, from_post: Map) -> None:
    a, b, c = line
    needed = c + width
    for piece in slices:
        if all(sigma == a and tau == b and constant >= needed for sigma, tau, constant in from_post.bounds(piece)):
            continue  # parallel planes compare at every corner as they do at the origin
        for corner, low in zip(piece.corners, from_post.low(piece), strict=True):
            value = line_at(line, corner)
            if value + width > low:
                raise Rejected("leg", f"it is {show(value)} at the corner {show(corner)}, above {show(low - width)}")
