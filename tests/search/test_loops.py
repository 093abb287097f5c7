"""Loops: the bound `circuit`, and the cuts of long stacks."""

import csv
import json
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain.domain import decomposition
from exactl1.oracle import generate
from exactl1.search import center as envelope
from exactl1.search import cover as pairs
from exactl1.search.loops import circuits
from tests.brute import Brute, l1, turn
from tests.shapes import corpus, random_domain

OUTER = [(0, 0), (20, 0), (20, 20), (0, 20)]


def best_circuit(domain):
    return max(circuit.bound for circuit in circuits(decomposition(domain), mpq(0)) if circuit)


def shortest_way_round(domain, inside):
    """By the visibility graph, taken twice: an edge changes the copy if it crosses the ray to the right of `inside`."""
    brute, graph = Brute(domain.outer, domain.holes), nx.Graph()
    for a, others in brute.neighbours.items():
        for b in others:
            flips = (a[1] > inside[1]) != (b[1] > inside[1]) and (turn(a, b, inside) > 0) == (b[1] > a[1])
            for copy in (False, True):
                graph.add_edge((a, copy), (b, copy != flips), weight=l1(a, b))
    return min(nx.dijkstra_path_length(graph, (v, False), (v, True)) for v in brute.vertices)


def radius_rules(result):
    """The rule of the radius, and those of its facets."""
    cover = json.loads(result.certificate.text)["radius"]["cover"]
    return {cover["rule"], *(step["rule"] for entry in cover.get("facets", []) for step in entry["steps"])}


def version(result):
    return json.loads(result.certificate.text)["version"]


@pytest.mark.parametrize("seed", range(12))
def test_the_circuit_is_half_the_shortest_way_round_the_hole(seed):
    """Both rings are shaken stars, so the way must wind between them."""
    draw = random.Random(seed)
    rays = [(4, 0), (4, 2), (3, 3), (2, 4), (0, 4), (-2, 4), (-3, 3), (-4, 2)]
    rays += [(-x, -y) for x, y in rays]
    scales = [draw.randint(2, 20) for _ in rays]
    hole = [(x * s, y * s) for (x, y), s in zip(rays, scales)]
    outer = [(x * s, y * s) for (x, y), scale in zip(rays, scales) for s in [scale + draw.randint(1, 3)]]
    domain = exactl1.Domain(outer, [hole])
    assert 2 * best_circuit(domain) == shortest_way_round(domain, (0, Fraction(1, 7)))


@pytest.mark.parametrize(
    ("outer", "holes", "length"),
    [
        pytest.param(OUTER, [[(0, 10), (10, 2), (18, 10), (10, 18)]], 68, id="touches the outer ring"),
        pytest.param(OUTER, [[(2, 2), (10, 10), (2, 18)], [(10, 10), (16, 4), (16, 16)]], 48, id="touches a hole"),
        pytest.param([(0, 0), (10, 0), (3, 9), (10, 16), (17, 9), (10, 0), *OUTER[1:]], [], 60, id="one pinched ring"),
    ],
)
def test_the_circuit_where_rings_touch(outer, holes, length):
    """Each length is the perimeter of the box of the largest convex face; paths may pass where rings touch."""
    assert 2 * best_circuit(exactl1.Domain(outer, holes)) == length


def test_no_fence_is_measured_below_the_known_bound():
    domain = exactl1.Domain(OUTER, [[(9, 9), (11, 9), (10, 11)]])
    assert list(circuits(decomposition(domain), mpq(4))) == []


def test_a_winding_loop_is_proved_by_the_circuit():
    domain = generate("track", vertices=300, holes=1)
    result = exactl1.center(domain)
    assert (radius_rules(result), version(result)) == ({"circuit"}, 2)


def test_fences_change_no_value(monkeypatch):
    """Each domain is solved with version 1 alone, and with fences from the start. Both proofs are checked."""
    domains = [random_domain(seed) for seed in range(40)]
    domains += [generate(family, seed=seed, vertices=40) for family in ("track", "necklace") for seed in range(6)]
    used = Counter()
    for domain in domains:
        monkeypatch.setattr(envelope, "_ROUND", 10**9)
        without = exactl1.center(domain)
        monkeypatch.setattr(envelope, "_ROUND", 1)
        early = exactl1.center(domain)
        assert early.radius == without.radius
        assert version(without) == 1
        assert version(early) == (2 if "circuit" in radius_rules(early) else 1)
        used.update(radius_rules(early))
    assert used["circuit"] > 2


def test_cuts_of_stacks_end_and_change_no_value(monkeypatch):
    domains = [generate(family, seed=seed, vertices=30) for family in ("ring", "off-vertex") for seed in range(5)]
    monkeypatch.setattr(pairs, "_MOST_CUTS", 0)
    without = [exactl1.diameter(domain) for domain in domains]
    monkeypatch.undo()
    monkeypatch.setattr(pairs, "_STACK", 1)
    eager = [exactl1.diameter(domain) for domain in domains]
    assert [result.diameter for result in eager] == [result.diameter for result in without]
    assert [result.certificate for result in eager] != [result.certificate for result in without]


@pytest.mark.parametrize("name", ["winding-loop", "touching-400", "theta-2000", "Monza", "YasMarina"])
def test_the_table_of_loops(name):
    with (corpus() / "loops.tsv").open() as file:
        (row,) = (row for row in csv.DictReader(file, delimiter="\t") if row["file"] == f"loops/{name}.json")
    result = exactl1.solve(exactl1.load(corpus() / row["file"]))
    assert (str(result.diameter), str(result.radius)) == (row["diameter"], row["radius"])
