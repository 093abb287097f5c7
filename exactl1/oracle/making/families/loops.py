"""Families that run round a large hole, where the farthest point moves with the source."""

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.drawing import Drawing, Outline, edges, polar, shares, star

_OFF_VERTEX: list[list[Outline]] = [
    [
        [(47, 69), (-40, 80), (-92, 6), (-10, -100), (81, -3)],
        [(64, -2), (39, 53), (-35, 65)],
        [(-72, 6), (-7, -79), (0, 0)],
    ],
    [
        [(30, 0), (-8, 37), (-24, -11), (5, -27), (27, -18)],
        [(4, -19), (19, -14), (22, 1)],
        [(-5, 28), (-18, -7), (0, 0)],
    ],
    [
        [(53, -1), (27, 49), (-41, 19), (-54, 2), (-17, -41)],
        [(26, 44), (-36, 16), (-50, 2)],
        [(-15, -37), (47, -1), (0, 0)],
    ],
]
"""In each of these, every vertex's eccentricity is more than 1 below the diameter: room enough to shake them."""


def ring(dice: Dice, vertices: int, holes: int) -> Drawing:
    count = max(3, vertices // 2)
    radius, phase, percent = _radius(count), dice.between(0, 99), dice.between(88, 92)
    return Drawing(
        [[polar(r, 100 * k + phase, 100 * count) for k in range(count)] for r in (radius, radius * percent // 100)]
    )


def atoll(dice: Dice, vertices: int, holes: int) -> Drawing:
    islets = holes - 1
    count = max(4, vertices // 2 - 3 * islets)
    radius = _radius(max(count, islets))
    angles = [100 * k + dice.between(0, 50) for k in range(count)]
    shores = [
        [polar(dice.between(radius * low // 100, radius * (low + 3) // 100), angle, 100 * count) for angle in angles]
        for low in (97, 80)
    ]
    channel = edges([polar(radius * 9 // 10, angle, 100 * count) for angle in angles])
    for k in range(islets):  # evenly spaced: islet k lies k / islets of the way round the channel
        edge, part = divmod(k * count, islets)
        (px, py), (qx, qy) = channel[edge]
        middle = px + (qx - px) * part // islets, py + (qy - py) * part // islets
        shores.append(star(dice, 6, radius // max(28, islets), middle))
    return Drawing(shores)


def off_vertex(dice: Dice, vertices: int, holes: int) -> Drawing:
    """A pattern, mirrored and shaken. Further vertices stay close to its own, so they are no farther from anything."""
    pattern = Drawing(dice.choose(_OFF_VERTEX))
    scale, swap = 4096 * vertices, dice.flip()
    sx, sy = dice.choose((-scale, scale)), dice.choose((-scale, scale))
    shake = scale // 64
    shaken = pattern.moved(lambda x, y: (sx * x + dice.between(-shake, shake), sy * y + dice.between(-shake, shake)))
    corners = sum(map(len, pattern.rings))
    extras = iter(shares(max(0, vertices - corners), corners))
    rings = []
    for outline in shaken.rings:
        dots = []
        for (px, py), (qx, qy) in edges(outline):
            step_x, step_y = (qx - px) // scale, (qy - py) // scale
            dots += [(px + k * step_x, py + k * step_y) for k in range(next(extras) + 1)]
        rings.append(dots)
    return Drawing(rings).moved(lambda x, y: (y, x) if swap else (x, y))


def _radius(count: int) -> int:
    """Large enough that rounding to the grid keeps the vertices apart."""
    return max(min(25 * count**2, 10**7), 100 * count)
