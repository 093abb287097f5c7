"""Changes that keep a special place special, while they vary its direction, its numbers and its place in the input."""

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.drawing import USABLE_BITS, Drawing

SLANT_BITS = 4
"""A slant makes the coordinates at most this much longer."""


def disguised(dice: Dice, drawing: Drawing, may_flatten: bool = False) -> Drawing:
    if dice.one_in(3):
        drawing = _slanted(dice, drawing)
    if may_flatten and dice.one_in(3):
        drawing = _flattened(dice, drawing)
    return renumbered(dice, reordered(dice, drawing))


def reordered(dice: Dice, drawing: Drawing) -> Drawing:
    """The holes in any order, and each ring from any vertex."""
    outer, *holes = drawing.rings
    rings = []
    for ring in (outer, *dice.shuffled(holes)):
        first = dice.between(0, len(ring) - 1)
        rings.append(ring[first:] + ring[:first])
    return Drawing(rings, drawing.exponent)


def renumbered(dice: Dice, drawing: Drawing) -> Drawing:
    """The same shape, in any of the eight positions that keep L1 lengths, at any size and anywhere."""
    drawing = _mirrored(dice, drawing)
    if dice.flip():
        drawing = _with_many_digits(dice, drawing)
    place = dice.choose((_far_away, _round_the_origin, _in_the_first_quadrant))
    drawing = place(dice, drawing)
    tiny, small, huge = -dice.between(40, 70), -dice.between(8, 39), dice.between(20, 70)
    return Drawing(drawing.rings, drawing.exponent + dice.choose((0, 0, 0, tiny, small, small, huge)))


def _slanted(dice: Dice, drawing: Drawing) -> Drawing:
    """Slightly: a stronger slant would turn detours into staircases, which cost nothing."""
    a, b = dice.choose(((1, 0), (0, 1), (1, 1), (1, -1)))
    return Drawing(drawing.moved(lambda x, y: (8 * x + a * y, 8 * y + b * x)).rings, drawing.exponent - 3)


def _flattened(dice: Dice, drawing: Drawing) -> Drawing:
    """Edges and paths then meet at tiny angles. A detour on the coarse grid stays above the default tolerance."""
    bits = dice.between(15, 20)
    return Drawing(drawing.moved(lambda x, y: (x << bits, y)).rings, drawing.exponent - bits)


def _mirrored(dice: Dice, drawing: Drawing) -> Drawing:
    sign_x, sign_y, swap = dice.choose((-1, 1)), dice.choose((-1, 1)), dice.flip()
    return drawing.moved(lambda x, y: (sign_y * y, sign_x * x) if swap else (sign_x * x, sign_y * y))


def _with_many_digits(dice: Dice, drawing: Drawing) -> Drawing:
    """Scaled by an odd number over the next power of two, so that any rounding moves the vertices."""
    spare = drawing.spare_bits()
    if spare < 2:
        return drawing
    bits = dice.between(spare // 2, spare)
    factor = dice.between(1 << (bits - 1), (1 << bits) - 1) | 1
    return Drawing(drawing.moved(lambda x, y: (factor * x, factor * y)).rings, drawing.exponent - bits)


def _far_away(dice: Dice, drawing: Drawing) -> Drawing:
    spare = max(0, drawing.spare_bits())
    reach = 2 ** (USABLE_BITS - dice.between(0, spare // 2))
    dx, dy = dice.between(-reach, reach), dice.between(-reach, reach)
    return drawing.moved(lambda x, y: (x + dx, y + dy))


def _round_the_origin(dice: Dice, drawing: Drawing) -> Drawing:
    """A vertex gets the coordinates (0, 0), which some programs take for "none"."""
    dx, dy = dice.choose(dice.choose(drawing.rings))
    return drawing.moved(lambda x, y: (x - dx, y - dy))


def _in_the_first_quadrant(dice: Dice, drawing: Drawing) -> Drawing:
    left, bottom = (min(dot[axis] for dot in drawing.rings[0]) for axis in (0, 1))
    return drawing.moved(lambda x, y: (x - left, y - bottom))
