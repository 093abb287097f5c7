"""Random changes of a drawing's direction, coordinates and order that keep its special places special."""

from exactl1.oracle.families.drawing import USABLE_BITS, Drawing
from exactl1.oracle.families.seeded import SeededRandom

SLANT_BITS = 4
"""The most bits that a slant adds to a coordinate."""


def varied(rng: SeededRandom, drawing: Drawing, may_flatten: bool = False) -> Drawing:
    """The drawing, at random slanted or flattened, and then reordered and placed."""
    if rng.one_in(3):
        drawing = _slanted(rng, drawing)
    if may_flatten and rng.one_in(3):
        drawing = _flattened(rng, drawing)
    return placed(rng, reordered(rng, drawing))


def reordered(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """The drawing with its holes in a random order, and each ring starting at a random vertex."""
    outer, *holes = drawing.rings
    rings = []
    for ring in (outer, *rng.shuffled(holes)):
        first = rng.between(0, len(ring) - 1)
        rings.append(ring[first:] + ring[:first])
    return Drawing(rings, drawing.exponent)


def placed(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """The same shape in one of the eight orientations that keep L1 lengths, at a random size and position."""
    drawing = mirrored(rng, drawing)
    if rng.flip():
        drawing = _with_many_digits(rng, drawing)
    place = rng.choose((_far_away, _round_the_origin, _in_the_first_quadrant))
    drawing = place(rng, drawing)
    tiny, small, huge = -rng.between(40, 70), -rng.between(8, 39), rng.between(20, 70)
    return Drawing(drawing.rings, drawing.exponent + rng.choose((0, 0, 0, tiny, small, small, huge)))


def _slanted(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Shear the drawing slightly. A stronger shear would turn detours into staircases, which cost nothing in L1."""
    a, b = rng.choose(((1, 0), (0, 1), (1, 1), (1, -1)))
    return Drawing(drawing.moved(lambda x, y: (8 * x + a * y, 8 * y + b * x)).rings, drawing.exponent - 3)


def _flattened(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Squeeze the drawing, so that edges meet at tiny angles. A coarse detour stays above the default tolerance."""
    bits = rng.between(15, 20)
    return Drawing(drawing.moved(lambda x, y: (x << bits, y)).rings, drawing.exponent - bits)


def mirrored(rng: SeededRandom, drawing: Drawing) -> Drawing:
    sign_x, sign_y, swap = rng.choose((-1, 1)), rng.choose((-1, 1)), rng.flip()
    return drawing.moved(lambda x, y: (sign_y * y, sign_x * x) if swap else (sign_x * x, sign_y * y))


def _with_many_digits(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Scaled by an odd number over the next power of two, so that any rounding moves the vertices."""
    spare = drawing.spare_bits()
    if spare < 2:
        return drawing
    bits = rng.between(spare // 2, spare)
    factor = rng.between(1 << (bits - 1), (1 << bits) - 1) | 1
    return Drawing(drawing.moved(lambda x, y: (factor * x, factor * y)).rings, drawing.exponent - bits)


def _far_away(rng: SeededRandom, drawing: Drawing) -> Drawing:
    spare = max(0, drawing.spare_bits())
    reach = 2 ** (USABLE_BITS - rng.between(0, spare // 2))
    dx, dy = rng.between(-reach, reach), rng.between(-reach, reach)
    return drawing.moved(lambda x, y: (x + dx, y + dy))


def _round_the_origin(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Move a vertex to (0, 0), which some programs take for "no vertex"."""
    dx, dy = rng.choose(rng.choose(drawing.rings))
    return drawing.moved(lambda x, y: (x - dx, y - dy))


def _in_the_first_quadrant(rng: SeededRandom, drawing: Drawing) -> Drawing:
    left, bottom = (min(point[axis] for point in drawing.rings[0]) for axis in (0, 1))
    return drawing.moved(lambda x, y: (x - left, y - bottom))
