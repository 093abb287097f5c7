"""A family with special places on the axes, whose zeros are written as 0 here and as -0.0 there."""

from collections import Counter
from collections.abc import Sequence

from exactl1.exact.point import XY
from exactl1.oracle.families.drawing import Drawing, GridPoint
from exactl1.oracle.families.rooms import BARRIERS, CONTACTS
from exactl1.oracle.families.row import Room, row_of_size
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.variation import mirrored, reordered
from exactl1.oracle.problem import Rings, signed

_ARM_ALONG_THE_AXIS = Room(lower_wall=[(2, 0), (20, 0), (37, 0)], upper_wall=[(2, 1)])


def negative_zeros(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A row whose arms have edges on one axis, as its shared vertices are. One of those is the origin."""
    rooms = [room for room in CONTACTS.values() if _shared_on_the_axis([room.lower_wall, room.upper_wall, *room.holes])]
    plain = row_of_size(rng, [*rooms, BARRIERS["tooth"]], [_ARM_ALONG_THE_AXIS], vertices, holes)
    dx, _ = rng.choose(_shared_on_the_axis(plain.rings) or [p for p in plain.rings[0] if p[1] == 0])
    return mirrored(rng, reordered(rng, plain.moved(lambda x, y: (x - dx, y))))


def with_minus_signs(rng: SeededRandom, rings: Rings) -> Rings:
    """The rings with -0.0 for some zeros, and at least one. A point that comes again gets the opposite signs."""
    latest: dict[XY, list[bool]] = {}

    def with_signs(p: XY) -> XY:
        before = latest.get(p) or [any(p) and rng.flip(), rng.flip()]  # the origin's x is -0.0 at first
        latest[p] = [not sign for sign in before]
        return signed(p, latest[p])

    return tuple(tuple(map(with_signs, ring)) for ring in rings)


def _shared_on_the_axis(chains: Sequence[Sequence[GridPoint]]) -> list[GridPoint]:
    counts = Counter(p for chain in chains for p in chain)
    return [p for p, count in counts.items() if count > 1 and p[1] == 0]
