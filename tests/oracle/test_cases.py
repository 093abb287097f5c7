from hashlib import sha256

import pytest

from exactl1.oracle.cases import select
from exactl1.oracle.families import FAMILIES


def digest(selection, count):
    return sha256("".join(selection.case(k).problem().text() for k in range(count)).encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("families", "expected"),
    [
        (list(FAMILIES)[:21], "663d5ab0ef039aae"),
        (["tiny", "ring"], "7a7c0554f0e236cb"),
        (list(FAMILIES)[:38], "09716cd7ce77100a"),
        (list(FAMILIES)[:39], "21c92cfe4b9eec7a"),
    ],
)
def test_stored_runs_get_their_cases_again(families, expected):
    """The first two digests are those of commit f607575."""
    assert digest(select(7, families, None, None), 100) == expected


def test_the_default_cases_have_each_family_at_least_twice():
    selection = select(0, (), None, None)
    families = [selection.case(k).family for k in range(100)]
    assert all(families.count(name) >= 2 for name in FAMILIES)
    assert families[: len(FAMILIES)] == list(FAMILIES)


def test_a_size_and_a_number_of_holes_hold_for_every_family():
    selection = select(0, (), 30, 0)
    cases = [selection.case(k) for k in range(60)]
    assert {(case.vertices, case.holes) for case in cases} == {(30, 0)}
    assert {"grazes", "spikes", "margins", "slalom"} <= {case.family for case in cases}
