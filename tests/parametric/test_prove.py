"""Covering the range with proofs, and refusing a family that has an invalid member."""

import json
import re
from itertools import count, islice
from types import SimpleNamespace

import pytest
import sympy
from sympy import Rational

import exactl1
from exactl1 import DomainError, InputError, InternalError, progress
from exactl1.parametric import prove
from tests.parametric.samples import FAMILIES, SQUARE, T, roof
from tests.parametric.seeded import KINDS, check_family_seed
from tests.shapes import corpus

TINY = Rational(1, 10**60)


def spike(tip):
    """A hole in the square, which crosses its right wall if the tip is beyond 4."""
    return [[(1, 1), (tip, 2), (1, 3)]]


def diameters(result):
    return [(each["from"], each["to"], each["formula"]) for each in result.stretches["diameter"]]


@pytest.mark.parametrize(
    ("holes", "ends", "message"),
    [
        (spike(T), (2, 5), "stops being valid just after t = 4: at t = 9/2, "),
        (spike(5 - T), (0, 3), "not valid from the start of the range up to t = 1: "),
        (spike(T), (5, 6), "not valid from the start of the range up to t = 6: "),
        (spike(T**2 + 2), (0, 2), "stops being valid just after t = sqrt(2) ~ 1.41421356237: "),
        (spike(4 + TINY - (T - 1) ** 2), (0, 2), f"stops being valid just after t = {1 - Rational(1, 10**30)}: "),
        (spike(1 + (T - 1) ** 2), (0, 2), "stops being valid at t = 1: "),
        (spike(T + (T - 4) / (9 - T)), (3, 10), "stops being valid just after t = 4: "),
    ],
    ids=["crossing", "at first", "never", "irrational", "briefly", "one value", "before a pole"],
)
def test_the_first_invalid_member_is_named(holes, ends, message):
    with pytest.raises(DomainError, match=re.escape(message)):
        exactl1.family(SQUARE, holes, T, ends)


@pytest.mark.parametrize(("below", "pole"), [(T - 1, "1"), (T**2 - 2, "sqrt(2) ~ 1.41421356237")])
def test_a_pole_is_named(below, pole):
    message = f"stops being valid at t = {pole}: the x of the outer ring, point 3 has a pole there"
    with pytest.raises(DomainError, match=re.escape(message)):
        exactl1.family(*roof(1 / below / (T - 3), 0, 4))


def test_the_cause_is_that_of_the_plain_domain():
    with pytest.raises(DomainError) as plain:
        exactl1.Domain(SQUARE, spike("9/2"))
    with pytest.raises(DomainError, match=re.escape(str(plain.value))):
        exactl1.family(SQUARE, spike(T), T, (2, 5))


@pytest.mark.parametrize(
    ("parameter", "ends", "message"),
    [
        ("2t", (0, 1), "the parameter cannot be called '2t'"),
        ("t}\\input{x", (0, 1), "the parameter cannot be called"),
        ("t" * 21, (0, 1), "the parameter cannot be called"),
        ("s", (0, 1), "the outer ring, point 3: 't' is not the parameter s"),
        (sympy.Symbol("t", positive=True), (-1, 1), "the parameter t has the assumption "),
        (sympy.Symbol("t", negative=True), (-1, 1), "does not hold for all rationals between -1 and 1"),
        (sympy.Symbol("t", nonzero=True), (-1, 1), "zero=False"),
        (sympy.Symbol("t", integer=True), (0, 9), "integer=True"),
        (sympy.Symbol("t", imaginary=True), (0, 1), "real=False"),
        (sympy.Symbol("t", commutative=False), (0, 1), "assumption"),
        (T, (1, 1), "the range: its first number must be the smaller"),
        (T, (0, 1, 2), "the range: it must be a pair of numbers"),
        (T, (0, sympy.oo), "the range: "),
        (T, (0, sympy.sqrt(2)), "the range: "),
    ],
)
def test_a_bad_parameter_or_range(parameter, ends, message):
    with pytest.raises(InputError, match=re.escape(message)):
        exactl1.family(roof(T, 0, 1)[0], [], parameter, ends)


def test_a_tiny_stretch_is_found():
    """The apex is to the right of the middle only within 1e-30 of t = 1/3."""
    bump = TINY - (T - Rational(1, 3)) ** 2
    first, last = (Rational(1, 3) + side * Rational(1, 10**30) for side in (-1, 1))
    left, right = sympy.expand(4 - bump), sympy.expand(4 + bump)
    assert diameters(exactl1.family(*roof(2 + bump, 0, 1))) == [(0, first, left), (first, last, right), (last, 1, left)]


@pytest.mark.parametrize("unit", [Rational(1, 10**150), 10**150 + 1], ids=["tiny", "huge"])
def test_long_numbers_need_a_larger_base(unit):
    result = exactl1.family(*roof(T / unit, 0, 4 * unit))
    assert diameters(result) == [(0, 2 * unit, 6 - T / unit), (2 * unit, 4 * unit, T / unit + 2)]


def test_a_family_that_does_not_move():
    assert diameters(exactl1.family(SQUARE, spike(3), T, (-1, 1))) == [(-1, 1, 8)]


def test_a_wrong_guess_is_never_an_answer(monkeypatch):
    guess = prove.proof_after
    monkeypatch.setattr(
        prove, "proof_after", lambda *given: guess(*given) | {"claims": {"diameter": "9", "radius": "9"}}
    )
    with pytest.raises(InternalError, match="no proof holds just after t = 0"):
        exactl1.family(*FAMILIES["kink"], check=False)


def test_the_whole_certificate_is_checked(monkeypatch):
    formulas = prove._formulas
    monkeypatch.setattr(prove, "_formulas", lambda proofs, _, name: formulas(proofs, "radius", name))
    with pytest.raises(InternalError, match="rule 'formula'"):
        exactl1.family(*FAMILIES["kink"])


def test_progress_tells_how_much_is_proved_and_that_rings_touch():
    statuses, notices = [], []
    with progress.listening(SimpleNamespace(status=statuses.append, notice=notices.append)):
        exactl1.family(*FAMILIES["kink"])
        assert notices == []
        exactl1.family(*FAMILIES["contact at one value"], check=False)
    assert "proved 50% of the range, up to t = 2" in statuses
    assert any(status.startswith("checking the certificate: proof 3 of ") for status in statuses)
    assert notices == ["rings touch, as at t = 1/2: the domain is closed, so paths may pass there"]


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_a_seeded_family_of_each_kind(seed):
    assert "are valid" in check_family_seed(seed)


@pytest.mark.slow
@pytest.mark.parametrize("batch", range(10))
def test_200_seeded_families(batch):
    valid = (kinds for kinds in map(check_family_seed, count(1000 * (batch + 1))) if "are valid" in kinds)
    outcomes = [kind for kinds in islice(valid, 20) for kind in kinds]
    assert outcomes.count("have rings that touch") >= 5
    assert outcomes.count("jump") >= 3


@pytest.mark.parametrize("number", [*range(7), *(pytest.param(k, marks=pytest.mark.slow) for k in (7, 8))])
def test_the_known_families(number):
    rows = [json.loads(line) for line in (corpus() / "families.jsonl").read_text().splitlines()]
    assert len(rows) == 9
    row = rows[number]
    result = exactl1.family(row["outer"], row["holes"], row["parameter"], row["range"])
    for claim in "diameter", "radius":
        found = [(each["from"], sympy.cancel(each["formula"])) for each in result.stretches[claim]]
        assert found == [(sympy.sympify(each["from"]), sympy.cancel(each["formula"])) for each in row[claim]]
