"""The numbered cases of a run: the user's own domains first, and then generated ones."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from exactl1.oracle.making.cases import Case, Selection
from exactl1.oracle.problem import Problem

OWN_FAMILY = "own"
DEFAULT_CASES = 100


class OwnCase(NamedTuple):
    given: Problem
    file: str | None
    part: int
    """Its number in the file, or among the domains that were passed, from 1."""

    def problem(self) -> Problem:
        return self.given


class PlannedCase(NamedTuple):
    number: int
    case: Case | OwnCase

    @property
    def origin(self) -> dict[str, Any]:
        """Its family, and what else it takes to make it again."""
        if isinstance(self.case, OwnCase):
            return {"family": OWN_FAMILY, "file": self.case.file, "part": self.case.part}
        return self.case._asdict()


class Plan(NamedTuple):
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


def generated_count(cases: int | None, has_own: bool, names_families: bool) -> int:
    """Beside the user's own domains, cases are generated only if they are asked for."""
    if cases is not None:
        return cases
    return DEFAULT_CASES if names_families or not has_own else 0
