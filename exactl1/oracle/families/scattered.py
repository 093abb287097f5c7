"""Families whose holes lie in the plots of a grid, one to a plot, which keeps them apart at any size."""

from math import isqrt

from exactl1.oracle.families.drawing import (
    Drawing,
    GridPoint,
    GridRing,
    edges,
    flat_triangle,
    rectangle,
    shares,
    square_side,
    star,
)
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.variation import mirrored, reordered


def islands(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """The coast gets a few vertices, and the islands share the rest."""
    coast = max(4, min(isqrt(vertices) // 3 + 4, vertices - 3 * holes) if holes else vertices)
    average = max(3, (vertices - coast) // max(holes, 1))
    reach, side = 2 * average + 16, square_side(holes * 5 // 4)
    plot = 2 * reach + 2
    counts = shares(max(3 * holes, vertices - coast), holes)
    rings = [_coast(rng, coast, side * plot)]
    for (x, y), count in zip(_plots(rng, side, holes), counts):
        radius = rng.between(2 * count, reach)
        middle_x, middle_y = (k * plot + rng.between(radius + 1, plot - radius - 1) for k in (x, y))
        rings.append(star(rng, count, radius, (middle_x, middle_y)))
    return Drawing(rings)


def touching(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Kites that often reach the middle of their plot's side, where the next kite or the outer ring may be."""
    side = square_side(holes)
    rings = [rectangle(0, 0, 6 * side, 6 * ((holes - 1) // side + 1))]
    for k in range(holes):
        x, y = 6 * (k % side) + 3, 6 * (k // side) + 3
        east, north, west, south = (rng.choose((1, 2, 3, 3, 3)) for _ in range(4))
        if k == 0:
            west = 3  # so that at least one kite touches
        rings.append([(x + east, y), (x, y + north), (x - west, y), (x, y - south)])
    return Drawing(rings)


def pinched(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A string of beads, drawn as one ring that passes twice through each joint."""
    beads = max(2, holes, (vertices - 3 * holes) // 4)
    joints = [(12 * k, rng.between(-2, 2)) for k in range(beads + 1)]

    def side(direction: int) -> GridRing:
        tips = [(x + rng.between(3, 9), direction * rng.between(8, 16)) for x, _ in joints[:-1]]
        return [point for pair in zip(joints, tips) for point in pair]

    lower, upper = side(-1), side(1)
    outer = [*lower, joints[-1], *reversed(upper[1:])]
    middles = [12 * k + 6 for k in rng.sample(range(beads), holes)]
    return Drawing([outer, *([(x - 2, -1), (x + 2, rng.between(-2, 1)), (x, 3)] for x in middles)])


def slivers(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Needles as holes, and as spikes on the lower side of the outer ring."""
    spikes, side = max(1, (vertices - 3 * holes - 4) // 3), square_side(holes)
    plot = 8 * max(2, spikes // side + 1)
    frame = Drawing([rectangle(0, 0, side * plot, side * plot)])
    bits = rng.between(frame.spare_bits() // 2, frame.spare_bits() - 1)
    corner, *others = frame.refined(bits).rings[0]
    outer = [corner]
    for k in range(spikes):
        foot = 8 * k + 4
        tip = (foot + rng.between(-3, 3)) << bits, -rng.between(4, 16) << bits
        outer += [(foot << bits, 0), tip, ((foot << bits) + 1, 0)]
    needles = []
    for x, y in _plots(rng, side, holes):
        left, right = (x * plot + 1) << bits, ((x + 1) * plot - 1) << bits
        start, end = ((y * plot + rng.between(1, plot - 1)) << bits for _ in range(2))
        needles.append([(left, start), (right, end), (right, end + 1)])
    return Drawing([outer + others, *needles], -bits)


def integers(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Triangles of the least area, side by side in a square that fills the range of 32-bit integers."""
    half = 2**31 - 1
    plot = 2 * half // (holes + 1)
    starts = [(plot // 2 + k * plot - half, -half + rng.between(half // 8, half // 4)) for k in range(holes)]
    triangles = [flat_triangle(rng, start, (plot // 2, plot - 1), (5 * half // 4, 3 * half // 2)) for start in starts]
    return mirrored(rng, reordered(rng, Drawing([rectangle(-half, -half, 2 * half, 2 * half), *triangles])))


def globe(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Within the range of longitude and latitude, from the far west to the far east and nearly from pole to pole."""
    count = max(2, vertices // 2)
    bits = count.bit_length()
    degree = 1 << bits
    latitudes = [-88 * degree + 176 * degree * k // (count - 1) for k in range(count)]
    east, west = ([(side * rng.between(100 * degree, 179 * degree), y) for y in latitudes] for side in (1, -1))
    return Drawing([east + west[::-1]], -bits)


def _plots(rng: SeededRandom, side: int, count: int) -> list[GridPoint]:
    return [divmod(k, side) for k in rng.sample(range(side * side), count)]


def _coast(rng: SeededRandom, count: int, size: int) -> GridRing:
    """A ring round the square from 0 to `size`: each side's vertices are pushed outwards by chance."""
    size = max(size, count)
    ring = []
    for ((px, py), (qx, qy)), share in zip(edges(rectangle(0, 0, size, size)), shares(count, 4)):
        dx, dy = (qx - px) // size, (qy - py) // size
        for k in range(share):
            along = k * size // share if k else -rng.between(1, 12)
            out = rng.between(1, 24)
            ring.append((px + along * dx + out * dy, py + along * dy - out * dx))
    return ring
