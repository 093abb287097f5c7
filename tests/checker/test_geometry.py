"""The checker's geometry against the visibility graph and against a literal reading of the specification."""

import random
from functools import cache
from itertools import combinations, pairwise, product

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.checker import Rejected
from exactl1.checker.cells import Cell
from exactl1.checker.circuit import circuit
from exactl1.checker.context import Context
from exactl1.checker.convex import cut, holds, hull
from exactl1.checker.domain import Domain, Piece
from exactl1.checker.laps import Lap, cut_map, lap
from exactl1.checker.maps import cached_maps, distance_map
from exactl1.checker.pairs import PairCover, Task
from exactl1.checker.paths import path
from exactl1.checker.rows import insert, over, pass_through, to_cross
from tests.brute import Brute, exact, l1, on_segment, point
from tests.shapes import random_domain

from . import literal
from .forgeries import RING
from .making import in_domain, rings_of, solved

BOX = [(0, 0), (24, 0), (24, 12), (0, 12)]
SHAPES = {
    **{name: rings_of(name) for name in ("pinch-under-a-funnel", "ring-touches-itself", "collinear-both-sides")},
    "lobes beyond the outer ring": [
        [(-20, -9), (8, -9), (8, 18), (-20, 18)],
        [(8, 4), (-9, -8), (-9, 17), (8, 4), (9, 3), (9, -4), (16, -4), (16, 9), (9, 9)],
        [(10, -3), (11, -3), (11, 0), (10, 0)],
        [(12, -3), (15, -3), (15, 0), (12, 0)],
    ],
    # Long chords with many cones, and dead ends that open on them.
    "pillars": [
        [(0, 0), (24, 0), (24, 12), (20, 12), (18, 15), (17, 12), (15, 12), (19, 18), (2, 18), (3, 12), (0, 12)],
        [(1, 2), (22, 2), (22, 3), (1, 3)],
        *([(x, 5), (x + 2, 5 + x % 2), (x + 1, 7)] for x in range(1, 22, 3)),
        [(4, 9), (12, 9), (12, 10), (4, 10)],
    ],
    "funnels": [BOX, *([(x, 3), (x + 5, 3), (x + 5 - x % 4, 8)] for x in (1, 6, 12, 18))],
    # Corridors that narrow and sway, with a dead end on one of them.
    "a winding loop": [
        [(0, 0), (24, 0), (26, 3), (21, 6), (27, 9), (30, 4), (29, 12), (24, 16), (0, 16), (3, 13), (-4, 10), (1, 5)],
        [(6, 1), (19, 2), (20, 7), (25, 11), (18, 15), (5, 14), (-1, 10), (4, 4)],
    ],
}
CASES = [*SHAPES, *range(12)]


@cache
def rings(case):
    if case in SHAPES:
        return [[(mpq(x), mpq(y)) for x, y in ring] for ring in SHAPES[case]]
    domain = random_domain(case)
    return [[tuple(p) for p in ring] for ring in [domain.outer, *domain.holes]]


@cache
def brute(case):
    return Brute(rings(case)[0], rings(case)[1:])


def start(case):
    return Domain(rings(case)[0], rings(case)[1:]), random.Random(str(case))


def some_point(rng, corners):
    weights = [rng.choice([0, 0, 1, 3]) for _ in corners]
    weights[rng.randrange(len(corners))] += 1
    return tuple(sum(w * p[k] for w, p in zip(weights, corners)) / sum(weights) for k in (0, 1))


def some_source(rng, domain):
    return domain.locate(some_point(rng, rng.choice(domain.pieces).corners))


def some_parts(rng, piece):
    (x, y), (a, b) = some_point(rng, piece.corners), rng.choice([(1, 0), (1, 0), (0, 1), (1, 2), (3, -1)])
    return [Piece(piece.trapezoid, part) for part in cut(piece.corners, (a, b, -a * x - b * y)) if part]


def some_flat_shapes(rng, piece):
    """A point and, nearly always, a segment. They often lie on the piece's border."""
    p, q = (some_point(rng, piece.corners) for _ in range(2))
    return [Piece(piece.trapezoid, shape) for shape in ([p], sorted({p, q}))]


def mostly_on_loops(rng, domain):
    on_loops = [t for t in domain.trapezoids if t not in domain.exits.values()]
    return on_loops if on_loops and rng.random() < 0.8 else domain.trapezoids


def some_abscissa(rng, side):
    return side.x0 + (side.x1 - side.x0) * rng.randint(0, 3) / 3


def area(ring):
    return sum(p[0] * q[1] - q[0] * p[1] for p, q in zip(ring, ring[1:] + ring[:1]))


@pytest.mark.parametrize("case", CASES)
def test_trapezoids_fill_the_domain_in_their_order_and_cuts_lose_nothing(case):
    domain, rng = start(case)
    outer, *holes = (abs(area(ring)) for ring in rings(case))
    parts = [part.corners for piece in domain.pieces for part in some_parts(rng, piece)]
    assert sum(map(area, parts)) == outer - sum(holes)
    assert all(area(part) > 0 and len(set(part)) == len(part) for part in parts + [p.corners for p in domain.pieces])
    keys = [(t.sides[0].y, t.sides[0].x0, t.left.slope) for t in domain.trapezoids]
    assert keys == sorted(keys)


@pytest.mark.parametrize("case", CASES)
def test_a_map_gives_the_distances_of_the_visibility_graph(case):
    domain, rng = start(case)
    source = some_source(rng, domain)
    distances = distance_map(domain, source)
    for target in (some_source(rng, domain) for _ in range(4)):
        assert exact(distances.distance(target)) == brute(case).distance(source.point, target.point)


@pytest.mark.parametrize("case", CASES)
def test_far_and_low_are_exactly_those_of_the_specification(case):
    domain, rng = start(case)
    for source in (some_source(rng, domain) for _ in range(12 if case in SHAPES else 3)):
        distances, cones = distance_map(domain, source), literal.cones_by_trapezoid(domain, source)
        for whole in rng.sample(domain.pieces, len(domain.pieces)):
            for piece in [whole, *some_parts(rng, whole), *some_flat_shapes(rng, whole)]:
                far, low = (f(cones[piece.trapezoid], piece.corners) for f in (literal.far, literal.low))
                assert (distances.far(piece), distances.low(piece)) == (far, low)
                near = distances.near(piece.trapezoid)
                assert near <= min(low) and far <= near + piece.trapezoid.span


def test_a_passage_clamps_a_cone_to_each_side_of_its_corridor():
    go_one_way = set()
    for domain, _ in map(start, CASES):
        abscissae = {x for piece in domain.pieces for x, _ in piece.corners}
        for (first, passage), x in product(domain.network.passages.items(), abscissae):
            assert passage.trapezoids[0] is first
            cone, chord = (x, passage.entrance.y, 7), passage.entrance.chord
            weight, far_x, far_chord, _, behind = pass_through((7, x, chord, 0, 0), passage)
            assert behind == passage.trapezoids[-1].number
            for trapezoid in passage.trapezoids:
                near, far = sorted(trapezoid.sides, key=lambda side: side.chord != chord)
                assert near.chord == chord
                cone, chord = literal.clamp(literal.clamp(cone, near), far), far.chord
            assert (far_x, far.y, weight, far_chord) == (*cone, chord)
            go_one_way.add(passage.end is not None)
    assert go_one_way == {False, True}


def test_a_map_of_a_long_loop_has_rows_on_few_chords_until_more_are_needed():
    def lens(width, height):
        return [
            (mpq(side * width * (100**2 - y * y), 100**2), mpq(height * y, 100))
            for side in (1, -1)
            for y in range(-100 * side, 100 * side, side)
        ]

    domain = Domain(lens(20, 200), [lens(10, 100)])
    distances = distance_map(domain, domain.locate(point((15, 0))))
    assert distances.distance(domain.locate(point((-15, 0)))) == 230
    assert len(distances.rows) < len(domain.chords) / 4


def test_far_on_a_segment_is_not_at_an_end():
    outer, hole = ([point(p) for p in ring] for ring in rings_of("square-ring"))
    domain = Domain(outer, [hole])
    distances = distance_map(domain, domain.locate(point((5, 0))))
    assert distances.far(Piece(domain.trapezoids[3], [point((2, 10)), point((7, 10))])) == 18


def test_a_segment_has_two_halves_of_two_corners():
    a, middle, b = point((0, 0)), point((1, 2)), point((3, 6))
    assert cut([a, b], (1, 0, -1)) == ([a, middle], [middle, b])


def test_the_hull_is_the_one_list_that_is_a_piece():
    rng, pieces = random.Random(0), 0
    for _ in range(600):
        points = [(rng.randrange(4), rng.randrange(4)) for _ in range(rng.randint(1, 6))]
        corners = hull(points)
        assert literal.is_piece(corners) and set(corners) <= set(points)
        assert all(literal.in_hull(p, corners) for p in points)
        other = rng.randrange(4), rng.randrange(4)
        assert holds(corners, other) == literal.in_hull(other, points)
        assert literal.is_piece(points) == (points == corners)
        pieces += points == corners
    assert pieces > 100


@pytest.mark.parametrize("case", CASES)
def test_a_circuit_proves_exactly_the_bound_of_the_specification_and_never_too_much(case):
    domain, rng = start(case)
    context, true_radius = Context(2, None, domain, None, []), solved(rings(case)).radius
    for _ in range(8):
        choice = mostly_on_loops(rng, domain)
        fence, entries, bounds = rng.sample(choice, min(len(choice), rng.choice([1, 1, 2, 3]))), [], []
        for trapezoid in fence:
            side, count = trapezoid.bottom, rng.randint(1, 3)
            abscissae = [some_abscissa(rng, side) for _ in range(2 * count - 1)]
            starts, borders = abscissae[:count], sorted(abscissae[count:])
            entries.append({"trapezoid": trapezoid, "starts": starts, "borders": borders})
            for v, stretch in zip(starts, pairwise([side.x0, *borders, side.x1])):
                bounds.append(literal.circuit_bounds(domain, fence, trapezoid, v, *stretch))
        if not all(bounds):
            with pytest.raises(Rejected, match="no closed path"):
                circuit(context, mpq(-(10**9)), entries)
            continue
        best = min(map(min, bounds)) / 2
        assert best <= true_radius
        circuit(context, best, entries)
        with pytest.raises(Rejected, match="below twice"):
            circuit(context, best + mpq(1, 10**30), entries)


@pytest.mark.parametrize("case", CASES)
def test_a_lap_proves_exactly_the_bound_of_the_specification_and_never_too_much(case):
    domain, rng = start(case)
    proved = []
    for _ in range(4):
        own = rng.choice(mostly_on_loops(rng, domain))
        keys = Lap(own, some_abscissa(rng, own.bottom), some_abscissa(rng, own.top))
        ends = [(own.bottom, keys.bottom), (own.top, keys.top)]
        maps, cones = ([make(domain, own, *end) for end in ends] for make in (cut_map, literal.cut_map))
        for facet in (rng.choice(some_parts(rng, whole)) for whole in domain.pieces if whole.trapezoid is not own):
            below, above = (of_one_map[facet.trapezoid] for of_one_map in cones)
            if not (below and above):
                with pytest.raises(Rejected, match="not reached"):
                    lap(mpq(-(10**9)), facet, keys, *maps)
                continue
            lows = zip(literal.low(below, facet.corners), literal.low(above, facet.corners))
            best = (min(map(sum, lows)) + abs(keys.top - keys.bottom) + own.top.y - own.bottom.y) / 2
            lap(best, facet, keys, *maps)
            with pytest.raises(Rejected, match="below twice"):
                lap(best + mpq(1, 10**30), facet, keys, *maps)
            proved.append((best, some_point(rng, facet.corners)))
    for best, q in sorted(proved, reverse=True)[:: len(proved) // 4 + 1]:
        assert best <= exactl1.eccentricity(solved(rings(case)).domain, q).eccentricity


def test_a_row_keeps_exactly_the_undominated_cones():
    rng = random.Random(0)
    for _ in range(100):
        row, cones = [], set()
        for _ in range(10):
            x, weight = rng.randint(0, 20), rng.choice([0, 5, 9, 9, 10, 10])
            before, cones = cones, literal.undominated(cones | {(x, 0, weight)})
            assert insert(row, (weight, x, 0, 0, 0)) == (cones != before)
            assert row == [(weight, x, 0, 0, 0) for x, _, weight in sorted(cones)]


def test_the_cones_over_a_range_are_those_in_it_and_the_nearest_beyond():
    row = [(0, x, 0, 0, 0) for x in range(0, 12, 2)]
    assert [over(row, *ends) for ends in [(5, 7), (4, 6), (-2, -1), (11, 12)]] == [row[2:5], row[2:4], row[:1], row[5:]]


def test_a_cone_crosses_only_as_far_as_its_neighbours():
    domain, _ = start("pillars")
    chord = next(t.sides[0].chord for t in domain.trapezoids if t.sides[0].y == 5)
    abscissae = [3, 8, 14, 20]
    row = [(0, x, chord, 0, 0) for x in abscissae]
    for cone, left, right in zip(row, [0, *abscissae], [*abscissae[1:], 24]):
        near = {t for t in domain.trapezoids for s in t.sides if s.chord == chord and left <= s.x1 and s.x0 <= right}
        assert set(to_cross(domain, row, cone)) == near
    assert to_cross(domain, row, (1, 8, chord, 0, 0)) == []


def test_a_simple_polygon_is_all_dead_ends_and_its_map_is_made_once():
    cup = Domain([point(p) for p in [(0, 0), (3, 0), (3, 9), (2, 8), (2, 1), (1, 2), (1, 7), (0, 6)]], [])
    map_from = cached_maps(cup)
    assert len(cup.network.stations) == 1
    assert map_from(cup.locate((1, 1))) is map_from(cup.locate((1, 1)))


@pytest.mark.parametrize("rule", ["pivot", "average"])
@pytest.mark.parametrize("case", CASES)
def test_a_step_drops_exactly_the_pieces_that_are_low_enough(case, rule):
    domain, rng = start(case)
    sources = [some_source(rng, domain) for _ in range(2)]
    a, b = (literal.cones_by_trapezoid(domain, source) for source in sources)
    heights = {
        p: literal.far(a[p.trapezoid], p.corners)
        if rule == "pivot"
        else literal.average(a[p.trapezoid], b[p.trapezoid], p.corners)
        for whole in domain.pieces
        for p in some_parts(rng, whole)
    }
    for symmetric in [False, False, True] * 2:
        s, t = (rng.sample(list(heights), rng.randint(1, len(heights))) for _ in range(2))
        t = s if symmetric else t
        top_s, top_t = max(map(heights.get, s)), max(map(heights.get, t))
        claim = top_t + heights[rng.choice(s)] - rng.choice([0, mpq(1, 10**30)])
        rules = PairCover(Context(1, None, domain, cached_maps(domain), []), claim)
        task = Task([s, t], symmetric)
        kept = [[p for p in s if heights[p] + top_t > claim], [p for p in t if top_s + heights[p] > claim]]
        assert (rules.pivot(task, sources[0]) if rule == "pivot" else rules.average(task, sources)) == [
            Task(kept, symmetric)
        ]


def with_some_function(rng, piece):
    """Steep, gentle or constant. It is 0 somewhere on the piece, so that the heights of all pieces are alike."""
    x, y = some_point(rng, piece.corners)
    a, b = (mpq(rng.choice([0, 0, 2, -2, 1, -7]), 2) for _ in range(2))
    return Piece(piece.trapezoid, piece.shape, 0, (a, b, -a * x - b * y))


@pytest.mark.parametrize("rule", ["pivot", "average"])
@pytest.mark.parametrize("case", CASES[1::2])
def test_a_step_drops_exactly_the_parts_that_are_low_enough_less_their_functions(case, rule):
    domain, rng = start(case)
    sources = [some_source(rng, domain) for _ in range(2)]
    a, b = (literal.cones_by_trapezoid(domain, source) for source in sources)

    def height(p):
        if rule == "pivot":
            return literal.far(a[p.trapezoid], p.corners, p.function or (0, 0, 0))
        return literal.average(a[p.trapezoid], b[p.trapezoid], p.corners, p.function or (0, 0, 0))

    t = rng.sample(domain.pieces, min(len(domain.pieces), 10))
    s = [with_some_function(rng, p) for whole in t for p in [whole, *some_parts(rng, whole)]]
    heights = {p: height(p) for p in s + t}
    top_s, top_t = max(map(heights.get, s)), max(map(heights.get, t))
    context = Context(3, None, domain, cached_maps(domain), [])
    sums = [heights[p] + top_t for p in s] + [top_s + heights[p] for p in t]
    for limit in (each - shift for each in rng.sample(sums, min(len(sums), 8)) for shift in (0, mpq(1, 10**30))):
        rules, task = PairCover(context, limit), Task([s, t], False)
        (left,) = rules.pivot(task, sources[0]) if rule == "pivot" else rules.average(task, sources)
        assert left.lists[0] + left.lists[1] == [p for p, each in zip(s + t, sums) if each > limit]


def test_a_function_is_subtracted_on_a_ridge_of_the_distance():
    """Seen from the roof of a ring, the floor has a ridge at x = 5. With this function, its upper end is highest."""
    domain = Domain([point(p) for p in RING[0]], [[point(p) for p in RING[1]]])
    floor = Piece(domain.trapezoids[0], None, 0, (mpq(1, 10), -2, 0))
    assert distance_map(domain, domain.locate(point((5, 9)))).far(floor) == 16 - mpq(1, 2) + 2


def test_a_point_at_the_pivot_is_dropped_when_it_is_just_low_enough():
    domain = Domain([point(p) for p in BOX], [])
    source, whole = domain.locate((0, 0)), domain.pieces[0]
    rules = PairCover(Context(2, None, domain, cached_maps(domain), []), 36)
    (left,) = rules.pivot(Task([[whole.reduced_to([(0, 0)]), whole], [whole]], False), source)
    assert left.lists == [[whole], [whole]]


@pytest.mark.parametrize("case", CASES)
def test_a_segment_is_a_path_when_it_stays_in_the_domain(case):
    domain, rng = start(case)
    points = [some_source(rng, domain) for _ in range(3)] + [domain.locate(rng.choice(r)) for r in rings(case)[:3]]
    for s, t in combinations(points, 2):
        try:
            path(domain, [s.point, t.point], s, t, l1(s.point, t.point))
        except Rejected:
            assert not in_domain(brute(case), s.point, t.point)
        else:
            assert in_domain(brute(case), s.point, t.point)


@pytest.mark.parametrize("case", CASES)
def test_cells_are_those_of_the_specification_and_obey_the_portal_lemma(case):
    domain, rng = start(case)
    abscissae = sorted({x for piece in domain.pieces for x, _ in piece.corners})
    for piece in domain.pieces:
        within = [x for x in abscissae if min(piece.corners)[0] <= x <= max(piece.corners)[0]]
        first = rng.randrange(len(within) - 1)
        x0, x1 = within[first], rng.choice(within[first + 1 : first + 3])
        strip = literal.strip(domain, piece.trapezoid, x0, x1)
        if strip is None:
            with pytest.raises(Rejected, match="inside the strip's range"):
                Cell(domain, piece.trapezoid, x0, x1)
            continue
        cell = Cell(domain, piece.trapezoid, x0, x1)
        assert cell.strip == strip
        corners = cut(cut(piece.corners, (1, 0, -x0))[1], (1, 0, -x1))[0]
        ys = [y for _, y in corners]
        assert {v.point for v in cell.portals} == set(corners) & {(x, y) for x in (x0, x1) for y in (min(ys), max(ys))}
        p, q = some_point(rng, corners), some_source(rng, domain)
        if not piece.trapezoid.holds(q.point) and not (x0 <= q.point[0] <= x1 and any(t.holds(q.point) for t in strip)):
            distances = distance_map(domain, q)
            routes = [l1(p, v.point) + distances.distance(v) for v in cell.portals]
            assert distances.distance(domain.locate(p)) == min(routes)


TOUCHES = [
    [(6, 0), (7, 2), (5, 2)],  # a vertex in a horizontal edge
    [(0, 6), (2, 5), (2, 7)],  # in a left wall
    [(24, 6), (22, 5), (22, 7)],  # in a right wall
    [(10, 4), (14, 4), (14, 6), (10, 6)],
    [(12, 6), (13, 8), (11, 8)],  # on that hole
    [(14, 5), (16, 4), (16, 6)],
    [(14, 4), (15, 2), (13, 2)],
    [(4, 4), (8, 4), (8, 6), (4, 6)],  # level with it, and apart
]


@pytest.mark.parametrize("holes", list(combinations(range(len(TOUCHES)), 2)))
def test_a_ring_is_isolated_when_no_other_meets_it(holes):
    exact_rings = [[point(p) for p in ring] for ring in [BOX, *(TOUCHES[k] for k in holes)]]
    domain = Domain(exact_rings[0], exact_rings[1:])

    def touches(one, other):
        return any(on_segment(v, a, b) for v in one for a, b in zip(other, other[1:] + other[:1]))

    for number, ring in enumerate(exact_rings):
        others = [other for other in exact_rings if other is not ring]
        assert domain.is_isolated(number) == (not any(touches(ring, o) or touches(o, ring) for o in others))
