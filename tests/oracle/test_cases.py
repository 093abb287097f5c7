from hashlib import sha256

import pytest

from exactl1 import InputError
from exactl1.oracle.cases import Request
from exactl1.oracle.editions import EDITIONS
from exactl1.oracle.families import FAMILIES
from tests.brute import on_segment, point


def digest(selection, count):
    return sha256("".join(selection.case(k).problem().text() for k in range(count)).encode()).hexdigest()[:16]


def rings_touch(domain):
    rings = [list(map(point, ring)) for ring in (domain.outer, *domain.holes)]
    edges = [edge for ring in rings for edge in zip(ring, ring[1:] + ring[:1])]
    return any(sum(on_segment(p, *edge) for edge in edges) > 2 for p, _ in edges)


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
    assert digest(Request(7, families, edition=1).selection(), 100) == expected


@pytest.mark.parametrize(
    ("request_", "count", "expected"),
    [
        (Request(edition=1), 1000, "c98863ca0bb47bee"),
        (Request(edition=2), 100, "2b6f6cf869f4bfb0"),
        (Request(3, vertices=20, edition=2, touching=False), 50, "5ec4a21d04f2c811"),
        (Request(families=["extremes"], edition=2), 4, "231a98b393da004d"),
    ],
    ids=range(4),
)
def test_an_edition_never_changes(request_, count, expected):
    """The digest of edition 1 is that of the default cases before there were editions, at commit ba86e80."""
    assert digest(request_.selection(), count) == expected


def test_the_default_cases_are_one_round_with_every_family_but_the_extremes():
    selection = Request().selection()
    families = [selection.case(k).family for k in range(200)]
    assert list(EDITIONS[selection.edition].schedules) == list(FAMILIES)
    assert families[: len(FAMILIES) - 1] == [name for name in FAMILIES if name != "extremes"]
    assert families[:100] == families[100:]


def test_a_size_and_a_number_of_holes_hold_for_every_family():
    selection = Request(vertices=30, holes=0).selection()
    cases = [selection.case(k) for k in range(60)]
    assert {(case.vertices, case.holes) for case in cases} == {(30, 0)}
    assert {"grazes", "spikes", "margins", "slalom", "wrong-signs"} <= {case.family for case in cases}


def test_without_touching_only_the_cases_in_which_rings_touch_are_replaced():
    usual, apart = (
        list(map(Request(vertices=30, touching=touching).selection().case, range(100))) for touching in (True, False)
    )
    assert [old != new for old, new in zip(usual, apart)] == [rings_touch(case.domain()) for case in usual]
    assert not any(rings_touch(case.domain()) for case in apart)
    gone = {case.family for case in usual} - {case.family for case in apart}
    assert (
        {"touching", "pinched", "contacts", "crowd"} <= gone <= {"touching", "pinched", "contacts", "crowd", "clutter"}
    )


def test_an_excluded_family_does_not_come():
    assert Request(excluded=["domes", "maze"]).selection().families == tuple(
        name for name in FAMILIES if name not in ("domes", "maze", "extremes")
    )
    assert Request(families=["maze", "comb"], excluded=["maze"]).selection().families == ("comb",)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"edition": 3}, "there is no edition 3"),
        ({"edition": 1, "families": ["tilted"]}, "newer than edition 1"),
        ({"excluded": ["mase"]}, "no family 'mase'"),
        ({"families": ["maze"], "excluded": ["maze"]}, "every family is excluded"),
        ({"families": ["contacts"], "touching": False}, "rings touch in all cases"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(InputError, match=message):
        Request(**arguments).selection().case(0)
