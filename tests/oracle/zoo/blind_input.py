"""Programs that spoil the rings while they read or clean them, and then solve exactly."""

import math

from gmpy2 import mpq

from .kit import answer_for, box, edges, faulty, on_segment, rings_of, turn


def _crossings(point, ring, spans):
    """How many edges lie to the right of the point, of those whose heights `spans(low, y, high)` accepts."""
    upward = ((a, b) if a[1] < b[1] else (b, a) for a, b in edges(ring) if a[1] != b[1])
    return sum(spans(a[1], point[1], b[1]) and turn(a, b, point) > 0 for a, b in upward)


def _on_ring(point, ring):
    return any(on_segment(point, a, b) for a, b in edges(ring))


@faulty()
def loses_hole_that_starts_on_shell(problem):
    """Keeps a hole only if its first vertex is strictly inside the outer ring.

    A reader that tests one point of each hole: https://github.com/mbostock/shapefile/issues/59
    """
    outer, *holes = rings_of(problem)
    return answer_for(problem, [outer, *(hole for hole in holes if not _on_ring(hole[0], outer))])


@faulty()
def hole_ray_counts_vertex_twice(problem):
    """Assigns holes to the outer ring by a ray that counts both edges at a vertex it hits."""
    outer, *holes = rings_of(problem)

    def inside(point):
        return _on_ring(point, outer) or _crossings(point, outer, lambda low, y, high: low <= y <= high) % 2

    return answer_for(problem, [outer, *(hole for hole in holes if inside(hole[0]))])


@faulty()
def discards_triangles_with_short_side(problem):
    """Discards a triangular hole as a rounding artefact if one side is under the root of 2, however long the others.

    https://github.com/AngusJohnson/Clipper2/issues/923
    """
    outer, *holes = rings_of(problem)

    def artefact(hole):
        return len(hole) == 3 and any((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 < 2 for a, b in edges(hole))

    return answer_for(problem, [outer, *(hole for hole in holes if not artefact(hole))])


@faulty()
def hole_area_cancels_in_doubles(problem):
    """Keeps a hole only if its shoelace sum, taken in doubles about the origin, comes out clockwise."""
    outer, *holes = rings_of(problem)

    def clockwise(hole):
        return sum(float(a[0]) * float(b[1]) - float(a[1]) * float(b[0]) for a, b in edges(hole)) < 0

    return answer_for(problem, [outer, *filter(clockwise, holes)])


@faulty()
def ring_ends_at_first_return(problem):
    """Takes a ring to be closed as soon as it comes back to its first vertex, and skips the rest."""

    def read(ring):
        return ring[: ring.index(ring[0], 3)] if ring[0] in ring[3:] else ring

    return answer_for(problem, [read(ring) for ring in rings_of(problem)])


@faulty()
def holes_keyed_by_leftmost_x(problem):
    """Orders the holes in a map keyed by their least x, so that of two with the same key only the later stays."""
    outer, *holes = rings_of(problem)
    by_left = {box(hole)[0]: hole for hole in holes}
    return answer_for(problem, [outer, *by_left.values()])


@faulty()
def unwraps_the_antimeridian(problem):
    """Takes coordinates in the range of degrees for degrees, and an edge wider than 180 to go round the back."""
    rings = rings_of(problem)
    left, bottom, right, top = box(rings[0])
    in_degrees = max(-left, right) <= 180 and max(-bottom, top) <= 90
    if in_degrees and any(abs(a[0] - b[0]) > 180 for a, b in edges(rings[0])):
        rings = [[(x % 360, y) for x, y in ring] for ring in rings]
    return answer_for(problem, rings)


@faulty()
def number_reader_skips_exponent(problem):
    """Reads only the digits before the exponent of a number printed like 1.5e-05."""

    def read(number):
        return mpq(float(repr(number).partition("e")[0])) if isinstance(number, float) else mpq(number)

    rings = [problem["outer"], *problem["holes"]]
    return answer_for(problem, [[(read(x), read(y)) for x, y in ring] for ring in rings])


@faulty()
def closing_vertex_by_relative_tolerance(problem):
    """Drops the last vertex of a ring as a repeat of the first if their coordinates agree to 1e-5 of their size."""

    def opened(ring):
        closed = all(abs(u - v) <= abs(v) / 10**5 for u, v in zip(ring[-1], ring[0]))
        return ring[:-1] if closed else ring

    return answer_for(problem, [opened(ring) for ring in rings_of(problem)])


@faulty()
def needle_tip_counts_as_straight(problem):
    """Removes vertices where the sine of the angle is under 1e-6, which also removes the tips of needles."""

    def straight(a, b, c):
        return abs(turn(a, b, c)) * 10**6 < math.dist(a, b) * math.dist(b, c)

    def cleaned(ring):
        corners = zip([ring[-1], *ring], ring, [*ring[1:], ring[0]])
        kept = [b for a, b, c in corners if not straight(a, b, c)]
        return kept if len(kept) >= 3 else ring

    return answer_for(problem, [cleaned(ring) for ring in rings_of(problem)])
