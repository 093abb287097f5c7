"""Families made from a plain domain by a change that floating point finds hard."""

from exactl1.oracle.families.drawing import Drawing, GridPoint, edges
from exactl1.oracle.families.grids import blocks, maze
from exactl1.oracle.families.scattered import islands
from exactl1.oracle.families.seeded import SeededRandom


def level(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _perturbed(rng, maze(rng, vertices, holes), 3, 1)


def collinear(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    def along(p: GridPoint, q: GridPoint) -> list[GridPoint]:
        """The edge's start and a point some quarters along it, four times as large."""
        return [(4 * p[0] + k * (q[0] - p[0]), 4 * p[1] + k * (q[1] - p[1])) for k in (0, rng.between(1, 3))]

    plain = _plain(rng, vertices // 2, holes)
    return Drawing([[point for p, q in edges(ring) for point in along(p, q)] for ring in plain.rings])


def tiny_edges(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Each corner is cut off, very close to its tip."""
    plain = _plain(rng, vertices // 2, holes)
    bits = _many_bits(rng, plain)

    def near(p: GridPoint, q: GridPoint) -> GridPoint:
        """On the fine grid, the point that is 2 ** -bits of the way from p to q."""
        return (p[0] << bits) + q[0] - p[0], (p[1] << bits) + q[1] - p[1]

    return Drawing(
        [[point for p, q in edges(ring) for point in (near(p, q), near(q, p))] for ring in plain.rings], -bits
    )


def hairlines(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A maze whose walls, or else whose passages, are one step of a very fine grid wide."""
    plain = maze(rng, vertices, holes)
    bits = _many_bits(rng, plain)
    passage, slant = rng.choose((1, (1 << bits) - 1)), rng.between(0, 1)

    def squeeze(value: int) -> int:
        """A passage, from an even value to the next, and the wall after it are together 2 ** bits wide."""
        pairs, is_past_a_passage = divmod(value, 2)
        return (pairs << bits) + (passage if is_past_a_passage else 0)

    return Drawing(plain.moved(lambda x, y: (squeeze(x) + slant * squeeze(y), squeeze(y))).rings, -bits)


def almost_axis(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    plain = _grid(rng, vertices, holes)
    bits = _many_bits(rng, plain)
    return Drawing(_perturbed(rng, plain, 1 << bits, 7).rings, -bits)


def offset(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    dx, dy = (rng.choose((-1, 1)) * (2 ** rng.between(30, 44) + rng.between(0, 10**9)) for _ in range(2))
    return _plain(rng, vertices, holes).moved(lambda x, y: (x + dx, y + dy))


def huge(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return Drawing(_plain(rng, vertices, holes).rings, rng.between(30, 100))


def tiny(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return Drawing(_plain(rng, vertices, holes).rings, -rng.between(30, 100))


def extremes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Products overflow or underflow, or the coordinates are nearly the largest doubles, or are subnormal.

    A double still holds every length to ten digits: none reaches 2 ** 1023, and one step is 2 ** 38 times the least.
    """
    plain = _plain(rng, vertices, holes)
    perimeter = sum(abs(px - qx) + abs(py - qy) for ring in plain.rings for (px, py), (qx, qy) in edges(ring))
    largest = 1022 - perimeter.bit_length()
    [exponent] = rng.in_turn((512, -560, largest, -1036), 1)
    return Drawing(plain.rings, exponent)


def sheared(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    slant, stretch = rng.choose((-3, -2, -1, 1, 2, 3)), rng.between(1, 3)
    return _grid(rng, vertices, holes).moved(lambda x, y: (stretch * x + slant * y, stretch * y))


def rotated(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    cos, sin = rng.choose(((1, 1), (2, 1), (3, 1), (4, 3), (12, 5), (64, 1)))
    return _grid(rng, vertices, holes).moved(lambda x, y: (cos * x - sin * y, sin * x + cos * y))


def _plain(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A domain on small integers with edges in all directions."""
    return islands(rng, vertices, holes) if rng.flip() else _perturbed(rng, maze(rng, vertices, holes), 8, 5)


def _grid(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    use_blocks = holes > 0 and 8 * (holes + 1) >= vertices and rng.flip()
    return (blocks if use_blocks else maze)(rng, vertices, holes)


def _perturbed(rng: SeededRandom, grid: Drawing, scale: int, shake: int) -> Drawing:
    """Scale a rectilinear drawing, and move each vertex by up to `shake`. No edges cross if `shake` < `scale`."""
    return grid.moved(lambda x, y: (scale * x + rng.between(0, shake), scale * y + rng.between(0, shake)))


def _many_bits(rng: SeededRandom, drawing: Drawing) -> int:
    spare = drawing.spare_bits()
    return rng.between(spare * 2 // 3, spare)
