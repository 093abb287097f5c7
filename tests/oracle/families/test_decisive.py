"""Each room does what its name says. Lengths are by the tests' own visibility graph."""

from fractions import Fraction

import pytest
import shapely

import exactl1
from exactl1.oracle import generate
from exactl1.oracle.families.rooms import (
    BARRIERS,
    CAPS,
    CONTACTS,
    GRAZES,
    POCKETS,
    close_rooms,
    miniature,
    thin_gaps,
    thin_holes,
    thin_limbs,
)
from exactl1.oracle.families.row import ARM, Room, row
from exactl1.oracle.families.seeded import SeededRandom
from tests.brute import Brute, on_segment, point

BITS = 8
ROOMS = BARRIERS | CAPS | CONTACTS | GRAZES | close_rooms(BITS)
ROOMS |= thin_holes(SeededRandom(), BITS) | thin_limbs(BITS) | thin_gaps(BITS)
ROOMS["miniature"] = miniature(BARRIERS["triangle"], BITS)


def from_tip_to_tip(room):
    outer, *holes = row(SeededRandom(), ARM, [room], ARM).rings
    length = Brute(outer, holes).distance(min(outer), max(outer))
    assert exactl1.solve(exactl1.Domain(outer, holes)).diameter == length
    return Fraction(length, 2**room.bits)


@pytest.mark.parametrize("name", ROOMS)
def test_a_room_lengthens_the_diameter(name):
    room = ROOMS[name]
    assert from_tip_to_tip(room) > from_tip_to_tip(room._replace(holes=()) if room.holes else Room())


@pytest.mark.parametrize("name", CONTACTS)
def test_the_diameter_passes_a_contact(name):
    outer, *holes = row(SeededRandom(), ARM, [CONTACTS[name]], ARM).rings
    brute, start, end = Brute(outer, holes), min(outer), max(outer)
    contacts = [v for v in brute.vertices if sum(on_segment(v, *edge) for edge in brute.edges) > 2]
    assert min(brute.distance(start, v) + brute.distance(v, end) for v in contacts) == brute.distance(start, end)


@pytest.mark.parametrize("name", POCKETS)
def test_the_diameter_ends_in_a_pocket(name):
    outer, *holes = row(SeededRandom(), ARM, [], POCKETS[name]).rings
    result = exactl1.diameter(exactl1.Domain(outer, holes))
    tip, farthest = sorted(map(point, result.pair))
    xs, ys = zip(*holes[0])
    assert min(xs) < farthest[0] < max(xs)
    assert min(ys) < farthest[1] < max(ys)
    assert result.diameter == Brute(outer, holes).distance(tip, farthest)


@pytest.mark.parametrize("name", CAPS)
def test_no_middle_of_a_cap_tells_where_it_lies(name):
    outer, cap, *others = row(SeededRandom(), ARM, [CAPS[name]], ARM).rings
    without_the_cap, shape = shapely.Polygon(outer, others), shapely.Polygon(cap)
    for middle in shape.centroid, shapely.MultiPoint(cap).centroid, shape.envelope.centroid:
        assert without_the_cap.disjoint(middle)


@pytest.mark.parametrize("seed", range(3))
def test_both_ends_lie_in_the_open_plazas(seed):
    domain = generate("plazas", seed=seed)
    edges = [(point(ring[k - 1]), point(p)) for ring in (domain.outer, *domain.holes) for k, p in enumerate(ring)]
    assert not any(on_segment(point(end), *edge) for end in exactl1.diameter(domain).pair for edge in edges)


@pytest.mark.parametrize("family", ["barriers", "grazes", "needles", "clutter", "crowd", "bowl", "caps"])
def test_holes_decide_both_values_in_any_disguise(family):
    for seed in range(6):
        domain = generate(family, seed=seed, vertices=36)
        whole, bare = exactl1.solve(domain), exactl1.solve(exactl1.Domain(domain.outer))
        assert whole.diameter > bare.diameter * (1 + Fraction(1, 10**8))
        assert whole.radius > bare.radius * (1 + Fraction(1, 10**8))
