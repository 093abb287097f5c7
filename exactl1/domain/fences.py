"""Fences, which tell the closed paths that go round a hole from those that do not.

A fence is a row of trapezoids that leads from one face of the domain's complement to another. A closed path is odd if
it passes the fence an odd number of times, which is when it separates the two faces. A face is a hole, or the outside;
a ring that touches itself bounds several.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, l1

_LONGEST_FACES = 4
"""How many faces, those with the longest boundaries, have fences tried between them."""


class Fence(NamedTuple):
    trapezoids: list[Trapezoid]
    way_round: mpq
    """Some closed path of this length is odd: the way round the shorter of the two faces."""


class _WallPart(NamedTuple):
    """A wall of one trapezoid, walked with the domain on the left: up the right wall, or down the left one."""

    trapezoid: Trapezoid
    is_right: bool

    def ends(self) -> tuple[XY, XY]:
        t = self.trapezoid
        return ((t.br, t.y0), (t.tr, t.y1)) if self.is_right else ((t.tl, t.y1), (t.bl, t.y0))


def fences(decomposition: Decomposition) -> Iterator[Fence]:
    """Fences between the faces with the longest boundaries, those with the longest way round first."""
    faces = _faces(decomposition)
    lengths = [_length(face) for face in faces]
    longest = sorted(range(len(faces)), key=lengths.__getitem__, reverse=True)[:_LONGEST_FACES]
    neighbours = _neighbours(decomposition, faces)
    for rank, shorter in enumerate(longest):
        for longer in longest[:rank]:
            yield Fence(_fewest_trapezoids(neighbours, longer, shorter), lengths[shorter])


def _faces(decomposition: Decomposition) -> list[list[_WallPart]]:
    """The boundary of each face. A walk that reaches a chord leaves it by the next trapezoid counter-clockwise."""
    following: dict[_WallPart, _WallPart] = {}
    for chord in decomposition.chords:
        arrivals = [_WallPart(t, True) for t in chord.below] + [_WallPart(t, False) for t in reversed(chord.above)]
        for arrival, (t, is_right) in zip(arrivals, arrivals[1:] + arrivals[:1]):
            following[arrival] = _WallPart(t, not is_right)
    faces = []
    for wall in list(following):
        face = []
        while wall in following:
            face.append(wall)
            wall = following.pop(wall)
        if face:
            faces.append(face)
    return faces


def _length(face: list[_WallPart]) -> mpq:
    stops = [end for wall in face for end in wall.ends()]
    return sum(map(l1, stops, stops[1:] + stops[:1]), ZERO)


def _neighbours(decomposition: Decomposition, faces: list[list[_WallPart]]) -> dict[int, dict[int, Trapezoid]]:
    """For two faces with a trapezoid between them, the one with the shortest bottom: it needs the fewest starts."""
    face_of = {wall: number for number, face in enumerate(faces) for wall in face}
    neighbours: dict[int, dict[int, Trapezoid]] = defaultdict(dict)
    for t in decomposition.trapezoids:
        left, right = face_of[_WallPart(t, False)], face_of[_WallPart(t, True)]
        if left != right:
            known = neighbours[left].get(right)
            if known is None or t.br - t.bl < known.br - known.bl:
                neighbours[left][right] = neighbours[right][left] = t
    return neighbours


def _fewest_trapezoids(neighbours: dict[int, dict[int, Trapezoid]], start: int, end: int) -> list[Trapezoid]:
    """Breadth-first search over the faces."""
    came_from, queue = {start: start}, [start]
    for face in queue:  # the queue grows as the search goes on
        for other in neighbours[face]:
            if other not in came_from:
                came_from[other] = face
                queue.append(other)
    row = []
    while end != start:
        row.append(neighbours[end][came_from[end]])
        end = came_from[end]
    return row
