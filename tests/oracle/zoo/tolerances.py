"""Programs that neglect what is small. A relative tolerance is a share of the domain's extent."""

from gmpy2 import mpq

from tests.oracle.zoo.kit import answer_for, area, extent, faulty, l1, rings_of, turn
from tests.oracle.zoo.misreading import corners, without_holes

TOLERANCES = ("1e-3", "1e-12")


def answer_for_remains(problem, rings):
    """Holes that have collapsed are dropped."""
    outer, *holes = rings
    return answer_for(problem, [outer, *(hole for hole in holes if len(hole) >= 3 and area(hole))])


def snapped(problem, step):
    return answer_for_remains(
        problem, [[tuple(round(v / step) * step for v in p) for p in r] for r in rings_of(problem)]
    )


def thinned(problem, is_needless):
    """Each ring loses its needless corners, one at a time."""
    rings = rings_of(problem)
    for ring in rings:
        k = 0
        while k < len(ring) and len(ring) >= 3:
            if is_needless(ring[k - 1], ring[k], ring[(k + 1) % len(ring)]):
                del ring[k]
            else:
                k += 1
    return answer_for_remains(problem, rings)


def relative(problem, tolerance):
    return mpq(tolerance) * mpq(extent(problem["outer"]))


@faulty(*TOLERANCES)
def absolute_grid(problem, tolerance):
    """Snaps coordinates to a fixed grid.

    https://github.com/openscad/openscad/issues/999
    """
    return snapped(problem, mpq(tolerance))


@faulty(*TOLERANCES)
def relative_grid(problem, tolerance):
    """Snaps coordinates to a relative grid."""
    return snapped(problem, relative(problem, tolerance))


@faulty(*TOLERANCES)
def absolute_merge(problem, tolerance):
    """Merges neighbouring vertices within a fixed distance.

    https://github.com/akorotkov/pgsphere/issues/13
    """
    return thinned(problem, lambda p, q, _: l1(p, q) < mpq(tolerance))


@faulty(*TOLERANCES)
def relative_merge(problem, tolerance):
    """Merges neighbouring vertices within a relative distance."""
    least = relative(problem, tolerance)
    return thinned(problem, lambda p, q, _: l1(p, q) < least)


@faulty(*TOLERANCES)
def absolute_cross_product(problem, tolerance):
    """Removes a vertex if the cross product there is small.

    https://github.com/TaipanRex/pyvisgraph/issues/20
    """
    return thinned(problem, lambda p, q, r: abs(turn(p, q, r)) < mpq(tolerance))


@faulty("1e-3", "1e-6")
def nearly_straight(problem, tolerance):
    """Removes a vertex where the ring goes nearly straight on."""

    def is_needless(p, q, r):
        goes_on = (q[0] - p[0]) * (r[0] - q[0]) + (q[1] - p[1]) * (r[1] - q[1]) > 0
        return goes_on and abs(turn(p, q, r)) < mpq(tolerance) * l1(p, q) * l1(q, r)

    return thinned(problem, is_needless)


@faulty(*TOLERANCES)
def no_spikes(problem, tolerance):
    """Cuts thin spikes off the outer ring.

    https://github.com/locationtech/jts/issues/82
    """
    outer, *holes = rings_of(problem)
    return answer_for(problem, [[q for p, q, r in corners(outer) if l1(p, r) >= mpq(tolerance) * l1(p, q)], *holes])


@faulty(*TOLERANCES)
def absolute_area(problem, tolerance):
    """Drops a hole of small area."""
    return without_holes(problem, lambda hole, _: abs(area(hole)) < mpq(tolerance))


@faulty(*TOLERANCES)
def no_slivers(problem, tolerance):
    """Drops a hole whose area is small for its extent."""
    return without_holes(problem, lambda hole, _: abs(area(hole)) < mpq(tolerance) * extent(hole) ** 2)


@faulty("1e-3", "1e-6")
def no_specks(problem, tolerance):
    """Drops a hole of small relative extent."""
    least = relative(problem, tolerance)
    return without_holes(problem, lambda hole, _: extent(hole) < least)
