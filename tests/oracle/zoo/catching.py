"""Which of the default cases catch a program. Each case is made and solved once, for all programs."""

import json
from functools import cache

from exactl1.oracle.cases import DEFAULT_CASES, Request
from tests.oracle.zoo.kit import right_answer

_RTOL = 1e-9
"""The default of `stress`."""


def catches(program, seed, first_family=None):
    """The cases on which it gives a wrong value, beginning with those of one family."""
    selection = Request(seed).selection()
    cases = map(selection.case, range(DEFAULT_CASES))
    for case in sorted(cases, key=lambda case: case.family != first_family):
        problem = _problem(case)
        given, right = program.run(problem), right_answer(problem)
        if any(abs(given[key] - right[key]) > _RTOL * right[key] for key in ("diameter", "radius")):
            yield case


@cache
def _problem(case):
    return json.loads(case.problem().text())
