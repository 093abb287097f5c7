"""The 3-regular reduction of a graph: prune its dead ends, then contract its chains of nodes of degree 2."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import networkx as nx

_Incidence = dict[int, list[tuple[int, int]]]
"""For each node, the far end and the key of each of its edges. A loop is listed twice."""


class Chain(NamedTuple):
    """A path of the original graph between two junctions: `keys[k]` is the edge from `nodes[k]` to `nodes[k + 1]`."""

    nodes: tuple[int, ...]
    keys: tuple[int, ...]


def reduce_graph(graph: nx.MultiGraph[int], keep: Iterable[int] = ()) -> nx.MultiGraph[int]:
    """The graph of junctions, in linear time. Each edge has its `Chain` as the attribute "chain".

    A junction is a node of `keep`, or one with three or more edges once the dead ends are gone. A component that
    has none, a tree or a single loop, gets one. The result depends only on the order of the graph's nodes and edges.
    """
    kept = set(keep)
    incidence = _without_dead_ends(_incidence(graph), kept)
    junctions = [node for node, edges in incidence.items() if len(edges) != 2 or node in kept]
    reduced: nx.MultiGraph[int] = nx.MultiGraph()
    reduced.add_nodes_from(junctions)
    ends = set(junctions)
    reached = set(junctions)
    walked: set[tuple[int, int, int]] = set()  # the first edge of each chain, from either end
    for node in [*junctions, *incidence]:
        if node not in reached:  # the chains of all junctions have missed it, so it is on a bare cycle
            ends.add(node)
        if node not in ends:
            continue
        for after, key in incidence[node]:
            if (node, after, key) not in walked:
                chain = _follow(incidence, ends, node, after, key)
                *_, before_last, last = chain.nodes
                walked.update([(node, after, key), (last, before_last, chain.keys[-1])])
                reached.update(chain.nodes)
                reduced.add_edge(node, last, chain=chain)
    return reduced


def _incidence(graph: nx.MultiGraph[int]) -> _Incidence:
    incidence: dict[int, list[tuple[int, Any]]] = {}  # the stubs of networkx take keys for strings
    for node, neighbours in graph.adjacency():
        edges = incidence[node] = []
        for other, keys in neighbours.items():
            for key in keys:
                edges.append((other, key))
                if other == node:
                    edges.append((other, key))
    return incidence


def _without_dead_ends(incidence: _Incidence, kept: set[int]) -> _Incidence:
    degree = {node: len(edges) for node, edges in incidence.items()}  # of the nodes that are left
    leaves = [node for node, count in degree.items() if count == 1 and node not in kept]
    for leaf in leaves:  # grows as it goes, so a tree is peeled down to its middle
        if degree[leaf] > 0:  # the last node of a tree stays
            del degree[leaf]
            stem = next(other for other, _ in incidence[leaf] if other in degree)
            degree[stem] -= 1
            if degree[stem] == 1 and stem not in kept:
                leaves.append(stem)
    return {node: [edge for edge in incidence[node] if edge[0] in degree] for node in degree}


def _follow(incidence: _Incidence, ends: set[int], start: int, node: int, key: int) -> Chain:
    """The chain that leaves `start` by the edge `key` to `node`."""
    nodes, keys = [start, node], [key]
    while node not in ends:
        one, other = incidence[node]
        way_back = nodes[-2], key
        node, key = other if one == way_back else one
        nodes.append(node)
        keys.append(key)
    return Chain(tuple(nodes), tuple(keys))
