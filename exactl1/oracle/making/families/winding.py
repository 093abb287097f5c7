"""Long thin loops, whose radius is about half the way round.

All shores have their vertices on the same rays from the origin, in the same order along each ray, so none cross.
"""

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.drawing import Dot, Drawing, Outline, edges, polar, shares

_FEWEST_BENDS = 14
_TICKS = 10**6
"""The angle from one bend of a track to the next, or that of one bead, is divided into this many parts."""


def track(dice: Dice, vertices: int, holes: int) -> Drawing:
    """Hairpin bends lie by turns far from the origin and near it. Further holes are islets on the road."""
    islets = holes - 1
    count = max(_FEWEST_BENDS, islets, (vertices - 3 * islets) // 2)
    bends = min(_FEWEST_BENDS + 2 * dice.between(0, 3), count - count % 2)
    size = max(10**7, 1000 * count)
    reaches = [size * (dice.between(15, 30) if k % 2 else dice.between(80, 100)) // 100 for k in range(bends)]
    phase, inner_percent = dice.between(0, _TICKS), dice.between(93, 97)
    outer, infield = [], []
    for bend, stations in enumerate(shares(count, bends)):
        start, end = reaches[bend], reaches[(bend + 1) % bends]
        for k in range(stations):
            reach = start + _eased(end - start, k, stations)
            angle = phase + bend * _TICKS + k * _TICKS // stations
            outer.append(polar(reach, angle, bends * _TICKS))
            infield.append(polar(reach * inner_percent // 100, angle, bends * _TICKS))
    stretches = dice.sample(list(zip(edges(outer), edges(infield))), islets)
    return Drawing([outer, infield, *(_islet(dice, *stretch) for stretch in stretches)])


def necklace(dice: Dice, vertices: int, holes: int) -> Drawing:
    """One hole is the middle. Each of the others makes a bead: a thin loop of its own, joined to the next by a neck."""
    beads = holes - 1
    steps = max(2, (vertices // beads - 2) // 4)  # a bead of s steps from tip to tip has 4s + 2 vertices
    size = max(10**7, 1000 * beads * steps)
    fullest = min(3 * size // beads, size // 2)
    road, phase, turn = fullest // dice.between(12, 24), dice.between(0, _TICKS), beads * _TICKS
    outer, middle, eyes = [], [], []
    for bead in range(beads):
        width = fullest * dice.between(80, 100) // 100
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


def _eased(rise: int, step: int, steps: int) -> int:
    """`rise` times 3t² - 2t³ at t = step / steps: a curve from 0 to `rise` that is level at both ends."""
    return rise * step**2 * (3 * steps - 2 * step) // steps**3


def _islet(dice: Dice, outer: tuple[Dot, Dot], inner: tuple[Dot, Dot]) -> Outline:
    """A triangle in the stretch of road between two edges. By chance it touches the infield."""
    corners = *outer, *inner

    def mean(*weights: int) -> Dot:
        x, y = (sum(weight * p[axis] for weight, p in zip(weights, corners)) // sum(weights) for axis in (0, 1))
        return x, y

    return [mean(5, 1, 1, 1), mean(1, 5, 1, 1), inner[0] if dice.flip() else mean(1, 1, 3, 3)]
