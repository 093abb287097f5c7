"""What the Python checker accepts, Coq accepts. `python -m benchmarks.formal` tries many more."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest

import exactl1
from exactl1.checker import verify
from exactl1.oracle.families import FAMILIES, generate
from tests.checker import test_accepted, test_version_2, test_version_3
from tests.checker.forgeries_v2 import distance
from tests.checker.making import FROZEN, FROZEN_2, FROZEN_3, radius, step, text
from tests.invariants import wide_cells_at_once
from tests.shapes import KNOWN, known

from .batch import refused
from .wide_cells import with_a_wide_cell

GALLERY = Path(__file__).parents[2] / "certificates"


def test_the_gallery(library):
    gallery = {path.name: path.read_text() for path in sorted(GALLERY.glob("*.json")) if "family" not in path.name}
    assert len(gallery) >= 12
    assert refused(library, gallery) == {}


def test_the_records_of_all_versions(library):
    versions = enumerate([FROZEN, FROZEN_2, FROZEN_3], 1)
    records = {f"v{version} {name}": given for version, frozen in versions for name, given in frozen.items()}
    assert refused(library, records) == {}


@pytest.mark.slow
def test_what_the_specification_allows(library):
    assert refused(library, test_accepted.ALLOWED | test_version_2.ALLOWED | test_version_3.ALLOWED) == {}


def test_each_claim_alone(library):
    domain = exactl1.load(GALLERY.parent / "docs" / "examples" / "courtyard.json")
    results = {
        "diameter": exactl1.diameter(domain),
        "center": exactl1.center(domain),
        "centers": exactl1.centers(domain),
        "distance": exactl1.distance(domain, (7, 0), (6, 17)),
        "eccentricity": exactl1.eccentricity(domain, (13, 5)),
    }
    assert refused(library, {name: result.certificate.text for name, result in results.items()}) == {}


def test_the_solvers_wide_cells_with_polygons_across_many_trapezoids(library):
    angles = [2 * math.pi * k / 24 for k in range(24)]
    outer, hole = ([(round(r * math.cos(a)), round(r * math.sin(a))) for a in angles] for r in (100, 70))
    with wide_cells_at_once():
        document = json.loads(exactl1.center(exactl1.Domain(outer, [hole])).certificate.text)
    shapes = [shape for cell in document["radius"]["cover"]["cells"] for shape in cell.get("shapes", [])]
    assert any(len(shape["points"]) >= 5 and len(shape["trapezoids"]) >= 5 for shape in shapes)
    assert refused(library, {"washer": document}) == {}


@pytest.mark.slow
def test_known_cases_with_their_centers(library):
    names = list(KNOWN)[::8]
    solved = {name: exactl1.solve(known(name), all_centers=True).certificate.text for name in names}
    assert refused(library, solved) == {}


@pytest.mark.slow
def test_wide_cells_with_any_gates_and_shapes(library):
    documents = {}
    for seed, name in enumerate(list(KNOWN)[3::10]):
        documents[name] = with_a_wide_cell(exactl1.centers(known(name)).certificate.text, random.Random(seed))
        assert verify(text(documents[name]))
    assert refused(library, documents) == {}


@pytest.mark.slow
def test_the_families(library):
    small = list(FAMILIES)[:23]
    solved = {family: exactl1.solve(generate(family, vertices=14)).certificate.text for family in small}
    assert refused(library, solved) == {}


def test_the_rule_loop_whichever_way_the_hole_points(library):
    """The fence starts at a rightmost vertex, whose edges may both rise, both fall or be level."""
    documents = {}
    hole = [(0, 0), (9, 0), (12, 8), (5, 5)]
    for flip_x, flip_y, swap in ((x, y, swap) for x in (1, -1) for y in (1, -1) for swap in (1, -1)):
        rings = [[(-1, Fraction(-1, 100)), (9, Fraction(-1, 100)), (13, 9), (5, 6)], hole]
        rings = [[(flip_x * x, flip_y * y)[::swap] for x, y in ring] for ring in rings]
        found = exactl1.center(exactl1.Domain(rings[0], rings[1:]))
        path = [(str(x), str(y)) for x, y in exactl1.distance(found.domain, found.center, found.farthest).path]
        documents[flip_x, flip_y, swap] = radius(rings, 20, path, step("loop", hole=0))
        assert verify(text(documents[flip_x, flip_y, swap])).radius == 20
    assert refused(library, documents) == {}


def test_rings_as_people_write_them(library):
    """Clockwise, closed, with repeated points, fractions not in lowest terms and leading zeros."""
    ring = [("0", "0"), ("-0", "04/2"), (0, 2), ("008/2", 2), (4, 0), (2, 0), (0, 0)]
    document = distance([ring], "012/2", [(0, 0), (4, 2)])
    assert verify(text(document)).distance == 6
    assert refused(library, {"ring": document}) == {}


def test_long_lists_and_long_numbers(library):
    teeth = [(x, 1 + x % 2) for x in range(600, -1, -1)]
    huge = 10**300
    documents = {
        "lists": distance([[(0, 0), (600, 0), *teeth]], 600, [(x, 0) for x in range(601)]),
        "numbers": distance([[(0, 0), (huge, 0), (0, Fraction(1, huge))]], huge, [(0, 0), (huge, 0)]),
    }
    assert all(verify(json.dumps(document, default=str)) for document in documents.values())
    assert refused(library, documents) == {}
