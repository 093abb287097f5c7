"""The funnel algorithm: the Euclidean shortest path through a sleeve of triangles.

The sleeve lies between a right and a left bank, and is given by its stops: its vertices, in the order in which a walk
through it meets them. The funnel is the two shortest paths to the latest stop of each bank, from the apex at which they
part. Each stop enters it once and leaves it once at most, so the time is linear.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from exactl1.exact.point import XY, turn

RIGHT, LEFT = 0, 1
"""The banks, as seen in the direction of the walk."""


class Stop(NamedTuple):
    """A vertex by its place on a bank: one point can be on both banks, or twice on one."""

    bank: int
    place: int
    point: XY


def taut_path(stops: Sequence[Stop], last_of: int) -> list[Stop]:
    """The shortest path from the first stop to the last stop of the bank `last_of`.

    It lists every stop that it touches, also where it goes straight on.
    """
    points = [stop.point for stop in stops]
    arms = deque([0]), deque([0])  # for each bank, the numbers of the stops from the apex to its latest stop
    previous = {}  # for each stop, the one before it on its shortest path
    for new in range(1, len(stops)):
        bank, p = stops[new].bank, points[new]
        own, other = (arms[LEFT], arms[RIGHT]) if bank == LEFT else (arms[RIGHT], arms[LEFT])
        outwards = 1 if bank == LEFT else -1  # the sign of a turn towards this bank
        # An arm bends only outwards. Cut it back until it does so at its end.
        while len(own) > 1 and outwards * turn(points[own[-2]], points[own[-1]], p) < 0:
            own.pop()
        # If nothing is left of it, the other arm may hide the new stop. Then the apex moves along that arm.
        if len(own) == 1:
            while len(other) > 1 and outwards * turn(points[other[0]], points[other[1]], p) <= 0:
                other.popleft()
            own[0] = other[0]
        previous[new] = own[-1]
        own.append(new)
    backwards = [arms[last_of][-1]]
    while backwards[-1] in previous:
        backwards.append(previous[backwards[-1]])
    return [stops[k] for k in reversed(backwards)]
