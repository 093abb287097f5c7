"""A Hypothesis strategy for domains.

Hypothesis shrinks by lowering the numbers that were drawn, and a lower seed gives no simpler domain. So after a domain
of some family, a byte is drawn for each hole and each vertex, where 0 drops it, and one that chooses how coarse the
coordinates are, where 0 is the coarsest. Few are 0 by chance, so most of a family's special places stay.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice, product
from typing import TYPE_CHECKING

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.oracle.making.cases import select
from exactl1.oracle.making.families import generate
from exactl1.oracle.making.moves import Sketch, coarser
from exactl1.oracle.making.shrink import Size, problem_of

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

_FEWEST_VERTICES, _MOST_VERTICES = 3, 1000
"""Hypothesis limits how much one example may draw."""

_Place = tuple[int, int]
"""The number of a ring, and that of a vertex in it."""


def domains(
    *, families: str | Iterable[str] = (), max_vertices: int = 40, holes: int | None = None
) -> "SearchStrategy[Domain]":
    """Valid domains of the families of `generate`, exact in binary64. A failing one shrinks to a simpler shape.

    `max_vertices` is approximate, as `vertices` is for `generate`. With `holes`, every domain has exactly so many, and
    with 0 it is a simple polygon.
    """
    try:
        from hypothesis import strategies
    except ImportError:
        raise InputError('domains needs Hypothesis: run pip install ".[hypothesis]" in a clone of exactl1') from None
    coerce.integer(max_vertices, "max_vertices")
    if holes is not None:
        coerce.integer(holes, "holes")
    if not _FEWEST_VERTICES <= max_vertices <= _MOST_VERTICES:
        raise InputError(f"max_vertices must be from {_FEWEST_VERTICES} to {_MOST_VERTICES}, not {max_vertices}")
    names = select(0, coerce.texts(families, "families"), None, holes).families
    sizes_and_families = list(product(range(_FEWEST_VERTICES, max_vertices + 1), names))

    @strategies.composite
    def domains(draw: "DrawFn") -> Domain:
        # Each kind of thing is drawn once: Hypothesis would spend most examples on copying one draw over another.
        vertices, family = draw(strategies.sampled_from(sizes_and_families))
        whole = generate(family, seed=draw(strategies.integers(0, 2**31 - 1)), vertices=vertices, holes=holes)
        rings = oriented_rings(whole)
        count = len(rings) + whole.vertex_count
        marks = iter(draw(strategies.binary(min_size=count, max_size=count)))
        unwanted_holes = [number for number in range(1, len(rings)) if next(marks) == 0 and holes is None]
        unwanted_vertices = [place for place in _places(rings) if next(marks) == 0]
        grain = next(marks)
        native = _coarsened(_thinned(whole, unwanted_holes, unwanted_vertices), grain).to_native()
        # Built in this way, a failing example is printed as a call that can be pasted.
        return draw(strategies.builds(Domain, strategies.just(native["outer"]), strategies.just(native["holes"])))

    return domains()


def _places(rings: Sequence[Sequence[XY]]) -> list[_Place]:
    return [(number, k) for number, ring in enumerate(rings) for k in range(len(ring))]


def _thinned(whole: Domain, holes: list[int], vertices: list[_Place]) -> Domain:
    """The domain without as many of these holes and vertices as it can lose and stay valid."""
    rings = oriented_rings(whole)

    def without(dropped: Collection[_Place]) -> Domain | None:
        rest = [
            tuple(p for k, p in enumerate(ring) if (number, k) not in dropped)
            for number, ring in enumerate(rings)
            if number not in holes
        ]
        return _domain_of(Sketch(tuple(rest), ()), whole)

    # In a narrow passage, vertices can go only together.
    if (without_all := without(set(vertices))) is not None:
        return without_all
    best = without(()) or whole
    gone: set[_Place] = set()
    before = None
    while best is not before:
        before = best
        for place in vertices:
            if place not in gone and (thinner := without(gone | {place})):
                best = thinner
                gone.add(place)
    return best


def _coarsened(domain: Domain, grain: int) -> Domain:
    """The first valid and simpler one of the shrinker's roundings, from this number on; most grains are beyond all."""
    sketch = Sketch(oriented_rings(domain), ())
    at_the_origin = sketch.shifted(-sketch.values(0)[0], -sketch.values(1)[0])
    for rounded in islice(coarser(at_the_origin), grain, None):
        if Size.of(rounded) < Size.of(sketch) and (simpler := _domain_of(rounded, domain)):
            return simpler
    return domain


def _domain_of(sketch: Sketch, model: Domain) -> Domain | None:
    problem = problem_of(sketch, model)
    return None if problem is None else problem.domain
