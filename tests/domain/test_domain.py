"""The class `Domain`: equality, the native form, and points outside."""

import json

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain.domain import locate, native_text

SQUARE = [(0, 0), (6, 0), (6, 6), (0, 6)]


def test_domains_are_equal_as_point_sets():
    pinched = exactl1.Domain([(0, 0), (3, 0), (2, 2), (4, 2), (3, 0), (6, 0), (6, 6), (0, 6)])
    assert pinched == exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 2)]])
    assert hash(pinched) == hash(exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 2)]]))
    assert pinched != exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 3)]])


def test_the_native_text_is_the_native_form():
    values = [0, -7, "-1/3", 2**53, -(2**53), 2**53 + 1, -(2**53) - 1, 10**15, -(10**14), 10**40]
    for value in map(mpq, values):
        domain = exactl1.Domain(
            [(value, 0), (value + 6, 0), (value, 6)], [[(value, 1), (value + 1, 1), (value + 1, 2)]]
        )
        assert native_text(domain) == json.dumps(domain.to_native(), separators=(",", ":"))


def test_a_point_outside_is_refused_with_the_nearest_inside():
    with pytest.raises(
        exactl1.InputError, match=r"misses by 1/3 \(about 0.333\); the nearest point inside is \(6, 2\)"
    ):
        locate(exactl1.Domain(SQUARE), (mpq(19, 3), mpq(2)))


def test_the_native_form_gives_the_domain_back():
    domain = exactl1.Domain(SQUARE, [[(1, 1), ("5/2", 1), (1, 2)]])
    assert exactl1.Domain(domain.to_native()).holes == domain.holes
