"""Cutting a trapezoid into facets, on each of which one witness shows that the eccentricity is at least the radius."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import ZERO, Linear, Polygon, inner_point, split
from exactl1.exact.point import XY
from exactl1.search.steps import FacetStep, FixedFacet, MovingFacet
from exactl1.search.wide import WideCells
from exactl1.search.witnesses import Fixed, Moving, Witness, ranked, within_reach


class _Facet(NamedTuple):
    witness: Witness
    points: tuple[XY, ...] = ()
    """Those of a moving witness that the facet uses."""

    def step(self) -> FacetStep:
        if isinstance(self.witness, Fixed):
            return FixedFacet(self.witness.distances.source.point)
        return MovingFacet(self.witness.cell, self.points)


Cutting = list[Linear | _Facet]
"""The cuts and the facets of one trapezoid, in the order of the certificate's steps."""


def steps_of(cutting: Cutting) -> tuple[FacetStep, ...]:
    return tuple(entry if isinstance(entry, Linear) else entry.step() for entry in cutting)


def cut_into_facets(t: Trapezoid, radius: mpq, witnesses: list[Witness], wide: WideCells) -> Cutting | None:
    """None if at some point neither a witness nor a wide cell reaches the radius.

    The wide cells are asked first, since their witnesses cost the checker no further map.
    """
    cutting: Cutting = []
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
        if facet := _facet(t, polygon, radius, chain([best], far_from_q)):
            cutting.append(facet)
            continue
        crease = best.crease(t, polygon)
        cutting.append(line := crease or _limit(best.linears(t, polygon), q, polygon, radius))
        first, second = split(polygon, line)
        stack.append((second, witnesses))
        if crease is None and (facet := _facet(t, first, radius, [best])):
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


def _facet_alike(model: _Facet, t: Trapezoid, polygon: Polygon, radius: mpq) -> _Facet | None:
    """The model's own points are the quickest to test, and trapezoids with the same steps share an entry."""
    witness, points = model
    if not witness.holds_in(t):
        return None
    if isinstance(witness, Moving) and witness.serves(t, polygon, points, radius):
        return model
    return _facet(t, polygon, radius, [witness])


def _facet(t: Trapezoid, polygon: Polygon, radius: mpq, witnesses: Iterable[Witness]) -> _Facet | None:
    """The polygon as a facet, if one of the witnesses serves all of it."""
    for witness in witnesses:
        if any(linear.at(corner) < radius for linear in witness.linears(t, polygon) for corner in polygon):
            continue
        if isinstance(witness, Fixed):
            return _Facet(witness)
        return _Facet(witness, witness.points(t, polygon, lambda length: length >= radius))
    return None


def _limit(linears: list[Linear], q: XY, polygon: Polygon, radius: mpq) -> Linear:
    """The line at which a function falls below the radius: of several, the soonest on the way from q to a corner.

    The line's function is at most 0 on q's side.
    """
    values = [(linear.at(q), min(map(linear.at, polygon)), linear) for linear in linears]
    _, first = min(((at_q - radius) / (at_q - low), linear) for at_q, low, linear in values if low < radius)
    return Linear(ZERO, ZERO, radius).minus(first)
