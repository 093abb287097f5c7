"""The formulas, breaks, jumps and limits of families whose answers are known."""

import json
import pickle

import pytest
import sympy
from sympy import Rational, oo, sqrt

import exactl1
from tests.parametric.samples import FAMILIES, HALF, T, answer, as_file
from tests.parametric.seeded import assert_agrees_with_plain_solves

CUBE_ROOT = sympy.CRootOf(sympy.Symbol("x") ** 3 - 2, 0)
STRETCHES = {
    "kink": [(0, 2, 6 - T), (2, 4, T + 2)],
    "square root": [(0, sqrt(2), 6 - T**2), (sqrt(2), 2, T**2 + 2)],
    "cube root": [(0, CUBE_ROOT, 6 - T**3), (CUBE_ROOT, 2, T**3 + 2)],
    "pole at an end": [(0, HALF, (2 * T + 1) / T), (HALF, 1, (6 * T - 1) / T)],
    "contact ends": [(Rational(19, 4), 5, 17), (5, 5, 17), (5, 6, 20)],
    "contact begins": [(4, 5, 20), (5, 5, 17), (5, Rational(21, 4), 17)],
    "contact at one value": [(0, HALF, 20), (HALF, HALF, 17), (HALF, 1, 20)],
    "contact ends at a root": [(Rational(11, 5), sqrt(5), 17), (sqrt(5), Rational(12, 5), 20)],
}
JUMPS = {
    "contact ends": [{"at": 5, "left": 17, "value": 17, "right": 20}],
    "contact begins": [{"at": 5, "left": 20, "value": 17, "right": 17}],
    "contact at one value": [{"at": HALF, "left": 20, "value": 17, "right": 20}],
    "contact ends at a root": [{"at": sqrt(5), "left": 17, "value": None, "right": 20}],
}


@pytest.mark.parametrize("name", FAMILIES)
def test_the_diameter(name):
    result = answer(name)
    assert [(each["from"], each["to"], each["formula"]) for each in result.stretches["diameter"]] == STRETCHES[name]
    assert list(result.jumps["diameter"]) == JUMPS.get(name, [])


@pytest.mark.parametrize("name", FAMILIES)
def test_each_piecewise_agrees_with_plain_solves(name):
    assert_agrees_with_plain_solves(FAMILIES[name], answer(name), name, values=2)


def test_a_piecewise_is_not_defined_where_nothing_is_proved():
    assert [answer("kink").radius.subs(T, value) for value in (-1, 0, 2, 4)] == [sympy.nan, sympy.nan, 2, sympy.nan]
    assert answer("contact ends at a root").diameter.subs(T, sqrt(5)) is sympy.nan


def test_limits():
    assert answer("cube root").limits == {"diameter": (6, 10), "radius": (3, 5)}
    assert answer("pole at an end").limits == {"diameter": (oo, 5), "radius": (oo, Rational(5, 2))}


def test_the_limits_at_an_irrational_jump_may_be_irrational():
    outer, holes, t, ends = FAMILIES["contact ends at a root"]
    (jump,) = exactl1.family([(x / t, y / t) for x, y in outer], holes, t, ends).jumps["diameter"]
    assert (jump["left"], jump["right"]) == (17 / sqrt(5), 20 / sqrt(5))


def test_the_formulas_use_the_callers_own_symbol():
    width = sympy.Symbol("ε", positive=True)
    result = exactl1.family(sympy.Polygon((0, 0), (width, 0), (width, 1), (0, 1)), None, width, ("0", 0.5))
    assert (result.parameter, result.range) == (width, (0, HALF))
    assert result.diameter.subs(width, Rational(1, 4)) == Rational(5, 4)
    assert result.member("1/4") == exactl1.Domain([(0, 0), ("1/4", 0), ("1/4", 1), (0, 1)])


def test_a_member_can_be_loaded_from_the_file_or_the_certificate(tmp_path):
    (tmp_path / "family.json").write_text(json.dumps(as_file("kink")))
    answer("kink").certificate.save(tmp_path / "proof.json")
    for name, key in ("family.json", "t"), ("proof.json", T):
        assert exactl1.load(tmp_path / name, set={key: HALF}) == exactl1.Domain([(0, 0), (4, 0), (0.5, 2)])


def test_a_result_and_its_statement_can_be_pickled():
    result = answer("cube root")
    again, statement = pickle.loads(pickle.dumps((result, exactl1.check(result.certificate))))
    assert (again, again.stretches, again.limits) == (result, result.stretches, result.limits)
    assert statement == exactl1.check(again.certificate)
