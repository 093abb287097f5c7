import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1
from tests.brute import Brute, on_segment, point

GALLERY = Path(__file__).parents[2] / "certificates"
README = (GALLERY / "README.md").read_text("utf-8")
INDEX = re.findall(r"^\| \[.*?\]\((.*?)\) \| (\S+) \| (\S+) \|", README, re.M)


def test_the_index_lists_every_certificate():
    listed = re.findall(r"^\| \[.*?\]\((.*?)\)", README, re.M)
    assert sorted(listed) == sorted(path.name for path in GALLERY.glob("*.json"))
    assert len(INDEX) >= 12


@pytest.mark.parametrize(("name", "diameter", "radius"), INDEX)
def test_each_proves_what_the_index_says(name, diameter, radius):
    statement = exactl1.check(GALLERY / name)
    assert (str(statement.diameter), str(statement.radius)) == (diameter, radius)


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


def test_a_rebuild_changes_nothing(tmp_path):
    copy = shutil.copytree(GALLERY, tmp_path / "gallery")
    for path in copy.glob("*.json"):
        path.write_bytes(path.read_bytes() + b"\n")  # so that a file left alone shows
    subprocess.run([sys.executable, copy / "rebuild.py"], check=True, capture_output=True)
    assert all(path.read_bytes() == (GALLERY / path.name).read_bytes() for path in copy.glob("*.json"))
