"""The outlines of grids, against a search of their cells."""

import random

import networkx as nx
import numpy as np
import pytest
import shapely

from exactl1 import Domain, InputError, distance, load
from exactl1.formats.build import to_domain
from exactl1.formats.grids import mask
from exactl1.formats.options import ReadOptions

DIAGONALS = [[1, 0], [0, 1]], [[0, 1], [1, 0]]


def random_labels(rng, values):
    width = rng.randint(1, 9)
    return np.array([rng.choices(values, k=width) for _ in range(rng.randint(1, 9))])


def components(labels):
    graph = nx.grid_2d_graph(*labels.shape)
    graph.remove_edges_from([(p, q) for p, q in graph.edges if labels[p] != labels[q]])
    return graph, [cells for cells in nx.connected_components(graph) if labels[min(cells)]]


@pytest.mark.parametrize("values", [[0, 1], [0, 1, 1, 1], [0, 7, 7, 7, 300], [-1, 2, 2]], ids=str)
def test_polygons_are_the_unions_of_cells_that_share_sides(values):
    rng = random.Random(str(values))
    for _ in range(40):
        if not (labels := random_labels(rng, values)).any():
            continue
        groups = sorted(components(labels)[1], key=lambda cells: (labels[min(cells)], min(cells)))
        parts = mask.mask_parts(labels, ReadOptions(labels=True))
        assert [part.name for part in parts] == [str(labels[min(cells)]) for cells in groups]
        for part, cells in zip(parts, groups):
            union = shapely.union_all([shapely.box(x, y, x + 1, y + 1) for y, x in cells])
            assert to_domain(part, ReadOptions()) == Domain(union)


@pytest.mark.parametrize("seed", range(12))
def test_distances_between_cell_centers_are_those_of_a_breadth_first_search(seed):
    """The search takes half steps, since a path may run along a wall. Whole steps between centers give a bound."""
    rng = random.Random(seed)
    free = np.array([[rng.random() < 0.7 for _ in range(14)] for _ in range(12)])
    while contacts := [(y, x) for y, x in np.ndindex(11, 13) if free[y : y + 2, x : x + 2].tolist() in DIAGONALS]:
        y, x = contacts[0]
        free[y : y + 2, x : x + 2] = True
    graph, groups = components(free)
    halves, steps_in_cell = nx.Graph(), nx.grid_2d_graph(3, 3).edges
    for y, x in np.argwhere(free).tolist():
        halves.add_edges_from(((2 * y + a, 2 * x + b), (2 * y + c, 2 * x + d)) for (a, b), (c, d) in steps_in_cell)
    for y0, x0 in rng.sample(sorted(max(groups, key=len)), 3):
        domain = load(free, at=(x0 + 0.5, y0 + 0.5))
        half_steps = nx.single_source_shortest_path_length(halves, (2 * y0 + 1, 2 * x0 + 1))
        for (y, x), steps in nx.single_source_shortest_path_length(graph, (y0, x0)).items():
            found = distance(domain, (x0 + 0.5, y0 + 0.5), (x + 0.5, y + 0.5)).distance
            assert 2 * found == half_steps[2 * y + 1, 2 * x + 1] <= 2 * steps


def test_cells_that_meet_in_a_corner_are_apart_unless_united():
    with pytest.raises(InputError, match="2 polygons hold the point"):
        load(np.eye(2), at=(1, 1))
    assert distance(load(np.eye(2), part="union"), (0, 0), (2, 2)).distance == 4
