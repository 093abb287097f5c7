"""Cutting a trapezoid into facets, on each of which one witness shows that the eccentricity is at least the radius."""

from collections.abc import Iterable

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import Linear, Polygon, inner_point, split
from exactl1.search.lap import Lap
from exactl1.search.steps import FacetStep, FixedFacet, MovingFacet
from exactl1.search.wide import WideCells
from exactl1.search.witnesses import Fixed, Witness, ranked, within_reach


def cut_into_facets(t: Trapezoid, radius: mpq, witnesses: list[Witness], wide: WideCells) -> list[FacetStep] | None:
    """The steps for the trapezoid. None if at some point neither a witness nor a wide cell reaches the radius.

    The wide cells are asked first, since their witnesses cost the checker no further map.
    """
    steps: list[FacetStep] = []
    stack = [(t.polygon(), witnesses)]
    while stack:
        polygon, witnesses = stack.pop()
        q = inner_point(polygon)
        if found := wide.farthest(q, t, radius, polygon):
            step = _next_step(t, polygon, [found.witness], radius)
        else:
            witnesses = within_reach(witnesses, radius, t, polygon)
            step = _next_step(t, polygon, (witness for _, witness in ranked(witnesses, radius, q, t, polygon)), radius)
        if step is None:
            return None
        steps.append(step)
        if isinstance(step, Linear):
            stack += [(part, witnesses) for part in reversed(split(polygon, step))]
    return steps


def _next_step(t: Trapezoid, polygon: Polygon, witnesses: Iterable[Witness], radius: mpq) -> FacetStep | None:
    """One of the witnesses that serves the whole polygon. Failing that, a cut that helps the first one."""
    cut = None
    for witness in witnesses:
        low, linear = min((min(map(linear.at, polygon)), linear) for linear in witness.linears(t, polygon))
        if low < radius:
            cut = cut or witness.crease(t, polygon) or linear.plus(-radius)
        elif isinstance(witness, Fixed):
            return FixedFacet(witness.distances.source.point)
        elif isinstance(witness, Lap):
            return witness.passage
        else:
            return MovingFacet(witness.cell, witness.points(t, polygon, lambda length: length >= radius))
    return cut
