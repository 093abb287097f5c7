"""The numbered cases of a stress run or a corpus: the user's own domains first, and then generated ones.

A generated case depends only on the selection and on its number, so any worker can make it and a run can resume. The
cases come in rounds. A round has each selected family once, and some families several times.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from exactl1 import progress
from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.errors import InputError
from exactl1.oracle.editions import EDITIONS, LATEST, find_edition
from exactl1.oracle.families import FAMILIES, check_vertices, find_family, generate
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.zeros import with_minus_signs
from exactl1.oracle.native_text import with_queries
from exactl1.oracle.problem import Problem

OWN_FAMILY = "own"
DEFAULT_CASES = 100

_LAST_SEED = 2**31 - 1
_CASES_PER_GROWTH = 21
"""The most cases after which the sizes grow. They grow after each round if that is shorter."""
_TRIES_IN_A_FAMILY, _TRIES_IN_ALL_FAMILIES = 12, 300


class GeneratedCase(NamedTuple):
    """The arguments of `generate` for one case, and the edition that chooses its queries."""

    family: str
    seed: int
    vertices: int
    holes: int | None
    edition: int = LATEST

    @property
    def origin(self) -> dict[str, Any]:
        """Its family, and what else it takes to make its domain again."""
        return {"family": self.family, "seed": self.seed, "vertices": self.vertices, "holes": self.holes}

    def domain(self) -> Domain:
        return generate(self.family, seed=self.seed, vertices=self.vertices, holes=self.holes)

    def without_queries(self) -> Problem:
        domain = self.domain()
        if not FAMILIES[self.family].has_negative_zeros:
            return Problem(domain)
        return Problem(domain, given_rings=with_minus_signs(SeededRandom("signs", self.seed), oriented_rings(domain)))

    def problem(self) -> Problem:
        return _asking(self.without_queries(), self.edition, SeededRandom("queries", self.family, self.seed))


class Selection(NamedTuple):
    """The user's choice of generated cases. Where `vertices` or `holes` is None, it varies from case to case."""

    seed: int
    families: tuple[str, ...]
    vertices: int | None
    holes: int | None
    edition: int
    touching: bool
    """Whether rings may touch."""

    def case(self, number: int) -> GeneratedCase:
        """Return the case with this number. One in which rings touch, but must not, is replaced."""
        for case in self._candidates(number):
            if self.touching or not has_touching_rings(case.domain()):
                return case
        raise InputError(f"rings touch in all cases that were tried of {', '.join(self.families)}; add another family")

    def _candidates(self, number: int) -> Iterator[GeneratedCase]:
        """The scheduled case, then others of its family, with holes and without, and then those of any family."""
        yield (case := self._scheduled(number))
        rng = SeededRandom("no touching", self.seed, number)
        may_lack_holes = self.holes is None and 0 in FAMILIES[case.family].holes
        for holes in (case.holes, 0) if may_lack_holes else (case.holes,):
            yield from (case._replace(seed=rng.between(0, _LAST_SEED), holes=holes) for _ in range(_TRIES_IN_A_FAMILY))
        yield from (self._scheduled(rng.between(0, _LAST_SEED)) for _ in range(_TRIES_IN_ALL_FAMILIES))

    def _scheduled(self, number: int) -> GeneratedCase:
        """Early cases are small, so the first to fail is easy to shrink."""
        order = self._one_round()
        rounds, place = divmod(number, len(order))
        name, rng = order[place], SeededRandom("case", self.seed, number)
        schedule, holes = EDITIONS[self.edition].schedules[name], self.holes
        if schedule.sizes:
            # Consecutive seeds choose different rooms, so a few cases cover every kind.
            earlier_cases = rounds * schedule.per_round + order[:place].count(name)
            seed = SeededRandom("first seed", self.seed, name).between(0, _LAST_SEED // 2) + earlier_cases
            vertices = self.vertices or schedule.sizes[earlier_cases % len(schedule.sizes)]
        else:
            growth = number // min(len(order), _CASES_PER_GROWTH)
            vertices = self.vertices or rng.between(8, min(12 + 4 * growth, 40))
            if holes is None and rng.flip():
                holes = rng.choose(FAMILIES[name].holes[: vertices // 8 + 1])
            seed = rng.between(0, _LAST_SEED)
        return GeneratedCase(name, seed, vertices, holes, self.edition)

    def _one_round(self) -> list[str]:
        """The families in the order of one round: all of them, then those that come twice or more, and so on."""
        per_round = {name: EDITIONS[self.edition].schedules[name].per_round for name in self.families}
        return [name for turn in range(max(per_round.values())) for name in self.families if turn < per_round[name]]


class Request(NamedTuple):
    """The generated cases that a user asks for. What is left open is settled by `selection`, or by a resumed run."""

    seed: int = 0
    families: Sequence[str] = ()
    vertices: int | None = None
    holes: int | None = None
    edition: int | None = None
    excluded: Sequence[str] = ()
    touching: bool = True

    def selection(self) -> Selection:
        """Validate the request. If it names no family, it gets all default ones that allow its holes."""
        edition = LATEST if self.edition is None else self.edition
        schedules = find_edition(edition).schedules
        for name in self.excluded:
            find_family(name, None)
        for name in self.families:
            find_family(name, self.holes)
            if name not in schedules:
                raise InputError(f"the family {name} is newer than edition {edition}")
        if self.vertices is not None:
            check_vertices(self.vertices)
        defaults = [name for name, schedule in schedules.items() if schedule.is_default]
        names = self.families or [name for name in defaults if self.holes is None or self.holes in FAMILIES[name].holes]
        if not names:
            raise InputError(f"no family has {self.holes} holes")
        if not (kept := tuple(dict.fromkeys(name for name in names if name not in self.excluded))):
            raise InputError("every family is excluded")
        return Selection(self.seed, kept, self.vertices, self.holes, edition, self.touching)


def has_touching_rings(domain: Domain) -> bool:
    return bool(decomposition(domain).touches)


class OwnCase(NamedTuple):
    """A case that is made from one of the user's domains. If that has no queries, the seed and edition choose some."""

    given: Problem
    file: str | None
    part: int
    """Its number in the file, or among the domains that were passed, from 1."""
    seed: int = 0
    edition: int = LATEST

    @property
    def origin(self) -> dict[str, Any]:
        return {"family": OWN_FAMILY, "file": self.file, "part": self.part}

    def problem(self) -> Problem:
        return _asking(self.given, self.edition, SeededRandom("own", self.seed, self.part))


class PlannedCase(NamedTuple):
    """A case with its number in the run, from 0."""

    number: int
    case: GeneratedCase | OwnCase


class Plan(NamedTuple):
    """All cases of a run: the user's own, followed by `generated` cases of the selection."""

    own: tuple[OwnCase, ...]
    selection: Selection
    generated: int
    request: Request
    """What the selection was made from."""

    @property
    def size(self) -> int:
        return len(self.own) + self.generated

    def case(self, number: int) -> PlannedCase:
        selection = self.selection
        if number < len(self.own):
            return PlannedCase(number, self.own[number]._replace(seed=selection.seed, edition=selection.edition))
        return PlannedCase(number, selection.case(number - len(self.own)))

    def cases(self) -> Iterator[PlannedCase]:
        return map(self.case, range(self.size))


def plan_for(request: Request, own: Sequence[OwnCase] | None, cases: int | None) -> Plan:
    """Plan a run. Beside the user's own domains it generates no cases, unless their number or families are given."""
    selection = request.selection()
    if cases is None:
        cases = DEFAULT_CASES if request.families or own is None else 0
    kept = [case for case in own or () if request.touching or not has_touching_rings(case.given.domain)]
    if left_out := len(own or ()) - len(kept):
        progress.notice(f"left out {left_out} of your own domains, in which rings touch")
    if cases < 0 or not (cases or kept):
        raise InputError("there must be at least one case: cases is below 1, or no domain of your own is left")
    return Plan(tuple(kept), selection, cases, request)


def _asking(problem: Problem, edition: int, rng: SeededRandom) -> Problem:
    """The problem with its own queries if it has some, and else with those of the edition."""
    return problem if problem.queries else with_queries(problem, EDITIONS[edition].choose_queries(problem, rng))
