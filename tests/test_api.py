"""The public functions."""

import json
import pickle
import random
import subprocess
import sys

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import checker
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.oracle import generate
from exactl1.paper.methods import CellMethod
from exactl1.search import search
from tests.brute import Brute
from tests.cli.samples import FRAME
from tests.shapes import KNOWN, known, random_domain, random_point


def test_check_takes_a_certificate_or_a_path(tmp_path):
    result = exactl1.solve(known("square-ring"))
    result.certificate.save(path := tmp_path / "ring.json")
    assert exactl1.check(path) == exactl1.check(str(path)) == exactl1.check(result.certificate, domain=result.domain)
    assert (exactl1.check(path).diameter, exactl1.check(path).radius) == (20, 17)
    with pytest.raises(exactl1.CertificateError, match="another domain"):
        exactl1.check(path, domain=known("gate-lemma"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda domain: exactl1.distance(domain, (0, 0), (5, 5)), r"the point \(5, 5\) is not in the domain"),
        (lambda domain: exactl1.eccentricity(domain, ("-1/2", 0)), r"the point \(-1/2, 0\) is not in the domain"),
        (lambda domain: exactl1.solve(domain, method="fast"), "no method 'fast'"),
        (lambda domain: exactl1.solve(domain.outer), "a Domain is needed, not a tuple"),
        (lambda domain: exactl1.distance("ring.json", (0, 0), (0, 0)), "a Domain is needed, not a str"),
        (lambda domain: exactl1.check("no-such-file.json"), "cannot read no-such-file.json"),
        (lambda domain: exactl1.check(exactl1.solve(domain)), "a Certificate or a path is needed, not a Solution"),
        (lambda domain: exactl1.check(exactl1.solve(domain).certificate.text), "a string is taken for a path"),
        (lambda domain: generate("maze", vertices="9"), "vertices must be an int"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(exactl1.InputError, match=message):
        call(known("square-ring"))


def test_a_certificate_is_the_same_in_every_process_and_after_any_queries():
    case = KNOWN["small-42"]
    program = f"import exactl1; print(exactl1.solve(exactl1.Domain({case['outer']}, {case['holes']})).certificate.text)"
    domain = known("small-42")
    for vertex in domain.outer * 10:
        exactl1.eccentricity(domain, vertex)
    exactl1.center(domain)
    there = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert there == exactl1.solve(domain).certificate.text + "\n"


@pytest.mark.parametrize("function", [exactl1.solve, exactl1.diameter])
@pytest.mark.parametrize("family", ["comb", "blocks", "spiral"])
def test_the_evidence_is_tiny_where_the_radius_is_half_the_diameter(family, function):
    domain = generate(family, vertices=600)
    document = json.loads(function(domain).certificate.text)
    assert 2 * exactl1.center(domain).radius == mpq(document["claims"]["diameter"])
    del document["domain"], document["diameter"]["path"]
    document.get("radius", {}).pop("path", None)
    assert len(json.dumps(document)) < 600


def test_long_passages_need_no_recursion():
    result = exactl1.solve(generate("spiral", vertices=4000))
    assert len(result.pair_path) > sys.getrecursionlimit()


def test_a_wrong_proof_is_never_reported(monkeypatch):
    monkeypatch.setattr(search, "cover_pairs", lambda bounds: [])
    with pytest.raises(exactl1.InternalError, match="checker rejects"):
        exactl1.solve(known("square-ring"))


@pytest.mark.parametrize("method", ["cells", "all"])
@pytest.mark.parametrize("shift", [-1, 1])
@pytest.mark.parametrize("claim", ["diameter", "center"])
def test_a_method_with_a_wrong_value_is_caught_even_without_the_checker(monkeypatch, method, shift, claim):
    true = getattr(CellMethod, claim)
    monkeypatch.setattr(CellMethod, claim, lambda self: type(answer := true(self))(answer[0] + shift, *answer[1:]))
    with pytest.raises(exactl1.InternalError, match="by cells"):
        exactl1.solve(known("square-ring"), method=method, check=False)


@pytest.mark.parametrize("seed", range(15))
def test_certificates_and_the_matrix_agree_with_the_visibility_graph(seed):
    domain, rng = random_domain(seed), random.Random(seed)
    brute, points = Brute(domain.outer, domain.holes), [random_point(rng, domain) for _ in range(4)]
    expected = [[brute.distance(p, q) for q in points] for p in points]
    assert exactl1.distance_matrix(domain, iter(points)) == expected
    assert exactl1.distance_matrix(domain, points[:1], points[1:]) == [expected[0][1:]]
    for q, distance in zip(points[:2], expected[0]):
        statement = exactl1.check(exactl1.distance(domain, points[0], q).certificate, domain=domain)
        assert (statement.distance, statement.ends) == (distance, (points[0], q))
    statement = exactl1.check(exactl1.eccentricity(domain, points[0]).certificate)
    assert statement.eccentricity == brute.distance(points[0], statement.farthest_from_point) >= max(expected[0])


def test_the_matrix_takes_one_map_a_source(monkeypatch):
    built, build = [], DistanceMap.__init__
    monkeypatch.setattr(DistanceMap, "__init__", lambda *arguments: built.append(build(*arguments)))
    exactl1.distance_matrix(exactl1.Domain(FRAME), [(0, 0), (0, 2), (4, 3)], [(x, 4) for x in range(5)])
    assert len(built) == 3


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (2, "1.001")], r"point 2: .* is not in the domain.* 1/1000.*\(2, 1\)"),
        ((0, 0), "point 1: a point must be a pair"),
        ("0,0", "the points must be a list of points"),
    ],
)
def test_bad_points_are_named(points, message):
    with pytest.raises(exactl1.InputError, match=message):
        exactl1.distance_matrix(exactl1.Domain(FRAME), points)


def test_a_query_needs_no_checker_until_its_certificate_is_used(monkeypatch):
    def reject(text, report):
        raise checker.Rejected("distance", "no")

    monkeypatch.setattr(checker, "verify", reject)
    domain = exactl1.Domain(FRAME)
    for result in exactl1.distance(domain, (0, 2), (4, 2)), exactl1.eccentricity(domain, (0, 2)):
        assert pickle.loads(pickle.dumps(result)).path == result.path
        with pytest.raises(exactl1.InternalError, match="checker rejects"):
            result.certificate.save("never.json")


def test_a_result_survives_pickling():
    result = exactl1.distance(known("square-ring"), (0, 2), (10, 2))
    assert pickle.loads(pickle.dumps(result)).path == ((0, 2), (1, 1), (9, 1), (10, 2))
