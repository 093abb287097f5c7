import json
import subprocess
import sys

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.oracle import generate
from exactl1.proof import prove
from exactl1.solvers import cells
from exactl1.solvers.pruned import search
from tests.shapes import KNOWN, known


def test_the_public_names():
    assert {"Domain", "load", "distance", "eccentricity", "diameter", "center", "solve", "check"} < {*exactl1.__all__}
    assert all(hasattr(exactl1, name) for name in exactl1.__all__)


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
    true = getattr(cells, claim)
    monkeypatch.setattr(cells, claim, lambda atlas: type(answer := true(atlas))(answer[0] + shift, *answer[1:]))
    with pytest.raises(exactl1.InternalError, match="by cells"):
        prove.prove(known("square-ring"), method, diameter=True, radius=True)
