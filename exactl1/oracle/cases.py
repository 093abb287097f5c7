"""The numbered cases of a stress run or a corpus: the user's own domains first, and then generated ones.

A generated case depends only on the selection and on its number, so any worker can make it and a run can resume. The
cases come in rounds. A round has each selected family once, and some families several times.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.oracle.families import FAMILIES, check_vertices, find_family, generate
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.problem import Problem, as_doubles

OWN_FAMILY = "own"
DEFAULT_CASES = 100
_Edge = tuple[XY, XY]

_QUERIES = 8
_TRIES = 24
_LAST_SEED = 2**31 - 1
_CASES_PER_GROWTH = 21
"""The most cases after which the sizes grow. They grow after each round if that is shorter."""


class _Schedule(NamedTuple):
    """How often a family comes, and at which sizes."""

    per_round: int
    """The number of its cases in one round."""
    sizes: tuple[int, ...]
    """The numbers of vertices of its cases, repeated cyclically."""


_SCHEDULES = {
    "barriers": _Schedule(2, (24, 36)),
    "contacts": _Schedule(5, (18, 40, 56, 40)),
    "grazes": _Schedule(2, (34, 40, 52)),
    "needles": _Schedule(3, (18, 40, 56, 40)),
    "spikes": _Schedule(1, (24, 36)),
    "slits": _Schedule(2, (27, 44)),
    "margins": _Schedule(3, (36, 50)),
    "pockets": _Schedule(2, (24, 46, 46, 46)),
    "clutter": _Schedule(1, (32,)),
    "plazas": _Schedule(1, (38,)),
    "spurs": _Schedule(1, (18, 24)),
    "crowd": _Schedule(1, (70, 420)),
    "slalom": _Schedule(1, (70, 530)),
    "bowl": _Schedule(1, (40, 280)),
    "caps": _Schedule(1, (38, 50)),
}
"""The families with a fixed schedule. Any other comes once a round, and grows. Stored runs rely on this table."""


class GeneratedCase(NamedTuple):
    """The arguments of `generate` for one case."""

    family: str
    seed: int
    vertices: int
    holes: int | None

    def problem(self) -> Problem:
        domain = generate(self.family, seed=self.seed, vertices=self.vertices, holes=self.holes)
        return with_queries(domain, SeededRandom("queries", self.family, self.seed))


class Selection(NamedTuple):
    """The user's choice of generated cases. Where `vertices` or `holes` is None, it varies from case to case."""

    seed: int
    families: tuple[str, ...]
    vertices: int | None
    holes: int | None

    def case(self, number: int) -> GeneratedCase:
        """Return the case with this number. Early cases are small, so the first to fail is easy to shrink."""
        order = _one_round(self.families)
        rounds, place = divmod(number, len(order))
        name, rng = order[place], SeededRandom("case", self.seed, number)
        holes = self.holes
        if schedule := _SCHEDULES.get(name):
            # Consecutive seeds choose different rooms, so a few cases cover every kind.
            earlier_cases = rounds * schedule.per_round + order[:place].count(name)
            first_seed = SeededRandom("first seed", self.seed, name).between(0, _LAST_SEED // 2)
            size = schedule.sizes[earlier_cases % len(schedule.sizes)]
            return GeneratedCase(name, first_seed + earlier_cases, self.vertices or size, holes)
        growth = number // min(len(order), _CASES_PER_GROWTH)
        vertices = self.vertices or rng.between(8, min(12 + 4 * growth, 40))
        if holes is None and rng.flip():
            holes = rng.choose(FAMILIES[name].holes[: vertices // 8 + 1])
        return GeneratedCase(name, rng.between(0, _LAST_SEED), vertices, holes)


def select(seed: int, families: Sequence[str], vertices: int | None, holes: int | None) -> Selection:
    """Validate a choice of cases. If no family is named, it has all that allow the number of holes."""
    for name in families:
        find_family(name, holes)
    if vertices is not None:
        check_vertices(vertices)
    names = families or [name for name, family in FAMILIES.items() if holes is None or holes in family.holes]
    if not names:
        raise InputError(f"no family has {holes} holes")
    return Selection(seed, tuple(dict.fromkeys(names)), vertices, holes)


def generated_count(cases: int | None, has_own: bool, names_families: bool) -> int:
    """The number of cases to generate. Beside the user's own domains it is 0, unless cases or families are given."""
    if cases is not None:
        return cases
    return DEFAULT_CASES if names_families or not has_own else 0


def _one_round(names: tuple[str, ...]) -> list[str]:
    """The families in the order of one round: all of them, then those that come twice or more, and so on."""
    per_round = {name: _SCHEDULES[name].per_round if name in _SCHEDULES else 1 for name in names}
    return [name for turn in range(max(per_round.values())) for name in names if turn < per_round[name]]


class OwnCase(NamedTuple):
    """A case that is made from one of the user's domains."""

    given: Problem
    file: str | None
    part: int
    """Its number in the file, or among the domains that were passed, from 1."""

    def problem(self) -> Problem:
        return self.given


class PlannedCase(NamedTuple):
    """A case with its number in the run, from 0."""

    number: int
    case: GeneratedCase | OwnCase

    @property
    def origin(self) -> dict[str, Any]:
        """Its family, and what else it takes to make it again."""
        if isinstance(self.case, OwnCase):
            return {"family": OWN_FAMILY, "file": self.case.file, "part": self.case.part}
        return self.case._asdict()


class Plan(NamedTuple):
    """All cases of a run: the user's own, followed by `generated` cases of the selection."""

    own: tuple[OwnCase, ...]
    selection: Selection
    generated: int

    @property
    def size(self) -> int:
        return len(self.own) + self.generated

    def case(self, number: int) -> PlannedCase:
        if number < len(self.own):
            return PlannedCase(number, self.own[number])
        return PlannedCase(number, self.selection.case(number - len(self.own)))

    def cases(self) -> Iterator[PlannedCase]:
        return map(self.case, range(self.size))


def with_queries(domain: Domain, rng: SeededRandom) -> Problem:
    """Make a problem of a domain that is exact in doubles, by choosing queries with ends in special places."""
    edges: list[_Edge] = [edge for ring in oriented_rings(domain) for edge in zip(ring[-1:] + ring, ring)]
    queries = [(_query_end(rng, domain, edges), _query_end(rng, domain, edges)) for _ in range(_QUERIES)]
    return Problem(domain, tuple(queries))


def _query_end(rng: SeededRandom, domain: Domain, edges: list[_Edge]) -> XY:
    """Choose a point of a random kind that is exact in doubles and lies in the domain, or failing that a vertex."""
    kind = rng.choose(("vertex", "middle of an edge", "in line with two vertices", "between three vertices"))
    for _ in range(_TRIES):
        (a, after_a), (b, _), (c, _) = rng.choose(edges), rng.choose(edges), rng.choose(edges)
        p = {
            "vertex": a,
            "middle of an edge": ((a[0] + after_a[0]) / 2, (a[1] + after_a[1]) / 2),
            "in line with two vertices": (a[0], b[1]),
            "between three vertices": ((2 * a[0] + b[0] + c[0]) / 4, (2 * a[1] + b[1] + c[1]) / 4),
        }[kind]
        if as_doubles(p) == p and p in domain:
            return p
    return a
