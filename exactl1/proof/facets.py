"""The cover by facets: with the radius known, cut each trapezoid until one witness serves each part."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, Polygon, inner_point, split
from exactl1.exact.point import XY, Point
from exactl1.solvers.pruned.envelope import Envelope
from exactl1.solvers.pruned.lap import Lap, Passage
from exactl1.solvers.pruned.witnesses import Fixed, Witness, ranked, within_reach


class FixedFacet(NamedTuple):
    source: XY


class MovingFacet(NamedTuple):
    cell: Cell
    points: tuple[XY, ...]


FacetStep = Linear | FixedFacet | MovingFacet | Passage
"""A cut, or one of the rules `fixed`, `moving` and `lap`."""


class FacetEntry(NamedTuple):
    steps: tuple[FacetStep, ...]
    trapezoids: list[int]
    """Those that the steps serve."""


def cover_domain(trapezoids: list[Trapezoid], envelope: Envelope, radius: mpq) -> list[FacetEntry]:
    """The entries of the cover, in the order of their first trapezoids."""
    served: dict[tuple[FacetStep, ...], list[int]] = {}
    for distances in envelope.end_maps:  # nearly all trapezoids are wholly beyond the radius from one end of the pair
        near = distances.nearer(radius)
        if far := [t.index for t in trapezoids if t not in near]:
            one_step = (FixedFacet(distances.source.point),)
            served[one_step] = far
        trapezoids = [t for t in trapezoids if t in near]
    for done, t in enumerate(trapezoids):
        progress.status(f"facets: trapezoid {done} of {len(trapezoids)}")
        served.setdefault(tuple(cover_trapezoid(t, envelope.witnesses[t.index], radius)), []).append(t.index)
    entries = [FacetEntry(steps, sorted(numbers)) for steps, numbers in served.items()]
    return sorted(entries, key=lambda entry: entry.trapezoids[0])


def cover_trapezoid(t: Trapezoid, witnesses: list[Witness], radius: mpq) -> list[FacetStep]:
    """The witnesses' maximum must be at least the radius on all of the trapezoid."""
    for witness in witnesses:  # most trapezoids are wholly beyond the radius from one point
        if isinstance(witness, Fixed) and witness.distances.floor(t) >= radius:
            return [FixedFacet(witness.distances.source.point)]
    steps: list[FacetStep] = []
    stack = [(t.polygon(), witnesses)]
    while stack:
        polygon, witnesses = stack.pop()
        witnesses = within_reach(witnesses, radius, t, polygon)
        step = _step(t, polygon, witnesses, radius)
        steps.append(step)
        if isinstance(step, Linear):
            stack += [(part, witnesses) for part in reversed(split(polygon, step))]
    return steps


def _step(t: Trapezoid, polygon: Polygon, witnesses: list[Witness], radius: mpq) -> FacetStep:
    """A witness that serves the whole polygon. Failing that, a cut that helps the best one at its middle."""
    q = inner_point(polygon)
    cuts = []
    for _, witness in ranked(witnesses, radius, q, t, polygon):
        low, linear = min((min(map(linear.at, polygon)), linear) for linear in witness.linears(t, polygon))
        if low < radius:
            cuts.append(witness.crease(t, polygon) or linear.plus(-radius))
        elif isinstance(witness, Fixed):
            return FixedFacet(witness.distances.source.point)
        elif isinstance(witness, Lap):
            return witness.passage
        else:
            return MovingFacet(witness.cell, witness.points(t, polygon, lambda length: length >= radius))
    if not cuts:
        raise InternalError(f"no witness shows that the eccentricity of {Point(*q)} is at least {radius}")
    return cuts[0]
