"""Properties of all domains. With the extra `hypothesis`, run `pytest docs/examples/test_with_hypothesis.py`."""

import pytest
from hypothesis import given, settings

import exactl1
from exactl1.oracle import domains


@settings(deadline=None, derandomize=True)
@given(domains(holes=0))
def test_without_holes_the_radius_is_half_the_diameter(domain):
    result = exactl1.solve(domain)
    assert result.radius == result.diameter / 2


@pytest.mark.xfail(raises=AssertionError, strict=True, reason="pytest --runxfail shows the shrunk domain")
@settings(deadline=None, derandomize=True)
@given(domains(max_vertices=16))
def test_the_radius_is_always_half_the_diameter(domain):
    result = exactl1.solve(domain)
    assert result.radius == result.diameter / 2
