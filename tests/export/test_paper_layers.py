"""The layers for the paper's speed-up."""

from itertools import pairwise

import pytest
import shapely

import exactl1
from exactl1 import Domain
from exactl1.export.composition import compose
from exactl1.export.layers import LayerChoice
from exactl1.export.scene import Area, Lines, polylines_of
from exactl1.proof.claims import Claims
from tests.brute import Brute, l1, point
from tests.shapes import random_domain

SEEDS = range(15)


def layer(domain, name):
    return [item for item in compose(domain, Claims(), LayerChoice(frozenset([name]))).items if item.layer == name]


def labelled(items, start):
    (item,) = (item for item in items if (item.label or "").startswith(start))
    return polylines_of(item)


def floats(points):
    return [(float(x), float(y)) for x, y in points]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_hourglasses_and_the_junctions_make_the_ocean(seed):
    structure = exactl1.structure(domain := random_domain(seed))
    rings = [ring for item in layer(domain, "hourglasses") if isinstance(item, Area) for ring in item.rings]
    with_area = [ring for ring in rings if shapely.MultiPoint(floats(ring)).convex_hull.area]
    assert sorted([*with_area, *(structure.triangles[k] for k in structure.junctions)]) == sorted(structure.ocean)


def test_the_core_of_a_round_island_cuts_off_its_other_vertices():
    island = [(9, 6), (12, 7), (14, 10), (15, 13), (14, 17), (12, 19), (9, 20), (7, 19), (5, 16), (4, 12), (6, 8)]
    domain = Domain([(0, 0), (40, 1), (41, 26), (-1, 25)], [island, [(25, 5), (33, 12), (24, 21)]])
    edges = labelled(layer(domain, "core"), "edges of the cores")
    assert {((9, 20), (15, 13)), ((15, 13), (9, 6))} <= set(edges)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_edge_of_a_core_is_as_long_as_the_way_round(seed):
    domain = random_domain(seed)
    brute, items = Brute(domain.outer, domain.holes), layer(domain, "core")
    edges = labelled(items, "edges of the cores")
    assert all(brute.distance(p, q) == l1(point(p), point(q)) for p, q in edges)
    assert {p for edge in edges for p in edge} <= {p for (p,) in labelled(items, "core vertices")}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lines_of_the_ocean_cells_are_the_borders_of_those_cells(seed):
    structure = exactl1.structure(domain := random_domain(seed))
    items = layer(domain, "ocean-cells")
    lines = [floats(polyline) for item in items if isinstance(item, Lines) for polyline in item.polylines]
    drawn = shapely.MultiLineString([segment for line in lines for segment in pairwise(line) if len(set(segment)) > 1])
    borders = shapely.MultiLineString([floats([*cell, cell[0]]) for cell in structure.ocean_cells])
    assert drawn.buffer(1e-6).covers(borders) and borders.buffer(1e-6).covers(drawn)
    assert f"ocean cells ({len(structure.ocean_cells)})" in [item.label for item in items]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_combined_cells_are_those_of_the_ocean_and_of_the_coast(seed):
    structure = exactl1.structure(domain := random_domain(seed))
    coastal = labelled(layer(domain, "combined-cells"), "coastal cells")
    assert (*structure.ocean_cells, *coastal) == structure.combined_cells
