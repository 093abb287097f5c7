"""Random wide cells on degenerate domains, against a literal reading of the specification and the visibility graph."""

import random
from collections import Counter
from itertools import pairwise, product

import pytest
from gmpy2 import mpq

from exactl1.checker import Rejected
from exactl1.checker.context import Context
from exactl1.checker.convex import holds, hull, line_at, slices_at
from exactl1.checker.facets import Facet, Witnesses
from exactl1.checker.maps import cached_maps
from exactl1.checker.reader import Step
from exactl1.checker.wide_cells import WideCell, shape
from tests.brute import exact, turn

from . import literal
from .test_geometry import CASES, brute, some_flat_shapes, some_parts, some_point, start

TINY = mpq(1, 10**30)


def some_shape(rng, domain):
    """Points, and trapezoids that mostly lie on top of each other and hold them."""
    stack = [rng.choice(domain.trapezoids)]
    while rng.random() < 0.6 and (above := domain.chords[stack[-1].top.chord].above):
        stack.append(rng.choice(above))
    points = [some_point(rng, t.corners()) for t in [stack[0], stack[-1], *stack[:1] * 2][: rng.randint(1, 4)]]
    if rng.random() < 0.3:
        stack = rng.choice([stack[1:], stack[:-1], stack[::2], stack[::-1]]) or stack
    return points, stack


def test_slices_are_those_of_the_specification():
    seen = Counter()
    for case in CASES:
        domain, rng = start(case)
        for _ in range(60):
            points, trapezoids = some_shape(rng, domain)
            expected = literal.slices(points, trapezoids)
            if expected is None:
                with pytest.raises(Rejected, match="rule 'shape'"):
                    shape(points, trapezoids, [])
                seen["refused"] += 1
                continue
            slices = shape(points, trapezoids, []).slices
            assert [piece.trapezoid for piece in slices] == trapezoids
            assert [sorted(piece.corners) for piece in slices] == [sorted(hull(part)) for part in expected]
            seen[min(len(hull(points)), 3), len(trapezoids) > 1] += 1
    assert len(seen) == 7  # refusals, and points, segments and polygons in one trapezoid and in more


def some_round_shapes(rng):
    """Hulls of grid points near a circle: from a point to a polygon of many corners, often with level edges."""
    rim = [(mpq(x), mpq(y)) for x, y in product(range(-9, 10), repeat=2) if 64 <= x * x + y * y <= 90]
    return [hull(rng.sample(rim, count)) for count in [1, 2, 2, 3, 4, 5, 8, 12, 20, 40, len(rim)] * 3]


def test_a_shape_of_many_corners_has_the_slices_of_the_specification():
    rng = random.Random(0)
    for corners in some_round_shapes(rng):
        heights = sorted(mpq(y, 2) for y in rng.sample(range(-19, 20), rng.randint(1, 12)))
        for part, (bottom, top) in zip(slices_at(corners, heights), pairwise([-10, *heights, 10]), strict=True):
            expected = hull(literal.slice_between(corners, bottom, top))
            least = part.index(min(part)) if part else 0
            assert part[least:] + part[:least] == expected


def test_a_polygon_holds_the_points_that_no_edge_has_on_its_right():
    grid = list(product(range(-10, 11), repeat=2))
    polygons = [corners for corners in some_round_shapes(random.Random(1)) if len(corners) > 2]
    assert max(map(len, polygons)) >= 16
    for corners in polygons:
        edges = list(pairwise([*corners, corners[0]]))
        inside = [point for point in grid if all(turn(p, q, point) >= 0 for p, q in edges)]
        assert [point for point in grid if holds(corners, point)] == inside


def some_gates(rng, domain, listed):
    """Close off the listed trapezoids and a few more, at either side of each way out. Now and then one stays open."""
    inside = set(listed) | set(rng.sample(domain.trapezoids, rng.randint(0, len(domain.trapezoids) // 3)))
    gates = []
    for chord in domain.chords:
        sides = [(t, 1) for t in chord.below] + [(t, 0) for t in chord.above]
        own, others = ([side for side in sides if (side[0] in inside) == is_own] for is_own in (True, False))
        gates += rng.choice([own, others]) if own and others else []
    gates = [gate for gate in gates if rng.random() < 0.95]
    return gates or [(listed[0], 0)]


class Trial:
    """A random cell with one shape. Each leg has a random slope, and is as high as the specification allows."""

    def __init__(self, rng, domain):
        slices = None
        while slices is None:
            self.points, listed = some_shape(rng, domain)
            slices = literal.slices(self.points, listed)
        sides = some_gates(rng, domain, listed)
        self.members = literal.trapezoids_of_a_cell(domain, listed, sides)
        self.gates, self.legs, self.portals = [], [], []
        for trapezoid, way in sides:
            side, end = trapezoid.sides[way], rng.choice(["left", "right"])
            portal, post = ((x, side.y) for x in ((side.x0, side.x1) if end == "left" else (side.x1, side.x0)))
            cones = literal.cones_by_trapezoid(domain, domain.locate(post))
            a, b = rng.choice([-1, 1, 1, 0]), rng.choice([-1, 1])
            lows = [pair for t, part in zip(listed, slices) for pair in zip(part, literal.low(cones[t], part))]
            self.legs.append((a, b, min(low - a * x - b * y for (x, y), low in lows) - (side.x1 - side.x0)))
            self.gates.append({"trapezoid": trapezoid, "side": way, "portal": end})
            self.portals.append(portal)
        self.shape = {"points": self.points, "trapezoids": listed, "legs": self.legs}
        self.context = Context(3, None, domain, cached_maps(domain), [])

    def judge(self, radius, *facets, legs=None, needed=None):
        cell = {"gates": self.gates, "shapes": [self.shape | {"legs": legs or self.legs}]}
        witnesses = Witnesses(self.context, radius, [cell])
        for facet in facets:
            witnesses.add(Facet(facet, Step("moving", {"cell": 0, "shape": 0, "points": self.points}), needed=needed))
        witnesses.judge()


@pytest.mark.parametrize("case", CASES)
def test_a_wide_cell_proves_exactly_the_bound_of_the_specification(case):
    domain, rng = start(case)
    for trial in (Trial(rng, domain) for _ in range(2)):
        assert WideCell(domain, trial.gates, [trial.shape]).trapezoids == trial.members
        trial.judge(0)
        for which, (a, b, c) in enumerate(trial.legs):
            with pytest.raises(Rejected, match=rf"legs\[{which}\]: rule 'leg'"):
                trial.judge(0, legs=[*trial.legs[:which], (a, b, c + TINY), *trial.legs[which + 1 :]])
        cones = [literal.cones_by_trapezoid(domain, domain.locate(portal)) for portal in trial.portals]
        for whole in rng.sample(domain.pieces, min(len(domain.pieces), 6)):
            facet = rng.choice(some_parts(rng, whole) + some_flat_shapes(rng, whole))
            if whole.trapezoid in trial.members:
                with pytest.raises(Rejected, match="one of the cell's"):
                    trial.judge(mpq(-(10**30)), facet)
                continue
            at_corners = zip(*(literal.low(of_portal[whole.trapezoid], facet.corners) for of_portal in cones))
            bounds = [
                max(min(a * x + b * y + c + low for (a, b, c), low in zip(trial.legs, lows)) for x, y in trial.points)
                for lows in at_corners
            ]
            trial.judge(min(bounds), facet)
            with pytest.raises(Rejected, match="below"):
                trial.judge(min(bounds) + TINY, facet)
            # In a tiling each corner needs its own value, and the least of these must not decide a short cut.
            trial.judge(0, facet, needed=bounds)
            too_much = [bound + TINY if k == len(bounds) // 2 else bound - 1000 for k, bound in enumerate(bounds)]
            with pytest.raises(Rejected, match=f"is {bounds[len(bounds) // 2]}, below"):
                trial.judge(0, facet, needed=too_much)


def test_the_gate_lemma_holds_in_the_visibility_graph_and_can_be_tight():
    slack = []
    for case in CASES:
        domain, rng = start(case)
        for trial in (Trial(rng, domain) for _ in range(2)):
            trial.judge(0)
            members = WideCell(domain, trial.gates, [trial.shape]).trapezoids
            outside = [trapezoid for trapezoid in domain.trapezoids if trapezoid not in members]
            for trapezoid in rng.sample(outside, min(len(outside), 2)):
                p, q = some_point(rng, trial.points), some_point(rng, trapezoid.corners())
                routes = [
                    exact(line_at(leg, p)) + brute(case).distance(q, v) for leg, v in zip(trial.legs, trial.portals)
                ]
                slack.append(brute(case).distance(q, p) - min(routes))
    assert len(slack) > 40 and min(slack) == 0
