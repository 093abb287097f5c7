"""Triangle's .poly files, whose rings must be found among loose segments."""

import random

import pytest

from exactl1 import Domain, InputError, load
from tests.formats.samples import read
from tests.shapes import random_domain


def box(low, high):
    return [(low, low), (high, low), (high, high), (low, high)]


def poly(rings, seeds=(), extra=(), seed=0):
    """The segments are shuffled and turned at random."""
    rng = random.Random(seed)
    segments = [rng.sample(pair, 2) for ring in rings for pair in zip(ring, [*ring[1:], ring[0]])] + list(extra)
    rng.shuffle(segments)
    numbers = {p: k for k, p in enumerate(dict.fromkeys(p for segment in segments for p in segment))}
    rows = [f"{len(numbers)} 2 0 0", *(f"{k} {x} {y}" for (x, y), k in numbers.items())]
    rows += [f"{len(segments)} 0", *(f"{k} {numbers[p]} {numbers[q]}" for k, (p, q) in enumerate(segments))]
    return "\n".join([*rows, str(len(seeds)), *(f"{k} {x} {y}" for k, (x, y) in enumerate(seeds))])


@pytest.mark.parametrize("seed", range(150))
def test_random_domains_come_back(seed):
    shapely = pytest.importorskip("shapely")
    domain = random_domain(seed, holes=seed % 5)
    holes = [shapely.Polygon([(int(x), int(y)) for x, y in hole]) for hole in domain.holes]
    faces = [face for hole in holes for face in shapely.get_parts(shapely.make_valid(hole))]
    seeds = [face.representative_point().coords[0] for face in faces]
    assert read(poly([domain.outer, *domain.holes], seeds, seed=seed)) == domain


def test_an_island_in_a_hole_is_a_second_polygon():
    text = poly([box(0, 20), box(2, 18), box(4, 16), box(6, 14)], [(17, 10), (10, 10)])
    assert read(text, part=1) == Domain(box(0, 20), [box(2, 18)])
    assert read(text, part=2) == Domain(box(4, 16), [box(6, 14)])


def test_hole_points_outside_and_repeated_segments_change_nothing():
    assert read(poly([box(0, 9)], [(-1, 4), (12, 4)], [[(0, 0), (9, 0)], [(0, 0), (0, 0)]])) == Domain(box(0, 9))


def test_markers_attributes_regions_and_unused_vertices_are_ignored():
    text = "4 2 1 1\n1 0 0 .5 1\n2 4 0 .5 1\n3 0 3 .5 1#c\n4 1 1 0 0\n3 1\n1 1 2 5\n2 2 3 5\n3 3 1 5\n0\n1\n1 1 1 7 .1"
    assert read(text) == Domain([(0, 0), (4, 0), (0, 3)])


def test_vertices_may_be_in_a_node_file(tmp_path):
    (path := tmp_path / "mesh.1.poly").write_text(text := "0 2 0 1\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n")
    with pytest.raises(InputError, match=r"the vertices are left to mesh\.1\.node: cannot read"):
        load(path)
    (tmp_path / "mesh.1.node").write_text("3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n", encoding="utf-16")
    assert load(path) == Domain([(0, 0), (4, 0), (0, 3)])
    with pytest.raises(InputError, match=r"the vertices are in a \.node file"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (poly([box(0, 9)], extra=[[(1, 1), (2, 2)]]), "has a loose end"),
        (poly([box(0, 9)], extra=[[(0, 0), (9, 9)]]), "is one of 3 that meet"),
        (poly([box(0, 9), box(2, 4)]), "inner ring without a hole point"),
        (poly([box(0, 9), box(2, 4)], [(3, 3), (7, 7)]), r"the hole point \(7, 7\) removes a face"),
        (poly([box(0, 9), box(2, 4)], [(3, 2)]), "lies on a segment"),
        (poly([box(0, 9), box(5, 12)], [(7, 7)]), "cross"),
        (poly([[(0, 0), (4, 4), (4, 0), (0, 5)]]), "cross"),
        ("3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n1 0\n1 1 4\n0", "line 6: there is no vertex 4"),
        ("3 2 0 0\n1 0 0\n3 4 0\n2 0 3\n0 0\n0", "line 3: expected vertex 2, found 3"),
        ("3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n0 0\n0", "holds no polygon"),
        ("3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n4 1 1\n0 0\n0", "line 5: expected the number of segments"),
        ("4 3 0 0\n1 0 0 0", "the dimension is 3"),
    ],
)
def test_what_is_no_polygon_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text, format="poly")
