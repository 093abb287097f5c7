"""Each forgery states something false, and is refused for the intended reason."""

import json
from fractions import Fraction

import pytest
import sympy

from exactl1.errors import DomainError

from ..making import exact, refusal, rings_in, solved, text
from .forgeries import FALSE, FLAWED
from .making import as_sympy, substituted, value

REFUSED = {name: (document, reason) for name, (document, *_, reason) in (FALSE | FLAWED).items()}


def holds(entry, t):
    start, end, t = as_sympy(entry["from"]), as_sympy(entry["to"]), sympy.Rational(t)
    return start == t == end or start < t < end


def is_false_at(document, t):
    """Whether the domain or a formula fails at a value of the range, by the solver."""
    document = json.loads(text(document))
    low, high = map(Fraction, document["range"])
    assert low < t < high
    try:
        solution = solved(rings_in({"domain": substituted(document["domain"], t)}))
        for name, entries in document["claims"].items():
            # A value that no entry holds is judged by the first, as a reader of the range would.
            for entry in [entry for entry in entries if holds(entry, t)] or entries[:1]:
                if value(entry["formula"], t) != exact(getattr(solution, name)):
                    return True
    except (DomainError, ZeroDivisionError):
        return True
    return False


@pytest.mark.parametrize("name", REFUSED)
def test_a_forgery_is_refused_for_its_reason(name):
    document, reason = REFUSED[name]
    found = str(refusal(document))
    assert found[: len(reason)] == reason
    assert str(refusal(document, use_gmpy2=False)) == found


@pytest.mark.parametrize("name", FALSE)
def test_a_forgery_states_something_false(name):
    document, t, _ = FALSE[name]
    assert is_false_at(document, Fraction(t))


@pytest.mark.parametrize("name", [name for name in FALSE if name.startswith("wrong ")])
def test_sampling_would_miss_it(name):
    document, t, _ = FALSE[name]
    near = Fraction(1, 10**19)
    assert not any(is_false_at(document, other) for other in (near, t - near, t + near, Fraction(1, 2), 1 - near))
