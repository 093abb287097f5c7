"""A prover can ask how far an entry holds."""

from itertools import pairwise

import pytest
import sympy

from exactl1.checker import Rejected, verify
from exactl1.checker.family import Trial, Verdict, sweep

from ..making import text
from .examples import IRRATIONAL_KINK, KINK, LEFT, SQRT_2, TOUCHING, leaning_left, leaning_right, roof, wedge
from .making import T, as_sympy, entry, family, root, trial_for


def verdicts(document, proof, **options):
    found = list(trial_for(document, **options).verdicts(text(proof)))
    assert all(before.end == after.start for before, after in pairwise(found))
    return found


def rules(found):
    return [(as_sympy(start), as_sympy(end), rejection and rejection.rule) for start, end, rejection in found]


@pytest.mark.parametrize("use_gmpy2", [False, True])
def test_the_sweep_goes_on_after_a_rejection(use_gmpy2):
    found = verdicts(TOUCHING, TOUCHING["proofs"][0] | {"to": "2"}, use_gmpy2=use_gmpy2)
    assert rules(found) == [(0, 1, None), (1, 1, "pair"), (1, 2, None)]
    assert found[0] == Verdict("0", "1", None)
    assert str(found[1].rejection) == "entry.diameter.pair: rule 'pair': for t = 1: the distance is 12, not 26"


def test_a_break_point_has_one_verdict():
    assert verdicts(KINK, LEFT | {"from": 2, "to": "4/2"}) == [("2", "2", None)]
    assert rules(verdicts(KINK, LEFT | {"from": 3, "to": 3})) == [(3, 3, "done")]


def test_only_the_domain():
    document = wedge("0", "4", (T**2 - 2) * (T - 1) / (T - 3))
    assert rules(verdicts(document, entry("0", "4"))) == [
        (0, 1, None),
        (1, 1, "domain"),
        (1, sympy.sqrt(2), None),
        (sympy.sqrt(2), 3, None),
        (3, 3, "member"),
        (3, 4, None),
    ]


def test_a_horizon_can_be_put_in_a_certificate():
    x = T**3 + T / 2
    document = family("0", "3/2", roof(x), [leaning_left("0", "3/2", x)])
    end = next(verdict.start for verdict in verdicts(document, document["proofs"][0]) if verdict.rejection)
    assert as_sympy(end) == sympy.Poly(x - 2).real_roots()[0]
    rest = verdicts(document, leaning_right(end, "3/2", x))
    assert (rest[0].start, rest[-1].end) == (end, "3/2")
    assert verify(text(family("0", "3/2", roof(x), [leaning_left("0", end, x), leaning_right(end, "3/2", x)])))


def test_the_last_verdict_ends_as_the_entry_does():
    assert verdicts(IRRATIONAL_KINK, IRRATIONAL_KINK["proofs"][0])[-1].end == SQRT_2


def test_nothing_is_checked_before_it_is_asked_for(monkeypatch):
    checked = []
    monkeypatch.setattr(sweep, "theorem", lambda *_: checked.append(1))
    found = trial_for(TOUCHING).verdicts(text(TOUCHING["proofs"][0] | {"to": "2"}))
    assert checked == []
    next(found)
    assert checked == [1]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"proofs": []}, "certificate: rule 'format': the key 'proofs' does not belong here"),
        ({"parameter": "s"}, "domain.outer[2]: rule 'format': expected monomials"),
        ({"range": [1, 1]}, "range: rule 'range': 1 is not below 1"),
    ],
)
def test_a_malformed_family(change, reason):
    with pytest.raises(Rejected) as caught:
        Trial(text({key: KINK[key] for key in ("parameter", "range", "domain")} | change))
    assert str(caught.value).startswith(reason)


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        ([], "entry: rule 'format': expected an object"),
        ({"from": "0"}, "entry: rule 'format': the key 'to' is missing"),
        (entry("0", "1", sources=[]), "entry.claims: rule 'format': expected an object"),
        (LEFT | {"centers": {}}, "entry: rule 'format': the key 'centers' does not belong here"),
        (entry("0", root("t**2-1", 0, 2)), "entry.to: rule 'root': the root is the rational 1"),
        (entry("2", "1"), "entry: rule 'range': it runs backwards, from 2 to 1"),
        (entry(SQRT_2, SQRT_2), "entry: rule 'range': it is a break point at an irrational value"),
        (entry("-1", "1"), "entry: rule 'range': it does not lie in the range"),
        (entry("1", "5"), "entry: rule 'range': it does not lie in the range"),
    ],
)
def test_a_malformed_entry_is_refused_at_once(proof, reason):
    with pytest.raises(Rejected) as caught:
        trial_for(KINK).verdicts(text(proof))
    assert str(caught.value).startswith(reason)
