"""A domain whose certificate would exceed the checker's limits is refused with the cause, and no other is."""

import random

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle import generate
from exactl1.proof import limits


def nudged(domain, denominator):
    """Each coordinate moves by less than 1/1000, to a multiple of 1/denominator()."""

    def nudge(value):
        return value + mpq(1, denominator())

    outer, *holes = ([(nudge(x), nudge(y)) for x, y in ring] for ring in (domain.outer, *domain.holes))
    return exactl1.Domain(outer, holes)


def unrelated(digits):
    rng = random.Random(0)
    return lambda: rng.randrange(10 ** (digits - 1), 10**digits)


def test_many_long_denominators_are_refused_before_any_map(monkeypatch):
    domain = nudged(generate("ring", vertices=8), unrelated(3990))
    with monkeypatch.context() as patch, pytest.raises(exactl1.InputError, match="unrelated denominators"):
        patch.delattr(MapCache, "map")
        exactl1.solve(domain)
    assert exactl1.distance(domain, domain.outer[0], domain.outer[0]).distance == 0


def test_one_long_denominator_is_harmless():
    domain = generate("ring", vertices=8)
    assert exactl1.diameter(nudged(domain, lambda: 7**4700)).diameter == exactl1.diameter(domain).diameter


def test_a_path_that_gathers_too_many_denominators_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_DIGITS", 500)
    with pytest.raises(exactl1.InputError, match="a distance across the domain"):
        exactl1.solve(nudged(generate("spiral", vertices=60), unrelated(40)))


@pytest.mark.parametrize(("limit", "cause"), [("MAX_BYTES", "larger than"), ("MAX_VALUES", "values")])
def test_a_proof_that_does_not_fit_is_refused(monkeypatch, limit, cause):
    domain = generate("ring", vertices=8)
    text = exactl1.solve(domain).certificate.text
    size = len(text) if limit == "MAX_BYTES" else sum(character in ",[{" for character in text)
    monkeypatch.setattr(limits, limit, size)
    assert exactl1.solve(domain).certificate.text == text
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(exactl1.InputError, match=cause):
        exactl1.solve(domain)


def test_the_limit_on_digits_is_the_checkers():
    def box(digits):
        width = mpq(10) ** (digits - 1)
        return exactl1.Domain([(0, 0), (width, 0), (width, 2), (0, 2)])

    assert exactl1.diameter(box(50_000)).diameter == mpq(10) ** 49_999 + 2
    with pytest.raises(exactl1.InputError, match="more than 50,000 digits"):
        exactl1.diameter(box(50_001))
