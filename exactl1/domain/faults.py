"""The messages for invalid domains: the cause, the rings and the exact place."""

from collections import Counter

from gmpy2 import mpq

from exactl1.domain.trapezoids import Wall
from exactl1.errors import DomainError
from exactl1.exact.point import XY, Point


def ring_name(ring: int) -> str:
    return f"hole {ring}" if ring else "the outer ring"


def _pair(first: int, verb: str, second: int) -> str:
    other = "itself" if first == second else ring_name(min(first, second))
    return f"{ring_name(max(first, second))} {verb} {other}"


def crossing(first: int, second: int, place: XY) -> DomainError:
    return DomainError(f"edges cross: {_pair(first, 'crosses', second)} at {Point(*place)}")


def crossing_walls(a: Wall, b: Wall) -> DomainError:
    y = (b.base - a.base) / (a.slope - b.slope)
    return crossing(a.ring, b.ring, (a.x_at(y), y))


def overlap(first: int, second: int, start: XY, end: XY) -> DomainError:
    return DomainError(f"edges overlap: {_pair(first, 'runs along', second)} from {Point(*start)} to {Point(*end)}")


def winding(walls: list[Wall], y: mpq) -> DomainError:
    """`walls` are those just above y, from the far left up to the first one with a wrong winding number beyond it."""
    turns: Counter[int] = Counter()  # how often each ring winds around the place beyond the last wall
    for wall in walls:
        turns[wall.ring] += 1 if wall.is_left else -1
    last = walls[-1]
    around = {ring for ring, count in turns.items() if count}
    holes = sorted((around | {last.ring}) - {0})
    proper_turn = -1 if last.ring else 1  # a hole runs clockwise, the outer ring counter-clockwise
    if turns.total() > 0 or not holes or turns[last.ring] not in (0, proper_turn):
        cause = f"{ring_name(last.ring)} passes through itself and turns the wrong way or twice"
    elif len(holes) > 1:
        cause = _pair(holes[0], "overlaps", holes[-1])
    else:
        cause = f"{ring_name(holes[0])} reaches outside the outer ring"
    return DomainError(f"winding number {turns.total()}, not 0 or 1: {cause}, next to {Point(last.x_at(y), y)}")
