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
from exactl1.oracle.cases import Request
from exactl1.oracle.families import generate
from exactl1.oracle.problem import Problem
from exactl1.oracle.shrinking import Proposal, Size, coarser, problem_of

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

_FEWEST_VERTICES, _MOST_VERTICES = 3, 1000
"""The range of `max_vertices`. Hypothesis limits how much one example may draw."""

_Place = tuple[int, int]
"""The number of a ring, and that of a vertex in it."""


def domains(
    *, families: str | Iterable[str] = (), max_vertices: int = 40, holes: int | None = None
) -> "SearchStrategy[Domain]":
    """Return a Hypothesis strategy for the domains of `generate`.

    Hypothesis shrinks a failing domain by removing holes and vertices and by rounding coordinates. It prints the result
    as a call of `Domain` that can be pasted into a test. This function needs the extra `hypothesis`.

    Args:
        families: The name of a family, or several. By default, all that allow the number of holes.
        max_vertices: About how many vertices a domain has at most, from 3 to 1,000. Each family has a least size.
        holes: Exactly how many holes each domain has; 0 gives simple polygons. By default the number varies.

    Returns:
        A strategy for valid domains whose coordinates are exact in doubles.

    Raises:
        InputError: If Hypothesis is not installed, if a family is unknown or does not allow the number of holes, or if
            an argument has the wrong type or is out of range.

    Example:
        >>> import exactl1
        >>> from exactl1.oracle import domains
        >>> from hypothesis import HealthCheck, given, settings
        >>> @settings(max_examples=10, deadline=None, suppress_health_check=[HealthCheck.too_slow])
        ... @given(domains(holes=0, max_vertices=12))
        ... def test_the_radius_is_half_the_diameter(domain):
        ...     result = exactl1.solve(domain)
        ...     assert result.radius == result.diameter / 2
        >>> test_the_radius_is_half_the_diameter()
    """
    try:
        from hypothesis import strategies  # an optional extra
    except ImportError:
        raise InputError('domains needs Hypothesis: run pip install ".[hypothesis]" in a clone of exactl1') from None
    coerce.integer(max_vertices, "max_vertices")
    if holes is not None:
        coerce.integer(holes, "holes")
    if not _FEWEST_VERTICES <= max_vertices <= _MOST_VERTICES:
        raise InputError(f"max_vertices must be from {_FEWEST_VERTICES} to {_MOST_VERTICES}, not {max_vertices}")
    names = Request(families=coerce.texts(families, "families"), holes=holes).selection().families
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
        return _domain_of(Proposal(tuple(rest), ()), whole)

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
    """The first valid and simpler rounding by `coarser`, after skipping `grain` of them. Most grains skip all."""
    proposal = Proposal(oriented_rings(domain), ())
    at_the_origin = proposal.shifted(-proposal.values(0)[0], -proposal.values(1)[0])
    for rounded in islice(coarser(at_the_origin), grain, None):
        if Size.of(rounded) < Size.of(proposal) and (simpler := _domain_of(rounded, domain)):
            return simpler
    return domain


def _domain_of(proposal: Proposal, model: Domain) -> Domain | None:
    problem = problem_of(proposal, Problem(model))
    return None if problem is None else problem.domain
