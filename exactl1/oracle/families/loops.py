"""Families that run round a large hole, so that the farthest point moves with the source.

`track` and `necklace` are long thin loops, whose radius is about half the way round. Their rings have their vertices on
the same rays from the origin, in the same order along each ray, so no two rings cross.
"""

from exactl1.oracle.families.drawing import Drawing, GridPoint, GridRing, edges, polar, shares, star
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.variation import mirrored

_FEWEST_BENDS = 14
_TICKS = 10**6
"""The angle from one bend of a track to the next, or that of one bead, is divided into this many parts."""
_OFF_VERTEX: list[list[GridRing]] = [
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
"""Domains in which every vertex's eccentricity is more than 1 below the diameter, so they can be perturbed."""


def ring(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    count = max(3, vertices // 2)
    radius, phase, percent = _radius(count), rng.between(0, 99), rng.between(88, 92)
    return Drawing(
        [[polar(r, 100 * k + phase, 100 * count) for k in range(count)] for r in (radius, radius * percent // 100)]
    )


def atoll(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    islets = holes - 1
    count = max(4, vertices // 2 - 3 * islets)
    radius = _radius(max(count, islets))
    angles = [100 * k + rng.between(0, 50) for k in range(count)]
    shores = [
        [polar(rng.between(radius * low // 100, radius * (low + 3) // 100), angle, 100 * count) for angle in angles]
        for low in (97, 80)
    ]
    channel = edges([polar(radius * 9 // 10, angle, 100 * count) for angle in angles])
    for k in range(islets):  # evenly spaced: islet k lies k / islets of the way round the channel
        edge, part = divmod(k * count, islets)
        (px, py), (qx, qy) = channel[edge]
        middle = px + (qx - px) * part // islets, py + (qy - py) * part // islets
        shores.append(star(rng, 6, radius // max(28, islets), middle))
    return Drawing(shores)


def off_vertex(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _perturbed(rng, rng.choose(_OFF_VERTEX), vertices, 4096 * vertices)


def distant(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """The farthest pair lies on slanted edges, where doubles are so sparse that none is near it.

    Every second domain is far away along one axis only, and has many digits on the other. A sum of coordinates of both
    kinds then loses those digits.
    """
    dx, dy = (rng.choose((-1, 1)) * rng.between(2**44, 2**48) for _ in range(2))
    pattern = rng.choose(_OFF_VERTEX[:2])  # the diameter of the last is a binary fraction
    near = _perturbed(rng, pattern, vertices, 64 * (vertices // 8 + 1))
    [has_a_fine_axis] = rng.in_turn((False, True), 1)
    if not has_a_fine_axis:
        return near.moved(lambda x, y: (x + dx, y + dy))
    bits = near.spare_bits()
    almost_one = (1 << bits) - rng.between(1, 1 << bits - 8)
    return mirrored(rng, Drawing(near.moved(lambda x, y: (x + dx << bits, y * almost_one)).rings, -bits))


def track(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A loop whose hairpin bends lie alternately far from the origin and near it. Further holes lie on the road."""
    islets = holes - 1
    count = max(_FEWEST_BENDS, islets, (vertices - 3 * islets) // 2)
    bends = min(_FEWEST_BENDS + 2 * rng.between(0, 3), count - count % 2)
    size = max(10**7, 1000 * count)
    reaches = [size * (rng.between(15, 30) if k % 2 else rng.between(80, 100)) // 100 for k in range(bends)]
    phase, inner_percent = rng.between(0, _TICKS), rng.between(93, 97)
    outer, infield = [], []
    for bend, stations in enumerate(shares(count, bends)):
        start, end = reaches[bend], reaches[(bend + 1) % bends]
        for k in range(stations):
            reach = start + _eased(end - start, k, stations)
            angle = phase + bend * _TICKS + k * _TICKS // stations
            outer.append(polar(reach, angle, bends * _TICKS))
            infield.append(polar(reach * inner_percent // 100, angle, bends * _TICKS))
    stretches = rng.sample(list(zip(edges(outer), edges(infield))), islets)
    return Drawing([outer, infield, *(_islet(rng, *stretch) for stretch in stretches)])


def necklace(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A chain of beads round a middle hole. Each other hole makes a bead: a thin loop, joined to the next by a neck."""
    beads = holes - 1
    steps = max(2, (vertices // beads - 2) // 4)  # a bead of s steps from tip to tip has 4s + 2 vertices
    size = max(10**7, 1000 * beads * steps)
    fullest = min(3 * size // beads, size // 2)
    road, phase, turn = fullest // rng.between(12, 24), rng.between(0, _TICKS), beads * _TICKS
    outer, middle, eyes = [], [], []
    for bead in range(beads):
        width = fullest * rng.between(80, 100) // 100
        far_side, near_side = [], []
        for k in range(steps + 1):
            angle = phase + bead * _TICKS + _TICKS * 9 // 10 * k // steps
            bulge = polar(width, k, 2 * steps)[1]
            outer.append(polar(size + bulge + road, angle, turn))
            far_side.append(polar(size + bulge, angle, turn))
            near_side.append(polar(size - bulge, angle, turn))
            middle.append(polar(size - bulge - road, angle, turn))
        eyes.append(far_side + near_side[-2:0:-1])
    return Drawing([outer, middle, *eyes])


def _perturbed(rng: SeededRandom, given: list[GridRing], vertices: int, scale: int) -> Drawing:
    """One of the patterns, mirrored and perturbed. Added vertices stay close to the pattern's, so none ends a pair."""
    pattern = Drawing(given)
    swap = rng.flip()
    sx, sy = rng.choose((-scale, scale)), rng.choose((-scale, scale))
    shake = scale // 64
    shaken = pattern.moved(lambda x, y: (sx * x + rng.between(-shake, shake), sy * y + rng.between(-shake, shake)))
    corners = sum(map(len, pattern.rings))
    extras = iter(shares(max(0, vertices - corners), corners))
    rings = []
    for outline in shaken.rings:
        points = []
        for (px, py), (qx, qy) in edges(outline):
            step_x, step_y = (qx - px) // scale, (qy - py) // scale
            points += [(px + k * step_x, py + k * step_y) for k in range(next(extras) + 1)]
        rings.append(points)
    return Drawing(rings).moved(lambda x, y: (y, x) if swap else (x, y))


def _radius(count: int) -> int:
    """A radius so large that rounding to the grid keeps this many vertices apart."""
    return max(min(25 * count**2, 10**7), 100 * count)


def _eased(rise: int, step: int, steps: int) -> int:
    """`rise` times 3t² - 2t³ at t = step / steps: a curve from 0 to `rise` that is level at both ends."""
    return rise * step**2 * (3 * steps - 2 * step) // steps**3


def _islet(rng: SeededRandom, outer: tuple[GridPoint, GridPoint], inner: tuple[GridPoint, GridPoint]) -> GridRing:
    """A triangle in the stretch of road between two edges. By chance it touches the infield."""
    corners = *outer, *inner

    def mean(*weights: int) -> GridPoint:
        x, y = (sum(weight * p[axis] for weight, p in zip(weights, corners)) // sum(weights) for axis in (0, 1))
        return x, y

    return [mean(5, 1, 1, 1), mean(1, 5, 1, 1), inner[0] if rng.flip() else mean(1, 1, 3, 3)]
