"""The specification word for word, with none of the checker's short cuts. Slow, and only for small domains."""

from itertools import combinations, pairwise, permutations, product
from types import SimpleNamespace

from exactl1.checker.convex import cut
from tests.brute import l1, on_segment, turn


def value(cone, p):
    return cone[2] + l1(cone, p)


def clamp(cone, side):
    apex = min(max(cone[0], side.x0), side.x1), side.y
    return (*apex, value(cone, apex))


def undominated(cones):
    return {cone for cone in cones if not any(other != cone and value(other, cone) <= cone[2] for other in cones)}


def spread(domain, starts, barred=None):
    """From cones, each with the side that it lies on, to the cones of each trapezoid."""
    chords = [set() for _ in domain.chords]
    for cone, side in starts:
        chords[side.chord].add(cone)
    before = None
    while chords != before:
        before = list(chords)
        for trapezoid in domain.trapezoids:
            for near, far in [] if trapezoid is barred else [trapezoid.sides, trapezoid.sides[::-1]]:
                crossed = {clamp(clamp(cone, near), far) for cone in chords[near.chord]}
                chords[far.chord] = undominated(chords[far.chord] | crossed)
    return {
        trapezoid: undominated({clamp(cone, side) for side in trapezoid.sides for cone in chords[side.chord]})
        for trapezoid in domain.trapezoids
    }


def cones_by_trapezoid(domain, source):
    origin = (*source.point, 0)
    cones = spread(domain, [(clamp(origin, side), side) for side in source.trapezoid.sides])
    return cones | {source.trapezoid: undominated(cones[source.trapezoid] | {origin})}


def cut_map(domain, trapezoid, side, anchor):
    starts = [(side.x0, side.y, side.x0 - anchor), (side.x1, side.y, anchor - side.x1)]
    return spread(domain, [(cone, side) for cone in starts], barred=trapezoid)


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


def function_at(function, p):
    return function[0] * p[0] + function[1] * p[1] + function[2]


def far(cones, polygon, function=(0, 0, 0)):
    corners = []
    for part in cut_by_all(polygon, [line for x, y, _ in cones for line in ((1, 0, -x), (0, 1, -y))]):
        bounds = [linear_bound(cone, part) for cone in cones]
        ties = [[u - v for u, v in zip(one, other)] for one, other in combinations(bounds, 2)]
        corners += [corner for region in cut_by_all(part, ties) for corner in region]
    return max(min(value(cone, corner) for cone in cones) - function_at(function, corner) for corner in corners)


def low(cones, polygon):
    bounds = [linear_bound(cone, polygon) for cone in cones]
    return [min(a * x + b * y + c for a, b, c in bounds) for x, y in polygon]


def average(cones_a, cones_b, polygon, function=(0, 0, 0)):
    choices = product(cones_a, cones_b)
    return min(max((value(a, p) + value(b, p)) / 2 - function_at(function, p) for p in polygon) for a, b in choices)


def strip(domain, start, x0, x1):
    """The visited trapezoids, or None if the range gives no cell."""
    visited = {start}
    for way in 0, 1:
        current = start
        while current:
            side = current.sides[way]
            spanning = side.x0 <= x0 and x1 <= side.x1
            on_chord = [s for t in domain.trapezoids for s in t.sides if spanning and s.chord == side.chord]
            if any(x0 < x < x1 for s in [*current.sides, *on_chord] for x in (s.x0, s.x1)):
                return None
            visited.add(current)
            spans = [s for s in on_chord if s.x0 <= x0 and x1 <= s.x1]
            current = next((t for t in domain.trapezoids if t.sides[1 - way] in spans), None)
    return visited


def slice_between(points, bottom, top):
    """Points whose hull is the part of these points' hull from one height to the other."""
    part = {p for p in points if bottom <= p[1] <= top}
    for (p, q), y in product(permutations(points, 2), (bottom, top)):
        if p[1] < y < q[1]:
            part.add((p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1]), y))
    return list(part)


def slices(points, trapezoids):
    """The points whose hull is the slice, for each trapezoid. None if the rule `shape` fails."""
    if any(lower.top.y != upper.bottom.y for lower, upper in pairwise(trapezoids)):
        return None
    if not all(trapezoids[0].bottom.y <= y <= trapezoids[-1].top.y for _, y in points):
        return None
    found = []
    for trapezoid in trapezoids:
        part = slice_between(points, trapezoid.bottom.y, trapezoid.top.y)
        if not part or not all(map(trapezoid.holds, part)):
            return None
        found.append(part)
    return found


def trapezoids_of_a_cell(domain, listed, gates):
    """A gate is a trapezoid, with 0 for its bottom or 1 for its top."""
    open_sides = [(t, t.sides[way].chord) for t, way in product(domain.trapezoids, (0, 1)) if (t, way) not in gates]
    members, before = set(listed), None
    while members != before:
        before = members
        members = members | {other for t, chord in open_sides if t in members for other, k in open_sides if k == chord}
    return members


def circuit_bounds(domain, fence, own, start, x0, x1):
    """w - |x - v| for each cone on copy 1 of K, in the double map from the start under the trapezoid `own`."""
    chords = {(chord, copy): set() for chord in range(len(domain.chords)) for copy in (0, 1)}
    chords[own.top.chord, 1] = {clamp((start, own.bottom.y, 0), own.top)}
    before = None
    while chords != before:
        before = dict(chords)
        for trapezoid, copy in product(domain.trapezoids, (0, 1)):
            for near, far in [] if trapezoid is own else [trapezoid.sides, trapezoid.sides[::-1]]:
                crossed = {clamp(clamp(cone, near), far) for cone in chords[near.chord, copy]}
                target = far.chord, (copy + (trapezoid in fence)) % 2
                chords[target] = undominated(chords[target] | crossed)
    stretch = SimpleNamespace(x0=x0, x1=x1, y=own.bottom.y)
    return [w - abs(x - start) for x, _, w in (clamp(cone, stretch) for cone in chords[own.bottom.chord, 1])]


def in_hull(p, points):
    """By Caratheodory's theorem: p is one of the points, on a segment between two, or in a triangle of three."""
    return (
        p in points
        or any(on_segment(p, a, b) for a, b in combinations(points, 2))
        or any(min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) > 0 for a, b, c in permutations(points, 3))
    )


def is_piece(points):
    """Whether the list is exactly the corners of a shape, from the least, and counter-clockwise."""
    return (
        points != []
        and points[0] == min(points)
        and not any(in_hull(p, points[:k] + points[k + 1 :]) for k, p in enumerate(points))
        and all(turn(*three) > 0 for three in combinations(points, 3))
    )


def is_covered(shape, others):
    """Whether the shapes cover this one. Cut by lines that bound them, each bit lies in one or meets none inside."""
    lines = [line for other in others for x, y in other for line in ((1, 0, -x), (0, 1, -y)) if len(other) < 3]
    for other in others:
        lines += [(p[1] - q[1], q[0] - p[0], p[0] * q[1] - q[0] * p[1]) for p, q in zip(other, other[1:] + other[:1])]
    middles = [tuple(sum(p[k] for p in bit) / len(bit) for k in (0, 1)) for bit in cut_by_all(shape, lines)]
    return all(any(in_hull(middle, other) for other in others) for middle in middles)
