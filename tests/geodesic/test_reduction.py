import random
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from exactl1.geodesic.reduction import reduce_graph


def chains(reduced):
    return [chain for _, _, chain in reduced.edges(data="chain")]


def test_a_tree_keeps_one_node():
    reduced = reduce_graph(nx.MultiGraph(nx.path_graph(7)))
    assert list(reduced) == [3] and not chains(reduced)


def test_a_cycle_with_a_tail_becomes_a_loop():
    graph = nx.MultiGraph([(9, 0), (0, 1), (1, 2), (2, 0)])
    assert [chain.nodes for chain in chains(reduce_graph(graph))] == [(0, 1, 2, 0)]


def test_a_kept_leaf_stays_with_its_branch():
    reduced = reduce_graph(nx.MultiGraph([(9, 8), (8, 0), (0, 1), (1, 0), (1, 5)]), keep=[9])
    assert sorted(chain.nodes for chain in chains(reduced)) == [(0, 1, 0), (9, 8, 0)]


@pytest.mark.parametrize("seed", range(60))
def test_the_chains_are_edge_disjoint_paths_that_keep_every_cycle(seed):
    rng = random.Random(seed)
    graph = nx.MultiGraph([(rng.randrange(25), rng.randrange(25)) for _ in range(rng.randint(5, 35))])
    keep = rng.sample(list(graph), rng.randint(0, 3))
    reduced = reduce_graph(graph, keep)
    used = Counter((frozenset(ends), key) for c in chains(reduced) for ends, key in zip(pairwise(c.nodes), c.keys))
    assert set(used.values()) <= {1}
    assert set(used) <= {(frozenset((u, v)), key) for u, v, key in graph.edges}
    assert nx.number_connected_components(reduced) == nx.number_connected_components(graph)
    assert len(reduced.edges) - len(reduced) == len(graph.edges) - len(graph)
    assert set(keep) <= set(reduced)
    assert all(reduced.degree(v) > 2 or v in keep or set(reduced[v]) <= {v} for v in reduced)
