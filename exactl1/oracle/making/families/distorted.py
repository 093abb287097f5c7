"""Families made from a plain domain by a change that floating point finds hard."""

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.drawing import Dot, Drawing, edges
from exactl1.oracle.making.families.grids import blocks, maze
from exactl1.oracle.making.families.scattered import islands


def level(dice: Dice, vertices: int, holes: int) -> Drawing:
    return _shaken(dice, maze(dice, vertices, holes), 3, 1)


def collinear(dice: Dice, vertices: int, holes: int) -> Drawing:
    def along(p: Dot, q: Dot) -> list[Dot]:
        """The edge's start and a point some quarters along it, four times as large."""
        return [(4 * p[0] + k * (q[0] - p[0]), 4 * p[1] + k * (q[1] - p[1])) for k in (0, dice.between(1, 3))]

    plain = _plain(dice, vertices // 2, holes)
    return Drawing([[dot for p, q in edges(ring) for dot in along(p, q)] for ring in plain.rings])


def tiny_edges(dice: Dice, vertices: int, holes: int) -> Drawing:
    """Each corner is cut off, very close to its tip."""
    plain = _plain(dice, vertices // 2, holes)
    bits = _many_bits(dice, plain)

    def near(p: Dot, q: Dot) -> Dot:
        """On the fine grid, the point that is 2 ** -bits of the way from p to q."""
        return (p[0] << bits) + q[0] - p[0], (p[1] << bits) + q[1] - p[1]

    return Drawing([[dot for p, q in edges(ring) for dot in (near(p, q), near(q, p))] for ring in plain.rings], -bits)


def hairlines(dice: Dice, vertices: int, holes: int) -> Drawing:
    """A maze whose walls, or else whose passages, are one step of a very fine grid wide."""
    plain = maze(dice, vertices, holes)
    bits = _many_bits(dice, plain)
    passage, slant = dice.choose((1, (1 << bits) - 1)), dice.between(0, 1)

    def squeeze(value: int) -> int:
        """A passage, from an even value to the next, and the wall after it are together 2 ** bits wide."""
        pairs, is_past_a_passage = divmod(value, 2)
        return (pairs << bits) + (passage if is_past_a_passage else 0)

    return Drawing(plain.moved(lambda x, y: (squeeze(x) + slant * squeeze(y), squeeze(y))).rings, -bits)


def almost_axis(dice: Dice, vertices: int, holes: int) -> Drawing:
    plain = _grid(dice, vertices, holes)
    bits = _many_bits(dice, plain)
    return Drawing(_shaken(dice, plain, 1 << bits, 7).rings, -bits)


def offset(dice: Dice, vertices: int, holes: int) -> Drawing:
    dx, dy = (dice.choose((-1, 1)) * (2 ** dice.between(30, 44) + dice.between(0, 10**9)) for _ in range(2))
    return _plain(dice, vertices, holes).moved(lambda x, y: (x + dx, y + dy))


def huge(dice: Dice, vertices: int, holes: int) -> Drawing:
    return Drawing(_plain(dice, vertices, holes).rings, dice.between(30, 100))


def tiny(dice: Dice, vertices: int, holes: int) -> Drawing:
    return Drawing(_plain(dice, vertices, holes).rings, -dice.between(30, 100))


def sheared(dice: Dice, vertices: int, holes: int) -> Drawing:
    slant, stretch = dice.choose((-3, -2, -1, 1, 2, 3)), dice.between(1, 3)
    return _grid(dice, vertices, holes).moved(lambda x, y: (stretch * x + slant * y, stretch * y))


def rotated(dice: Dice, vertices: int, holes: int) -> Drawing:
    cos, sin = dice.choose(((1, 1), (2, 1), (3, 1), (4, 3), (12, 5), (64, 1)))
    return _grid(dice, vertices, holes).moved(lambda x, y: (cos * x - sin * y, sin * x + cos * y))


def _plain(dice: Dice, vertices: int, holes: int) -> Drawing:
    """A domain on small integers with edges in all directions."""
    return islands(dice, vertices, holes) if dice.flip() else _shaken(dice, maze(dice, vertices, holes), 8, 5)


def _grid(dice: Dice, vertices: int, holes: int) -> Drawing:
    use_blocks = holes > 0 and 8 * (holes + 1) >= vertices and dice.flip()
    return (blocks if use_blocks else maze)(dice, vertices, holes)


def _shaken(dice: Dice, grid: Drawing, scale: int, shake: int) -> Drawing:
    """Edges of a rectilinear drawing cannot come to cross while `shake` is less than `scale`."""
    return grid.moved(lambda x, y: (scale * x + dice.between(0, shake), scale * y + dice.between(0, shake)))


def _many_bits(dice: Dice, drawing: Drawing) -> int:
    spare = drawing.spare_bits()
    return dice.between(spare * 2 // 3, spare)
