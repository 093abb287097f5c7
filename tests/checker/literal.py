"""docs/certificate.md word for word, with none of the checker's short cuts. Slow, and only for small domains."""

from itertools import combinations

from exactl1.checker.convex import cut
from tests.brute import l1


def value(cone, p):
    return cone[2] + l1(cone, p)


def clamp(cone, side):
    apex = min(max(cone[0], side.x0), side.x1), side.y
    return (*apex, value(cone, apex))


def undominated(cones):
    return {cone for cone in cones if not any(other != cone and value(other, cone) <= cone[2] for other in cones)}


def cones_by_trapezoid(domain, source):
    origin = (*source.point, 0)
    chords = [set() for _ in domain.chords]
    for side in source.trapezoid.sides:
        chords[side.chord].add(clamp(origin, side))
    before = None
    while chords != before:
        before = list(chords)
        for trapezoid in domain.trapezoids:
            for near, far in trapezoid.sides, trapezoid.sides[::-1]:
                crossed = {clamp(clamp(cone, near), far) for cone in chords[near.chord]}
                chords[far.chord] = undominated(chords[far.chord] | crossed)
    return {
        trapezoid: undominated(
            {clamp(cone, side) for side in trapezoid.sides for cone in chords[side.chord]}
            | ({origin} if trapezoid is source.trapezoid else set())
        )
        for trapezoid in domain.trapezoids
    }


def cut_by_all(polygon, lines):
    parts = [polygon]
    for line in lines:
        parts = [part for whole in parts for part in cut(whole, line) if part]
    return parts


def linear_bound(cone, polygon):
    """As the coefficients of x and y, and the constant."""
    signs = [
        1 if all(p[k] >= cone[k] for p in polygon) else -1 if all(p[k] <= cone[k] for p in polygon) else 0
        for k in (0, 1)
    ]
    return *signs, cone[2] - signs[0] * cone[0] - signs[1] * cone[1]


def far(cones, polygon):
    corners = []
    for part in cut_by_all(polygon, [line for x, y, _ in cones for line in ((1, 0, -x), (0, 1, -y))]):
        bounds = [linear_bound(cone, part) for cone in cones]
        ties = [[u - v for u, v in zip(one, other)] for one, other in combinations(bounds, 2)]
        corners += [corner for region in cut_by_all(part, ties) for corner in region]
    return max(min(value(cone, corner) for cone in cones) for corner in corners)


def low(cones, polygon):
    bounds = [linear_bound(cone, polygon) for cone in cones]
    return [min(a * x + b * y + c for a, b, c in bounds) for x, y in polygon]


def average(cones_a, cones_b, polygon):
    return min(max(value(a, p) + value(b, p) for p in polygon) for a in cones_a for b in cones_b) / 2


def strip(domain, start, x0, x1):
    """The visited trapezoids, or None if the range gives no cell."""
    visited = {start}
    for way in 0, 1:
        current = start
        while current:
            side = current.sides[way]
            spanning = side.x0 <= x0 and x1 <= side.x1
            on_chord = [s for t in domain.trapezoids for s in t.sides if spanning and s.chord == side.chord]
            if any(x0 < x < x1 for s in current.sides + on_chord for x in (s.x0, s.x1)):
                return None
            visited.add(current)
            spans = [s for s in on_chord if s.x0 <= x0 and x1 <= s.x1]
            current = next((t for t in domain.trapezoids if t.sides[1 - way] in spans), None)
    return visited
