"""The stored domains, whose answers come from another program."""

import json
from itertools import pairwise

import pytest
from gmpy2 import mpq

import exactl1
from tests.brute import Brute, l1, point
from tests.shapes import INVALID, KNOWN, known


@pytest.mark.parametrize("name", KNOWN)
def test_diameter_and_radius(name):
    case, result = KNOWN[name], exactl1.solve(known(name))
    assert (str(result.diameter), str(result.radius)) == (case["diameter"], case["radius"])
    assert json.loads(result.certificate.text)["claims"] == {key: case[key] for key in ("diameter", "radius")}


@pytest.mark.parametrize("name", list(KNOWN)[::4])
def test_each_result_alone(name):
    case, diameter, center = KNOWN[name], exactl1.diameter(known(name)), exactl1.center(known(name))
    assert json.loads(diameter.certificate.text)["claims"] == {"diameter": case["diameter"]}
    assert json.loads(center.certificate.text)["claims"] == {"radius": case["radius"]}
    brute = Brute(case["outer"], case["holes"])
    for value, ends, path in [
        (diameter.diameter, diameter.pair, diameter.pair_path),
        (center.radius, (center.center, center.farthest), center.center_path),
    ]:
        assert (path[0], path[-1]) == ends
        assert all(brute.sees(p, q) for p, q in pairwise(path))
        assert brute.distance(*ends) == sum(l1(point(p), point(q)) for p, q in pairwise(path)) == value


@pytest.mark.parametrize("name", KNOWN)
def test_distances_and_eccentricities(name):
    case, domain = KNOWN[name], known(name)
    for query in case["distances"]:
        assert exactl1.distance(domain, query["from"], query["to"]).distance == mpq(query["distance"])
        assert exactl1.eccentricity(domain, query["from"]).eccentricity == mpq(query["eccentricity"])


@pytest.mark.parametrize("name", INVALID)
def test_refusals(name):
    with pytest.raises(exactl1.DomainError, match=INVALID[name]["reject"]):
        exactl1.Domain(INVALID[name]["outer"], INVALID[name]["holes"])
