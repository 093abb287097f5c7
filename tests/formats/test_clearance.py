"""--clearance, against squares that are tried one at a time."""

import io
import json
import random
from itertools import product

import numpy as np
import pytest
import shapely
from gmpy2 import mpq

from exactl1 import Domain, InputError, distance, load
from exactl1.cli.main import main
from exactl1.domain.domain import oriented_rings
from exactl1.overlay.operations import erode
from tests.formats.samples import box, listening
from tests.shapes import random_domain

HALF = mpq(1, 2)


@pytest.fixture
def cleared(tmp_path):
    def read(rings, clearance, **settings):
        (path := tmp_path / "plan.json").write_text(json.dumps(rings))
        return load(path, clearance=clearance, **settings)

    return read


def random_grid(seed):
    rng = random.Random(seed)
    free = np.array([[rng.random() < 0.8 for _ in range(8)] for _ in range(8)])
    return load(free, part="largest")


def fits(domain, x, y, half_width, half_height):
    """The center is inside, and some axis separates each edge from the open rectangle."""
    for ring in (domain.outer, *domain.holes):
        for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1]):
            apart_in_x = min(ax, bx) >= x + half_width or max(ax, bx) <= x - half_width
            apart_in_y = min(ay, by) >= y + half_height or max(ay, by) <= y - half_height
            reach = abs(bx - ax) * half_height + abs(by - ay) * half_width
            if not (apart_in_x or apart_in_y or abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) >= reach):
                return False
    return (x, y) in domain


@pytest.mark.parametrize("seed", range(40))
def test_the_result_and_its_lines_are_where_the_rectangle_fits(seed):
    rng = random.Random(seed)
    domain = random_domain(seed) if seed % 2 else random_grid(seed)
    half = rng.choice([(HALF, HALF), (HALF, HALF), (mpq(1), HALF), (mpq(1, 4), mpq(1, 4)), (mpq(1), mpq(1))])
    overlay = erode(oriented_rings(domain), *half)
    pieces = [Domain(outer, holes) for outer, *holes in overlay.polygons]
    lines = shapely.MultiLineString([[tuple(map(float, p)) for p in line] for line in overlay.lines])
    assert all(fits(domain, (p.x + q.x) / 2, (p.y + q.y) / 2, *half) for p, q in overlay.lines)
    for _ in range(150):
        corner = rng.choice(rng.choice(oriented_rings(domain)))
        x, y = (value + mpq(rng.randint(-6, 6), 4) for value in corner)
        if any((x, y) in piece for piece in pieces):
            assert fits(domain, x, y, *half)
        elif fits(domain, x, y, *half) and not lines.dwithin(shapely.Point(x, y), 1e-9):
            steps = [(dx * mpq(1, 999), dy * mpq(1, 999)) for dx, dy in product((-1, 0, 1), repeat=2) if dx or dy]
            assert not any(fits(domain, x + dx, y + dy, *half) for dx, dy in steps), "only a lone point may be lost"


def test_a_narrow_side_of_a_loop_closes(cleared):
    rings = [box(0, 0, 14, 10), box(1, 3, 11, 7)]
    assert cleared(rings, 1) == Domain([(1, 1), (13, 1), (13, 9), (1, 9), (1, 8), (12, 8), (12, 2), (1, 2)])
    assert cleared(rings, 0) == Domain(rings[0], rings[1:])


def test_the_square_is_upright_and_in_the_units_of_the_result(cleared):
    assert cleared([[(0, 0), (9, 0), (0, 9)]], 1) == Domain([(1, 1), (6, 1), (1, 6)])
    assert cleared([box(0, 0, 4, 40)], 1, scale=(-10, "0.1")) == Domain(box(-39, 1, -1, 3))


def test_a_diagonal_gap_of_a_grid_closes():
    free = np.ones((4, 4), bool)
    free[1, 1] = free[2, 2] = False
    ends = (2.5, 1.5), (1.5, 2.5)
    assert distance(load(free), *ends).distance == 2
    assert distance(load(free, clearance="0.1"), *ends).distance == mpq(6 + 16 + 16 + 6, 10)  # round one cell


@pytest.mark.parametrize("step", [1, -1], ids=["level", "upright"])
def test_a_passage_without_play_is_named(cleared, step):
    rings = [[p[::step] for p in ring] for ring in (box(0, 0, 14, 10), box(4, 2, 10, 7))]
    with listening() as heard:
        assert not cleared(rings, 1).holes
    assert f"no play: from {(3, 1)[::step]} to {(11, 1)[::step]}" in heard[1]


def test_separate_rooms_need_a_choice(cleared):
    rooms = [box(0, 0, 12, 5), box(4, 1, 5, 4)]
    with pytest.raises(InputError, match="2 separate polygons are left"):
        cleared(rooms, 1)
    assert cleared(rooms, 1, part="largest") == Domain(box(6, 1, 11, 4))
    assert cleared(rooms, 1, at=(2, 2)) == Domain(box(1, 1, 3, 4))
    with pytest.raises(InputError, match=r"at \(0, 0\) the square of --clearance has no room"):
        cleared(rooms, 1, at=(0, 0))


@pytest.mark.parametrize(
    ("clearance", "message"),
    [(2, "no area is left"), (99, "no area is left"), (-1, "must not be negative"), ("wide", "the clearance: 'wide'")],
)
def test_refusals(cleared, clearance, message):
    with pytest.raises(InputError, match=message):
        cleared([box(0, 0, 9, 4)], clearance)


def test_a_point_near_a_wall_is_refused_with_the_reason(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(json.dumps(box(0, 0, 9, 4)).encode())))
    assert main(["eccentricity", "-", "0,0", "--clearance", "1/2"]) == 2
    assert "with --clearance, a point must stay 1/2 away from the walls" in capsys.readouterr().err
