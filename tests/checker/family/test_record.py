"""No comparison escapes the record: a run takes the steps of every instance below its horizon (Lemma 9)."""

import bisect
import copy
import heapq
import json
import math
import operator
import pickle
import re
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import islice, product
from pathlib import Path

import pytest
from gmpy2 import mpq, mpz

from exactl1 import checker
from exactl1.checker import Rejected, verify
from exactl1.checker.family.run import Number, Run
from exactl1.checker.sweep import Trapezoid

from ..making import TINY, text
from .making import FROZEN_FAMILIES, PLAIN, Motion, as_sympy, instance, trial_for, value

X, Y, Z = ((-1, 1), (1,)), ((3, -1), (1,)), ((-1,), (-3, 1))
TEXTS = {X: "t-1", Y: "3-t", Z: "1/(3-t)"}
END = Fraction(6)
ALPHAS = [Fraction(alpha) for alpha in (0, 1, 2, 3, 4)]
FOREIGN = [Fraction(1), mpq(1), mpz(1), 1.0, 1j, Decimal(1), True, None, "1", (1,), [1], object()]
# What any object has, and what tells nothing about its value.
MACHINERY = {"__class__", "__dir__", "__doc__", "__module__", "__sizeof__", "__slots__", "__subclasshook__"}
MACHINERY |= {"__new__", "__init__", "__init_subclass__", "__static_attributes__", "__firstlineno__"}
BINARY = [
    *(getattr(operator, name) for name in ("add", "sub", "mul", "truediv", "eq", "ne", "lt", "le", "gt", "ge")),
    *(getattr(operator, name) for name in ("iadd", "isub", "imul", "itruediv")),
]
USES = {
    "a set": lambda x, y, z: len({x, y, z}),
    "a member of a set": lambda x, y, z: (x, z) in {(y, z)},
    "a dict": lambda x, y, z: {y: 1, z: 2}.get(x),
    "a list": lambda x, y, z: [y, z].count(x),
    "sorted": lambda x, y, z: sorted([x, y, z]),
    "min": lambda x, y, z: min(x, y, z),
    "max": lambda x, y, z: max(x, y, z),
    "bisect": lambda x, y, z: [bisect.bisect_left([y, y + 1], x), bisect.bisect_right([y, y + 1], x)],
    "heapq": lambda x, y, z: heapq.nsmallest(2, [x, y, z]),
    "tuples": lambda x, y, z: [(x, 1) < (y, 0), (z, x) == (z, y)],
    "sum": lambda x, y, z: sum([x, y, z]),
    "truth": lambda x, y, z: [not x, all([x, y])],
    "a divisor that cancels": lambda x, y, z: x * y / y,
}
REFUSED = {
    **{each.__name__: each for each in (int, float, complex, round, Fraction, Decimal, mpq, str, repr, format, range)},
    **{each.__name__: each for each in (math.floor, math.ceil, math.trunc, copy.copy, copy.deepcopy, pickle.dumps)},
    "an index": lambda x: [0, 1][x],
    "a repeated list": lambda x: [0] * x,
    "a plus sign": operator.pos,
}


def new_run(alpha=Fraction(0)):
    return Run("t", (Fraction(0), END), alpha, END)


def at_value(result, t):
    if isinstance(result, list):
        return [at_value(each, t) for each in result]
    return value(result.in_words(), t) if isinstance(result, Number) else result


def assert_recorded(use, *operands):
    """From each alpha, the use gives what it gives on the values at rationals below the horizon."""
    for alpha in ALPHAS:
        run = new_run(alpha)
        result = use(*(run.read(each) if each in TEXTS else each for each in operands))
        horizon = run.horizon()
        halves = [Fraction(n, 2) for n in range(12) if alpha < Fraction(n, 2) < horizon]
        for t in [alpha + TINY, horizon - TINY, *halves]:
            assert at_value(result, t) == use(*(value(TEXTS[each], t) if each in TEXTS else each for each in operands))


def is_refused(use, *operands):
    run = new_run()
    try:
        use(*(run.read(each) if each is X or each is Y else each for each in operands))
    except (TypeError, AttributeError):
        return True
    return False


@pytest.mark.parametrize("name", sorted(set(dir(Fraction)) - MACHINERY - {"__hash__"}))
def test_all_that_a_fraction_has_is_recorded_or_raises(name):
    def use(number, *others):
        found = getattr(number, name)
        return found(*others) if callable(found) else found

    for others in (), (Y,), (0,), (2,):
        if (name, others) != ("__truediv__", (0,)) and not is_refused(use, X, *others):
            assert_recorded(use, X, *others)
    if name not in ("__getattribute__", "__setattr__"):
        assert all(is_refused(use, X, other) for other in FOREIGN)


def test_a_number_has_nothing_public_but_its_wording():
    assert [name for name in dir(Number) if not name.startswith("_")] == ["in_words"]


@pytest.mark.parametrize("operation", BINARY, ids=lambda operation: operation.__name__)
def test_an_operator_takes_functions_and_integers_and_nothing_else(operation):
    for operands in (X, Y), (Y, Z), (X, 2), (2, X), (0, X):
        assert_recorded(operation, *operands)
    for other in [*FOREIGN, new_run().read(X)]:
        assert is_refused(operation, X, other)
        assert is_refused(operation, other, X)


@pytest.mark.parametrize("operation", [operator.floordiv, operator.mod, divmod, pow], ids=lambda each: each.__name__)
def test_other_operators_raise(operation):
    for other in [Y, 2, Fraction(2), mpq(2), 2.0]:
        assert is_refused(operation, X, other)
        assert is_refused(operation, other, X)


@pytest.mark.parametrize("name", REFUSED)
def test_a_conversion_raises(name):
    assert is_refused(REFUSED[name], X)


@pytest.mark.parametrize("name", USES)
def test_a_comparison_within_python_is_recorded(name):
    assert_recorded(USES[name], X, Y, Z)


def test_all_hashes_are_equal():
    run = new_run()
    assert len({hash(run.read(f)) for f in (X, Y, Z, ((7,), (1,)))}) == 1


def test_dividing_by_the_zero_function_raises():
    x = new_run().read(X)
    for dividend, divisor in product([x, x - x], [0, x - x]):
        with pytest.raises(ZeroDivisionError):
            dividend / divisor


# The files of the plain checker that compute. The others read the text and word the verdict, which differ by design.
COMPUTING = {str(file) for file in Path(checker.__file__).parent.glob("*.py")} - {
    str(Path(checker.__file__).with_name(name)) for name in ("certificate.py", "reader.py", "refusal.py", "plain.py")
}
MOTIONS = {
    "stretched": Motion((1, 0, 1), u=(0, 1), v=(1, 0, -1), d=(1, 1)),
    "sheared": Motion((1,), k=(0, Fraction(1, 3), Fraction(1, 5))),
}


def executed_lines(action):
    lines = []

    def on_line(frame, event, _):
        if event == "line":
            lines.append((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    before = sys.gettrace()
    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in COMPUTING else None)
    try:
        return action(), lines
    finally:
        sys.settrace(before)


def failure(document):
    try:
        verify(text(document))
    except Rejected as rejection:
        return rejection.rule
    return None


def samples_between(start, end):
    """Rationals very near both ends, and one in between."""
    low, high = (Fraction(str(as_sympy(each).n(60))) for each in (start, end))
    return low + TINY, (2 * low + high) / 3, high - TINY


def assert_same_lines(document, proof, most_verdicts):
    """Gives the rule that fails in each run, or None."""
    verdicts, rules = islice(trial_for(document).verdicts(text(proof)), most_verdicts), []
    while True:
        verdict, lines = executed_lines(lambda: next(verdicts, None))
        if verdict is None:
            return rules
        if verdict.start != verdict.end:
            rules.append(verdict.rejection and verdict.rejection.rule)
            assert len(lines) > 100
            for t in samples_between(verdict.start, verdict.end):
                plain = instance(document, proof, t)
                assert executed_lines(lambda plain=plain: failure(plain)) == (rules[-1], lines)


@pytest.fixture
def sets_in_a_fixed_order(monkeypatch):
    """Otherwise the order in a set of trapezoids, which no verdict depends on, follows their addresses."""
    monkeypatch.setattr(Trapezoid, "__hash__", lambda trapezoid: trapezoid.number)


def test_the_traced_certificates_use_every_rule():
    used = set(re.findall(r'"rule": "(\w+)"', text(PLAIN)))
    assert used == {"pivot", "average", "split", "cut", "mixture", "done"} | {
        *("half", "loop", "circuit", "envelope", "fixed", "moving", "lap")
    }
    assert all(f'"{key}"' in text(PLAIN) for key in ("range", "gates", "borders"))


@pytest.mark.parametrize("name", PLAIN)
def test_an_accepting_run_executes_the_same_lines_as_its_instances(name, sets_in_a_fixed_order):
    document = MOTIONS["stretched"].family(PLAIN[name], "0", "4")
    assert assert_same_lines(document, document["proofs"][0], 1) == [None]


@pytest.mark.parametrize("name", ["half", "loop", "fixed", "circuit-with-borders", "wide-touching"])
def test_the_runs_on_a_sheared_domain_execute_the_same_lines(name, sets_in_a_fixed_order):
    document = MOTIONS["sheared"].family(PLAIN[name], "-1", "4")
    assert len(assert_same_lines(document, document["proofs"][0], 6)) > 1


@pytest.mark.parametrize("name", FROZEN_FAMILIES)
def test_the_runs_of_a_frozen_family_execute_the_same_lines(name, sets_in_a_fixed_order):
    document = json.loads(FROZEN_FAMILIES[name])
    for proof in document["proofs"][:3]:
        assert not any(assert_same_lines(document, proof, 3))
