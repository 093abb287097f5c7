"""Rectilinear families on small integers."""

from math import isqrt

from exactl1.oracle.families.drawing import Drawing, GridPoint, GridRing, edges, rectangle, square_side
from exactl1.oracle.families.seeded import SeededRandom

_STEPS = ((1, 0), (0, 1), (-1, 0), (0, -1))


def blocks(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    columns, side = square_side(holes), rng.between(2, 4)
    pitch, rows = side + 1, (holes - 1) // columns + 1
    squares = [rectangle(1 + k // rows * pitch, 1 + k % rows * pitch, side, side) for k in range(holes)]
    return Drawing([rectangle(0, 0, columns * pitch + 1, rows * pitch + 1), *squares])


def comb(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    teeth = max(2, vertices // 8)

    def side(base: int, direction: int) -> GridRing:
        tips = [base + direction * rng.between(3, 5) for _ in range(teeth)]
        points = []
        for k, tip in enumerate(tips):
            points += [(2 * k, base), (2 * k, tip), (2 * k + 1, tip), (2 * k + 1, base)]
        return points[1:-1]  # the first tooth and the last go straight on into those of the other side

    return Drawing([side(0, -1) + side(1, 1)[::-1]])


def spiral(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A walk that turns left after each leg, with a wall one step to each side of it."""
    pitch, stretch = rng.between(3, 5), rng.between(0, 3)
    x = y = 0
    left, right = [(0, 1)], [(0, -1)]
    legs = max(4, vertices // 2 - 1)
    for leg in range(legs):
        (dx, dy), length = _STEPS[leg % 4], (leg // 2 + 1) * pitch + stretch
        x, y = x + dx * length, y + dy * length
        # The left wall's corner lies one step to the left and, where the walk turns, one step back.
        aside_x, aside_y = (-dy, dx) if leg == legs - 1 else (-dy - dx, dx - dy)
        left.append((x + aside_x, y + aside_y))
        right.append((x - aside_x, y - aside_y))
    return Drawing([right + left[::-1]])


def maze(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A maze of unit squares at even coordinates. A tree of openings joins them; each further one makes a hole."""
    wanted = max(4, vertices * 7 // 10)
    rows = max(isqrt(wanted), square_side(holes) + 1)
    columns = max(wanted // rows, (holes - 1) // (rows - 1) + 2, 2)
    rooms = [(2 * i, 2 * j) for i in range(columns) for j in range(rows)]
    free = _dig(rng, rooms)
    openings = [(x - 1, y) for x, y in rooms if x] + [(x, y - 1) for x, y in rooms if y]
    free.update(rng.sample([opening for opening in openings if opening not in free], holes))
    return Drawing(_outlines(free))


def _dig(rng: SeededRandom, rooms: list[GridPoint]) -> set[GridPoint]:
    """The free squares of a maze without loops: the rooms, and the openings that a depth-first search passes."""
    trail = [rng.choose(rooms)]
    free, unseen = set(trail), set(rooms) - set(trail)
    while trail:
        x, y = trail[-1]
        if ways := [(dx, dy) for dx, dy in _STEPS if (x + 2 * dx, y + 2 * dy) in unseen]:
            dx, dy = rng.choose(ways)
            trail.append((x + 2 * dx, y + 2 * dy))
            unseen.remove(trail[-1])
            free.update([(x + dx, y + dy), trail[-1]])
        else:
            trail.pop()
    return free


def _outlines(squares: set[GridPoint]) -> list[GridRing]:
    """The boundary of connected unit squares that never meet in a corner alone, with the outer ring first."""
    following = {}
    for x, y in squares:
        for (p, q), (dx, dy) in zip(edges(rectangle(x, y, 1, 1)), _STEPS):
            square_on_the_right = (x + dy, y - dx)
            if square_on_the_right not in squares:
                following[p] = q
    rings = []
    for start in sorted(following):
        if start in following:
            ring = [start]
            while (point := following.pop(ring[-1])) != start:
                ring.append(point)
            rings.append(_corners(ring))
    return rings


def _corners(ring: GridRing) -> GridRing:
    """The points at which a rectilinear ring turns."""
    neighbours = zip(ring[-1:] + ring, ring, ring[1:] + ring[:1])
    return [point for before, point, after in neighbours if before[0] != after[0] and before[1] != after[1]]
