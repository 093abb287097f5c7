"""Facets: convex polygons on each of which one witness shows that the eccentricity is at least a linear function."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import Linear, Polygon, constant, inner_point, split
from exactl1.exact.point import XY
from exactl1.search.steps import FacetStep, FixedFacet, MovingFacet
from exactl1.search.wide import WideCells
from exactl1.search.witnesses import Fixed, Moving, Witness, ranked, within_reach


class Facet(NamedTuple):
    witness: Witness
    points: tuple[XY, ...] = ()
    """Those of a moving witness that the facet uses."""

    def step(self) -> FacetStep:
        if isinstance(self.witness, Fixed):
            return FixedFacet(self.witness.distances.source.point)
        return MovingFacet(self.witness.cell, self.points)


Cutting = list[Linear | Facet]
"""The cuts and the facets of one trapezoid, in the order of the certificate's steps."""


def steps_of(cutting: Cutting) -> tuple[FacetStep, ...]:
    return tuple(entry if isinstance(entry, Linear) else entry.step() for entry in cutting)


def cut_into_facets(t: Trapezoid, radius: mpq, witnesses: list[Witness], wide: WideCells) -> Cutting | None:
    """None if at some point neither a witness nor a wide cell reaches the radius.

    The wide cells are asked first, since their witnesses cost the checker no further map.
    """
    cutting: Cutting = []
    level = constant(radius)
    stack = [(t.polygon(), witnesses)]
    while stack:
        polygon, witnesses = stack.pop()
        q = inner_point(polygon)
        if found := wide.farthest(q, t, radius, polygon, of_any_cell=True):
            far_from_q: Iterator[Witness] = iter([found.witness])
        else:
            witnesses = within_reach(witnesses, radius, t, polygon)
            far_from_q = (witness for _, witness in ranked(witnesses, radius, q, t, polygon))
        if (best := next(far_from_q, None)) is None:
            return None
        if facet := facet_of(t, polygon, level, chain([best], far_from_q)):
            cutting.append(facet)
            continue
        crease = best.crease(t, polygon)
        cutting.append(line := crease or limit_of(best.linears(t, polygon), q, polygon, level))
        first, second = split(polygon, line)
        stack.append((second, witnesses))
        if crease is None and (facet := facet_of(t, first, level, [best])):
            cutting.append(facet)
        else:
            stack.append((first, witnesses))
    return cutting


def cut_alike(model: Cutting, t: Trapezoid, radius: mpq) -> Cutting | None:
    """Cut the trapezoid along the lines of another's cutting. None unless the same witnesses serve its facets."""
    cutting: Cutting = []
    stack = [t.polygon()]
    for entry in model:
        polygon = stack.pop()
        if isinstance(entry, Linear):
            first, second = split(polygon, entry)
            stack += second, first
            if first and second:
                cutting.append(entry)
        elif polygon:
            if (facet := _facet_alike(entry, t, polygon, radius)) is None:
                return None
            cutting.append(facet)
    return cutting


def _facet_alike(model: Facet, t: Trapezoid, polygon: Polygon, radius: mpq) -> Facet | None:
    """The model's own points are the quickest to test, and trapezoids with the same steps share an entry."""
    witness, points = model
    if not witness.holds_in(t):
        return None
    if isinstance(witness, Moving) and witness.serves(t, polygon, points, radius):
        return model
    return facet_of(t, polygon, constant(radius), [witness])


def facet_of(t: Trapezoid, polygon: Polygon, level: Linear, witnesses: Iterable[Witness]) -> Facet | None:
    """The polygon as a facet, if one of the witnesses reaches the level on all of it."""
    needed = [(corner, level.at(corner)) for corner in polygon]
    for witness in witnesses:
        linears = witness.linears(t, polygon)
        if any(linear.at(corner) < value for linear in linears for corner, value in needed):
            continue
        if isinstance(witness, Fixed):
            return Facet(witness)
        return Facet(witness, witness.points(t, polygon, lambda length, corner: length >= level.at(corner)))
    return None


def limit_of(linears: list[Linear], q: XY, polygon: Polygon, level: Linear) -> Linear:
    """The line at which a function falls below the level: of several, the soonest on the way from q to a corner.

    The line's function is at most 0 on q's side.
    """
    leads = [linear.minus(level) for linear in linears]
    values = [(lead.at(q), min(map(lead.at, polygon)), lead) for lead in leads]
    _, first = min((at_q / (at_q - low), lead) for at_q, low, lead in values if low < 0)
    return first.negated()
