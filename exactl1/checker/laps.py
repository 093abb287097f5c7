"""The rule `lap`: from each point of a facet, every closed path that is odd about one trapezoid is at least 2r long."""

from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from .context import Context
from .domain import Domain, Piece
from .facets import Facet
from .maps import Map
from .reader import Record, Term, index, record
from .refusal import Rejected, at, show
from .rows import NO_TRAPEZOID, Arrival
from .sweep import Side, Trapezoid


class Lap(NamedTuple):
    """The keys of a step: a trapezoid, and the anchors on its two sides."""

    trapezoid: Trapezoid
    bottom: Fraction
    top: Fraction


def lap_term(context: Context) -> Term[Record]:
    anchor = context.numbers.rational
    keys = record(trapezoid=index(context.domain.trapezoids), bottom=anchor, top=anchor)
    return context.from_version(2, "the rule 'lap'", keys)


def judge_laps(context: Context, radius: Fraction, facets: list[Facet]) -> None:
    """Facets with the same lap are judged together, so that its two cut maps are needed only once."""
    by_lap: dict[Lap, list[Facet]] = defaultdict(list)
    for facet in facets:
        by_lap[Lap(**facet.step.keys)].append(facet)
    for keys, group in context.progress.counted("lap", by_lap.items()):
        from_bottom, from_top = context.cut_maps.get(keys) or at(group[0].step.place, cut_maps, context.domain, keys)
        for facet in group:
            at(facet.step.place, lap, radius, facet.piece, keys, from_bottom, from_top)


def cut_maps(domain: Domain, keys: Lap) -> tuple[Map, Map]:
    trapezoid = keys.trapezoid
    return cut_map(domain, trapezoid, trapezoid.bottom, keys.bottom), cut_map(
        domain, trapezoid, trapezoid.top, keys.top
    )


def cut_map(domain: Domain, trapezoid: Trapezoid, side: Side, anchor: Fraction) -> Map:
    """The map that has the value -|x - anchor| on the side, and in which no cone crosses the trapezoid."""
    if not side.x0 <= anchor <= side.x1:
        raise Rejected("lap", f"the anchor {show(anchor)} is not on its side")
    left: Arrival = side.x0 - anchor, side.x0, side.chord, 0, NO_TRAPEZOID
    right: Arrival = anchor - side.x1, side.x1, side.chord, 0, NO_TRAPEZOID
    return Map(domain, [left, right], barred=trapezoid)


def lap(radius: Fraction, facet: Piece, keys: Lap, from_bottom: Map, from_top: Map) -> None:
    if facet.trapezoid is keys.trapezoid:
        raise Rejected("lap", "the facet is in the lap's own trapezoid")
    if not (from_bottom.cones(facet.trapezoid) and from_top.cones(facet.trapezoid)):
        raise Rejected("lap", f"trapezoid {facet.trapezoid.number} is not reached from both sides")
    passage = abs(keys.top - keys.bottom) + keys.trapezoid.height
    for corner, below, above in zip(facet.corners, from_bottom.low(facet), from_top.low(facet)):
        bound = below + passage + above
        if bound < 2 * radius:
            raise Rejected("lap", f"the corner {show(corner)} gives {show(bound)}, below twice {show(radius)}")
