import json
import math
from fractions import Fraction
from hashlib import sha256
from itertools import combinations

import pytest

import exactl1
from exactl1.oracle import generate
from exactl1.oracle.families import FAMILIES
from exactl1.oracle.families.drawing import polar
from exactl1.oracle.families.seeded import SeededRandom
from tests.brute import Brute, l1, on_segment, point, turn


class Shape:
    """A generated domain in Fractions, with what the properties below need."""

    def __init__(self, domain):
        self.domain = domain
        self.rings = [[tuple(map(Fraction, point(p))) for p in ring] for ring in (domain.outer, *domain.holes)]
        self.vertices = [p for ring in self.rings for p in ring]
        self.corners = [(r[k - 2], r[k - 1], r[k]) for r in self.rings for k in range(len(r))]
        self.edges = [(p, q) for p, q, _ in self.corners]
        self.steps = [(q[0] - p[0], q[1] - p[1]) for p, q in self.edges]
        self.size = max(l1(p, q) for p, q in combinations(self.vertices, 2))

    def directions(self):
        return {dy / dx if dx else None for dx, dy in self.steps}

    def detour(self):
        return exactl1.diameter(self.domain).diameter / self.size

    def is_loop(self):
        result = exactl1.solve(self.domain)
        return result.radius > result.diameter * Fraction(3, 4)


def routes_tie(shape):
    """Between the middles of a block's opposite sides, the ways round both ends are shortest paths."""
    brute, (a, b, c, d) = Brute(*shape.rings[:1], shape.rings[1:]), shape.rings[1]
    p, q = (((u[0] + v[0]) / 2, (u[1] + v[1]) / 2) for u, v in ((a, b), (c, d)))
    return l1(p, q) < brute.distance(p, q) == l1(p, a) + l1(a, d) + l1(d, q) == l1(p, b) + l1(b, c) + l1(c, q)


def rings_touch(shape):
    outer, holes = shape.edges[:4], shape.vertices[4:]
    return len(set(holes)) < len(holes) and any(on_segment(p, *edge) for p in holes for edge in outer)


def has_needles(shape):
    sharp = [q for p, q, r in shape.corners if 0 < abs(turn(p, q, r)) * 10**5 < l1(p, q) * l1(q, r) > 10**6 * l1(p, r)]
    return any(q in shape.rings[0] for q in sharp) and any(q in shape.rings[1] for q in sharp)


def has_hairlines(shape):
    """Two long edges run side by side, very close."""
    level = [(p[1], *sorted((p[0], q[0]))) for p, q in shape.edges if p[1] == q[1]]
    return any(
        0 < abs(y - v) < 1e-8 and min(right, end) - max(left, start) > 0.5
        for (y, left, right), (v, start, end) in combinations(level, 2)
    )


def winds_round(shape):
    """The boundary turns the same way through several full turns."""
    return "+" * 16 in "".join("+" if turn(*corner) > 0 else "-" for corner in shape.corners * 2)


def has_teeth(shape):
    tips = [(p, q) for p, q in shape.edges if p[1] == q[1] and p[1] not in (0, 1)]
    return min(sum(p[1] < 0 for p, _ in tips), sum(p[1] > 1 for p, _ in tips)) >= 6


def avoids_vertices(shape):
    farthest = max(exactl1.eccentricity(shape.domain, v).eccentricity for v in shape.vertices)
    return farthest < exactl1.diameter(shape.domain).diameter


def outruns_its_box(shape):
    xs, ys = zip(*shape.rings[1])
    return exactl1.solve(shape.domain).radius > (max(xs) - min(xs) + max(ys) - min(ys)) * Fraction(5, 4)


PROPERTIES = {
    "level": lambda s: len({y for _, y in s.vertices}) < len(s.vertices) * 2 / 3 and len(s.directions()) > 2,
    "collinear": lambda s: sum(turn(*corner) == 0 for corner in s.corners) >= len(s.vertices) / 2,
    "blocks": routes_tie,
    "touching": rings_touch,
    "pinched": lambda s: len(set(s.rings[0])) < len(s.rings[0]),
    "slivers": has_needles,
    "hairlines": has_hairlines,
    "tiny-edges": lambda s: sum(l1(p, q) < s.size / 10**8 for p, q in s.edges) == len(s.edges) / 2,
    "almost-axis": lambda s: sum(0 < min(map(abs, d)) < max(map(abs, d)) / 10**7 for d in s.steps) > len(s.steps) / 2,
    "offset": lambda s: min(abs(value) for p in s.vertices for value in p) > 10**6 * s.size,
    "huge": lambda s: min(l1(p, q) for p, q in s.edges) >= 2**30,
    "tiny": lambda s: s.size < 1e-6,
    "sheared": lambda s: len(s.directions()) == 2 and 0 in s.directions() and None not in s.directions(),
    "rotated": lambda s: len(s.directions()) == 2 and math.prod(s.directions()) == -1,
    "maze": lambda s: s.directions() == {0, None} and s.detour() > 1.5,
    "comb": has_teeth,
    "spiral": lambda s: winds_round(s) and s.detour() > 5,
    "islands": lambda s: len(s.rings) > 10 and all(l1(r[0], p) < s.size / 4 for r in s.rings[1:] for p in r),
    "ring": lambda s: len(s.rings) == 2 and s.is_loop(),
    "atoll": lambda s: len(s.rings) == 4 and s.is_loop(),
    "off-vertex": avoids_vertices,
    "track": outruns_its_box,
    "necklace": lambda s: len(s.rings) == 5 and s.is_loop(),
}


@pytest.mark.parametrize("family", PROPERTIES)
def test_a_family_has_the_property_that_it_is_named_for(family):
    for seed in range(6 if family == "off-vertex" else 2):
        domain = generate(family, seed=seed, vertices=48, holes=3 if family == "atoll" else None)
        assert PROPERTIES[family](Shape(domain))


@pytest.mark.parametrize("family", FAMILIES)
def test_sizes_are_met_and_doubles_hold_every_coordinate(family):
    for vertices, holes in [(3, None), (3, 7), (20, 0), (20, 1), (20, 2), (600, None), (600, 30)]:
        if holes is None or holes in FAMILIES[family].holes:
            domain = generate(family, seed=vertices, vertices=vertices, holes=holes)
            assert holes in (None, len(domain.holes))
            assert (vertices, holes) != (600, None) or 500 < domain.vertex_count < 700
            values = [value for ring in (domain.outer, *domain.holes) for p in ring for value in point(p)]
            assert all(Fraction(float(value)) == value for value in values)


@pytest.mark.parametrize("family", [name for name, family in FAMILIES.items() if 0 in family.holes])
def test_without_holes_the_polygon_is_simple(family):
    shape = Shape(generate(family, holes=0))
    assert all(sum(on_segment(v, *edge) for edge in shape.edges) == 2 for v in shape.vertices)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_printed_domain_is_the_same_to_exact_and_rounding_readers(cli, tmp_path, family):
    code, text, _ = cli("generate", family, "--seed", -5)
    (tmp_path / "domain.json").write_text(text)
    assert code == 0
    assert (
        exactl1.load("domain.json") == exactl1.Domain(**json.loads(text, parse_int=float)) == generate(family, seed=-5)
    )


def test_decimal_domains_are_not_exact_in_doubles(cli):
    text = cli("generate", "blocks", "--decimal")[1]
    exact = json.loads(text, parse_float=Fraction)
    assert exact != json.loads(text)
    assert {(10 * x, 10 * y) for x, y in exact["outer"]} == set(map(point, generate("blocks").outer))


def test_the_families_never_change(cli):
    """Stored runs and users' tests name a domain by its family and seed."""
    text = "".join(
        cli("generate", family, "--seed", seed, "--vertices", 60)[1]
        for family in list(PROPERTIES)[:21]
        for seed in (0, 1)
    )
    assert sha256(text.encode()).hexdigest() == "7e3d2bb422c2541d1155a24880809ec7eb6447cbea93a312d61eb6aab15126d1"


def test_the_generator_is_splitmix64():
    rng = SeededRandom()
    rng._state = 0
    assert [rng.between(0, 2**64 - 1) for _ in range(2)] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


def test_integer_trigonometry():
    for part in range(-3, 30):
        angle = math.tau * part / 23
        assert polar(10**9, part, 23) == (round(1e9 * math.cos(angle)), round(1e9 * math.sin(angle)))


def test_list(cli):
    assert [line.split()[0] for line in cli("generate", "--list")[1].splitlines()] == list(FAMILIES)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["mase"], "no family 'mase'; choose from level"),
        (["comb", "--holes", 1], "holes must be 0, not 1"),
        (["maze", "--holes", -1], "holes must be from 0 to"),
        (["maze", "--vertices", 2], "vertices must be from 3 to"),
        ([], "FAMILY --list is required"),
    ],
)
def test_bad_arguments(cli, arguments, message):
    code, out, err = cli("generate", *arguments)
    assert (code, out) == (2, "")
    assert message in err
