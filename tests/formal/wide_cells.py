"""Wide cells that the solver would not write: any gates, any shapes, and legs that are as long as the rule allows."""

import json
from fractions import Fraction

from exactl1.checker import Rejected, wide_cells
from exactl1.checker.domain import Domain
from exactl1.checker.maps import distance_map
from exactl1.checker.sweep import DOWN, UP
from exactl1.formal.claim import ParsedCertificate

SIDES = {DOWN: "bottom", UP: "top"}


def with_a_wide_cell(text, rng):
    """The certificate of a set of centers, with one more cell. No step uses it, but it must meet its rules."""
    document = json.loads(text)
    outer, *holes = ParsedCertificate(text).rings
    document["centers"]["cells"].append(random_wide_cell(Domain(outer, holes), rng))
    return document | {"version": 3}


def random_wide_cell(domain, rng):
    shapes = [random_shape(domain, rng) for _ in range(3)]
    members = {piece.trapezoid for _, slices in shapes for piece in slices}
    members |= {trapezoid for trapezoid in domain.trapezoids if rng.random() < 0.3}
    sides = [*sides_that_enclose(domain, members, rng), (rng.choice(domain.trapezoids), UP)]
    gates = [(trapezoid, way, rng.choice(["left", "right"])) for trapezoid, way in sides]
    posts = [(distance_map(domain, gate.post), gate.width) for gate in (wide_cells.gate(*each) for each in gates)]
    return {
        "gates": [{"trapezoid": trapezoid.number, "side": SIDES[way], "portal": end} for trapezoid, way, end in gates],
        "shapes": [
            {
                "points": points,
                "trapezoids": [piece.trapezoid.number for piece in slices],
                "legs": [longest_leg(slices, from_post, width, rng) for from_post, width in posts],
            }
            for points, slices in shapes
        ],
    }


def random_shape(domain, rng):
    """The points and the slices of a shape, from one trapezoid to another that is up to four above it."""
    while True:
        stack = [rng.choice(domain.trapezoids)]
        for _ in range(rng.randrange(5)):
            if above := domain.chords[stack[-1].top.chord].above:
                stack.append(rng.choice(above))
        points = [random_point(trapezoid, rng) for trapezoid in [stack[0], stack[-1]] * 2][: rng.randint(1, 4)]
        try:
            return points, wide_cells.shape(points, stack, []).slices
        except Rejected:
            continue


def random_point(trapezoid, rng):
    """A corner, or the middle between two."""
    (x0, y0), (x1, y1) = rng.choices(trapezoid.corners(), k=2)
    return (x0 + x1) / 2, (y0 + y1) / 2


def sides_that_enclose(domain, members, rng):
    """On each chord where members meet other trapezoids, all sides of the former or all of the latter."""
    for chord in domain.chords:
        sides = [(trapezoid, UP) for trapezoid in chord.below] + [(trapezoid, DOWN) for trapezoid in chord.above]
        inner = [side for side in sides if side[0] in members]
        outer = [side for side in sides if side[0] not in members]
        if inner and outer:
            yield from rng.choice([inner, outer])


def longest_leg(slices, from_post, width, rng):
    a, b = rng.choice([(1, 1), (1, -1), (-1, 1), (-1, -1), (0, 1), (Fraction(-1, 3), 0)])
    room = (low - a * x - b * y for piece in slices for (x, y), low in zip(piece.corners, from_post.low(piece)))
    return [a, b, min(room) - width]
