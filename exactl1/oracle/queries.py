"""The queries of a case: pairs of points of the domain that doubles hold exactly.

An edition never changes. So a choice may depend on distances, which are unique, but never on the path or the farthest
point that the solver happens to find.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, cycle, product

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain, Edge, decomposition, edges_of
from exactl1.exact.point import XY, l1, turn
from exactl1.exact.shapes import holds
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.places import corners_of, extent_of, near_misses
from exactl1.oracle.problem import Problem, Query, negative_zeros, signed
from exactl1.oracle.query_ends import ORIGIN, inner_points, point_beside, point_on, random_point

QUERIES = 8
_CANDIDATES = 12
"""The number of random points from which ends are chosen."""
_NEIGHBOURS = 4
"""How many edges before an edge and after it are searched for a point behind it."""
_MOST_PROBED = 200
"""The number of vertices that are searched for near misses. A larger domain is sampled."""
_SLIGHT = mpq(1, 2**16)
"""What counts as nearly 0, as a share of the extent or as an angle."""


def random_queries(problem: Problem, rng: SeededRandom) -> tuple[Query, ...]:
    """Queries whose ends are independent of each other. About half of them need no detour."""
    domain, edges = problem.domain, edges_of(problem.domain)
    return tuple((random_point(rng, domain, edges), random_point(rng, domain, edges)) for _ in range(QUERIES))


def aimed_queries(problem: Problem, rng: SeededRandom) -> tuple[Query, ...]:
    """One query across the whole domain, six at its special places, and one along an edge or at random.

    All but the last need a detour wherever one is found: their distance exceeds the plain L1 distance.
    """
    if any(any(negative_zeros(p)) for ring in problem.rings for p in ring):
        return _aimed_at_zeros(problem, rng)
    aiming, places = _Aiming(problem.domain, rng), cycle(_special_places(problem.domain, rng))
    for kind in (
        aiming.from_the_place,
        aiming.through,
        aiming.from_beside_an_edge,
        aiming.through,
        aiming.from_an_edge,
    ):
        aiming.take_a_detour(kind(next(places)))
    aiming.take_a_detour((q, p) for p, q in aiming.from_the_place(next(places)))
    return *aiming.queries, aiming.along(aiming.edges_at(next(places))[0]) if rng.flip() else aiming.at_random()


def _aimed_at_zeros(problem: Problem, rng: SeededRandom) -> tuple[Query, ...]:
    """Queries from points and along edges on the axes. Where it can be, an end is written unlike any vertex."""
    domain, written = problem.domain, {(p, negative_zeros(p)) for ring in problem.rings for p in ring}
    aiming, on_an_axis = _Aiming(domain, rng), sorted({p for p, _ in written if 0 in p})
    contacts = [p for p in on_an_axis if p in decomposition(domain).touches]
    for kind, places in ((aiming.from_the_place, contacts), (aiming.from_the_place, on_an_axis)) * 2:
        aiming.take_a_detour(kind(rng.choose(places or on_an_axis)))
    edges = [(p, q) for p, q in edges_of(domain) if p[0] == q[0] == 0 or p[1] == q[1] == 0]
    walks = [aiming.along(edge) for edge in rng.shuffled(edges)]
    queries = [*aiming.queries, *walks, *(aiming.at_random() for _ in range(QUERIES))][:QUERIES]

    def with_other_signs(p: XY) -> XY:
        ways = [signed(p, signs) for signs in product((False, True), repeat=2)]
        return rng.choose([way for way in ways if (p, negative_zeros(way)) not in written] or ways)

    return tuple((with_other_signs(p), with_other_signs(q)) for p, q in queries)


class _Aiming:
    """Collects queries that need a detour, starting with one across the whole domain."""

    def __init__(self, domain: Domain, rng: SeededRandom) -> None:
        self._domain = domain
        self._rng = rng
        self._edges = edges_of(domain)
        self._reach = _SLIGHT * extent_of(domain)
        vertices = sorted({p for p, _ in self._edges})
        one_end = max(vertices, key=partial(self._distance, rng.choose(vertices)))
        across = one_end, max(vertices, key=partial(self._distance, one_end))
        self._ends = [*across, *(random_point(rng, domain, self._edges) for _ in range(_CANDIDATES))]
        self._inner_ends = inner_points(rng, domain, self._edges)[:_CANDIDATES]
        self.queries: list[Query] = [across]

    def take_a_detour(self, wanted: Iterable[Query]) -> None:
        """Take the first new query that needs a detour: one that is wanted, or any other. Failing that, take any."""
        others = [(p, q) for p in self._rng.shuffled(self._ends) for q in self._rng.shuffled(self._ends)]
        taken = set(map(frozenset, self.queries))
        new = (query for query in chain(wanted, others) if frozenset(query) not in taken)
        self.queries.append(next(((p, q) for p, q in new if self._distance(p, q) > l1(p, q)), others[0]))

    def through(self, place: XY) -> Iterator[Query]:
        """The queries for which a shortest path passes the place. The first have no end on the boundary."""
        for ends in (self._inner_ends, self._ends):
            lengths = {p: self._distance(place, p) for p in self._rng.shuffled(ends) if p != place}
            for p in lengths:
                yield from ((p, q) for q in lengths if self._distance(p, q) == lengths[p] + lengths[q])

    def from_the_place(self, place: XY) -> Iterator[Query]:
        return self._across_an_obstacle(place, self.edges_at(place))

    def from_beside_an_edge(self, place: XY) -> Iterator[Query]:
        edge = self.edges_at(place)[0]
        return self._across_an_obstacle(point_beside(self._rng, self._domain, edge, place) or place, [edge])

    def from_an_edge(self, place: XY) -> Iterator[Query]:
        """A slanted edge through the origin is preferred: there a point can lie on it, and yet seem not to."""
        slanted = [(p, q) for p, q in self._edges if p[0] != q[0] and p[1] != q[1] and holds([p, q], ORIGIN)]
        edge = self._rng.choose(slanted) if slanted else self.edges_at(place)[0]
        return self._across_an_obstacle(point_on(self._rng, edge), [edge])

    def along(self, edge: Edge) -> Query:
        """A walk along the edge to one of its ends."""
        start, end = self._rng.shuffled(edge)
        return point_on(self._rng, edge) if self._rng.flip() else start, end

    def at_random(self) -> Query:
        return self._rng.choose(self._inner_ends or self._ends), self._rng.choose([*self._inner_ends, *self._ends])

    def edges_at(self, place: XY) -> list[Edge]:
        """The edges that the place touches or almost touches, or failing that its own, in a random order."""
        missed = [miss.edge for miss in near_misses(self._domain, [place], self._reach)]
        return self._rng.shuffled(missed or [edge for edge in self._edges if place in edge])

    def _across_an_obstacle(self, start: XY, edges: list[Edge]) -> Iterator[Query]:
        """The queries from a point at these edges to the boundary behind them, and then to anywhere.

        The first cross no edge nearby. If such a query needs a detour, only a test at a vertex or an end can tell.
        """
        for edge in edges:
            number = self._edges.index(edge)
            nearby = [self._edges[(number + k) % len(self._edges)] for k in range(-_NEIGHBOURS, _NEIGHBOURS + 1)]
            for end in self._rng.shuffled([p for other in nearby for p in (other[0], point_on(self._rng, other))]):
                if turn(*edge, end) < 0 and not any(_cross((start, end), other) for other in nearby if other != edge):
                    yield start, end
        yield from ((start, end) for end in self._rng.shuffled(self._ends))

    def _distance(self, p: XY, q: XY) -> mpq:
        return api.distance(self._domain, p, q).distance


def _special_places(domain: Domain, rng: SeededRandom) -> list[XY]:
    """The vertices to aim at: those on an edge, other contacts, and then near misses and flat or sharp corners.

    If there are none, reflex vertices will do, and then any.
    """
    corners = list(corners_of(domain))
    probed = rng.sample([q for _, q, _ in corners], min(len(corners), _MOST_PROBED))
    near = {miss.point for miss in near_misses(domain, probed, _SLIGHT * extent_of(domain))}
    flat = {q for p, q, r in corners if abs(turn(p, q, r)) <= _SLIGHT * l1(p, q) * l1(q, r)}
    contacts = set(decomposition(domain).touches)
    ranks = near & contacts, contacts - near, (near | flat) - contacts
    special = [p for rank in ranks for p in rng.shuffled(sorted(rank))]
    return special or rng.shuffled([q for p, q, r in corners if turn(p, q, r) < 0]) or probed


def _cross(one: Edge, other: Edge) -> bool:
    """Whether the segments meet in one point that is inside both."""
    return all(turn(*line, p) * turn(*line, q) < 0 for line, (p, q) in ((one, other), (other, one)))
