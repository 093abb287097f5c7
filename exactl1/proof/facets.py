"""The cover by facets: with the radius known, cut each trapezoid until one witness serves each part."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, Polygon, inner_point, split
from exactl1.exact.point import XY, Point
from exactl1.solvers.pruned.witnesses import Fixed, Witness, ranked


class FixedFacet(NamedTuple):
    source: XY


class MovingFacet(NamedTuple):
    cell: Cell
    points: tuple[XY, ...]


FacetStep = Linear | FixedFacet | MovingFacet


def cover_trapezoid(t: Trapezoid, witnesses: list[Witness], radius: mpq) -> list[FacetStep]:
    """The witnesses' maximum must be at least the radius on all of the trapezoid."""
    for witness in witnesses:  # most trapezoids are wholly beyond the radius from one point
        if isinstance(witness, Fixed) and witness.distances.floor(t) >= radius:
            return [FixedFacet(witness.distances.source.point)]
    steps: list[FacetStep] = []
    stack = [t.polygon()]
    while stack:
        polygon = stack.pop()
        steps.append(step := _step(t, polygon, witnesses, radius))
        if isinstance(step, Linear):
            stack += reversed(split(polygon, step))
    return steps


def _step(t: Trapezoid, polygon: Polygon, witnesses: list[Witness], radius: mpq) -> FacetStep:
    q = inner_point(polygon)
    cuts = []
    for _, witness in ranked(witnesses, radius, q, t, polygon):
        low, linear = min((min(map(linear.at, polygon)), linear) for linear in witness.linears(t, polygon))
        if low < radius:
            cuts.append(witness.crease(t, polygon) or linear.plus(-radius))
        elif isinstance(witness, Fixed):
            return FixedFacet(witness.distances.source.point)
        else:
            return MovingFacet(witness.cell, tuple(witness.points(t, polygon, radius)))
    if not cuts:
        raise InternalError(f"no witness shows that the eccentricity of {Point(*q)} is at least {radius}")
    return cuts[0]
