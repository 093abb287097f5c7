"""The certificates in certificates/ prove the expected values, and a rebuild changes none of them."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1
from tests.brute import Brute, on_segment, point
from tests.shapes import KNOWN

GALLERY = Path(__file__).parents[1] / "certificates"
CASES = {  # the same domains in tests/data/known.jsonl, whose answers come from another solver
    "almost-axis-parallel": "almost-axis-parallel",
    "center-on-a-loop": "square-ring",
    "far-from-origin": "far-from-origin",
    "gate-lemma": "gate-lemma",
    "pair-in-the-interior": "two-rooms",
    "pair-inside-edges": "loopy-689",
    "ring-touches-itself": "ring-touches-itself",
    "touching-rings": "hole-vertex-on-outer-edge",
}
DIAMETER_AND_RADIUS = {name: (KNOWN[case]["diameter"], KNOWN[case]["radius"]) for name, case in CASES.items()} | {
    "courtyard": ("112/3", "23"),
    "courtyard-centers": ("112/3", "23"),
    "courtyard-envelope": ("112/3", "23"),
    "diamond-ring": ("18", "16"),
    "one-hole": ("10", "6"),
    "simple-polygon": ("21", "21/2"),
}


def test_every_certificate_is_tested():
    names = {path.name.removesuffix(".cert.json") for path in GALLERY.glob("*.json")}
    assert names == {*DIAMETER_AND_RADIUS, "gate-lemma-distance", "every-pair-interior", "frame-family"}


@pytest.mark.parametrize("name", DIAMETER_AND_RADIUS)
def test_each_proves_its_diameter_and_radius(name):
    domain = exactl1.load(path := GALLERY / f"{name}.cert.json")
    statement, brute = exactl1.check(path), Brute(domain.outer, domain.holes)
    assert (str(statement.diameter), str(statement.radius)) == DIAMETER_AND_RADIUS[name]
    assert brute.distance(*statement.pair) == statement.diameter
    assert brute.distance(statement.center, statement.farthest) == statement.radius


@pytest.mark.parametrize(("name", "on_edges"), [("pair-inside-edges", True), ("pair-in-the-interior", False)])
def test_pairs_lie_where_their_names_say(name, on_edges):
    domain = exactl1.load(path := GALLERY / f"{name}.cert.json")
    rings = [[point(p) for p in ring] for ring in (domain.outer, *domain.holes)]
    for end in exactl1.check(path).pair:
        assert all(end not in ring for ring in rings)
        assert any(on_segment(end, ring[k - 1], p) for ring in rings for k, p in enumerate(ring)) == on_edges


def test_the_distance_that_refutes_the_gate_lemma():
    domain = exactl1.load(GALLERY / "gate-lemma.cert.json")
    statement = exactl1.check(GALLERY / "gate-lemma-distance.cert.json", domain=domain)
    assert (statement.distance, statement.ends) == (14, ((1, 8), (2, -1)))
    assert Brute(domain.outer, domain.holes).distance((1, 8), (2, -1)) == 14


def test_the_centers_of_the_courtyard():
    domain = exactl1.load(GALLERY / "courtyard.cert.json")
    statement = exactl1.check(GALLERY / "courtyard-centers.cert.json", domain=domain)
    assert [len(piece) for piece in statement.centers] == [3, 6]


def test_the_function_of_the_courtyard():
    statement = exactl1.check(GALLERY / "courtyard-envelope.cert.json")
    assert statement.centers == exactl1.check(GALLERY / "courtyard-centers.cert.json").centers
    assert (len(statement.faces), statement.at_most) == (42, 25)
    assert statement.periphery == tuple((end,) for end in sorted(statement.pair))


def test_every_pair_is_interior():
    domain = exactl1.load(GALLERY / "pair-in-the-interior.cert.json")
    statement = exactl1.check(GALLERY / "every-pair-interior.cert.json", domain=domain)
    assert statement.periphery == (((-71, -1), (-71, 1)), ((71, -1), (71, 1)))
    rings = [[point(p) for p in ring] for ring in (domain.outer, *domain.holes)]
    for start, end in statement.periphery:  # a segment in the domain meets the boundary at one of its ends or a vertex
        assert not any(on_segment(p, start, end) for ring in rings for p in ring)
        assert not any(
            on_segment(q, ring[k - 1], p) for q in (start, end) for ring in rings for k, p in enumerate(ring)
        )


def test_with_one_hole_the_radius_comes_arbitrarily_close_to_the_diameter():
    statement = exactl1.check(GALLERY / "frame-family.cert.json")
    assert statement.holes == 1
    assert statement.formulas["diameter"] == (("0", "1/2", "2"),)
    assert statement.formulas["radius"][0] == ("0", "1/4", "-3*t+2")
    # The corridor of the case square-ring is a tenth as wide as its square, whose side is 10.
    assert (KNOWN["square-ring"]["diameter"], KNOWN["square-ring"]["radius"]) == (str(10 * 2), str(10 * 2 - 3))


def test_a_rebuild_changes_nothing(tmp_path):
    copy = shutil.copytree(GALLERY, tmp_path / "gallery")
    for path in copy.glob("*.json"):
        path.write_bytes(path.read_bytes() + b"\n")  # so that a file left alone shows
    subprocess.run([sys.executable, copy / "rebuild.py"], check=True, capture_output=True)
    assert all(path.read_bytes() == (GALLERY / path.name).read_bytes() for path in copy.glob("*.json"))
