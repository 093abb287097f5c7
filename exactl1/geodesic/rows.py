"""The cones on one chord, and Dijkstra's algorithm on them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from heapq import heappop, heappush

from gmpy2 import mpq

from exactl1.geodesic.network import Link, Network

RowCone = tuple[mpq, mpq]
"""The abscissa and the weight of a cone on a chord."""
Row = list[RowCone]
"""The cones of a chord from left to right. None dominates another, so only neighbours need to be compared."""


def spread(network: Network, seeds: Iterable[tuple[int, RowCone]]) -> dict[int, Row]:
    """Send cones along all links until no chord gains one."""
    rows: dict[int, Row] = {}
    heap: list[tuple[mpq, int, int, RowCone]] = []
    for chord, cone in seeds:
        rows[chord] = [cone]
        heappush(heap, (cone[1], chord, -1, cone))
    all_links, fans = network.links, network.fans
    while heap:
        w, chord, came_via, cone = heappop(heap)
        row = rows[chord]
        k = 0 if row[0] is cone else bisect_left(row, cone)
        if k == len(row) or row[k] is not cone:
            continue  # dominated while it waited
        x = cone[0]
        links = _between_neighbours(network, chord, row, k) if len(row) > 1 and chord in fans else all_links[chord]
        for lo, hi, exit_, offset, target, via in links:
            if via == came_via:
                continue
            if x < lo:
                new = (lo if exit_ is None else exit_, w + offset + lo - x)
            elif x > hi:
                new = (hi if exit_ is None else exit_, w + offset + x - hi)
            else:
                new = (x if exit_ is None else exit_, w + offset)
            if target not in rows:
                rows[target] = [new]
            elif not insert(rows[target], new):
                continue
            heappush(heap, (new[1], target, via, new))
    return rows


def _between_neighbours(network: Network, chord: int, row: Row, k: int) -> list[Link]:
    links = []
    for los, his, side in network.fans[chord]:
        start = bisect_right(his, row[k - 1][0]) if k else 0
        links += side[start : bisect_left(los, row[k + 1][0]) if k + 1 < len(row) else None]
    return links


def insert(row: Row, cone: RowCone) -> bool:
    """Add the cone unless it is dominated, and drop those that it dominates."""
    x, w = cone
    start = stop = bisect_left(row, (x,))
    if start and row[start - 1][1] + x - row[start - 1][0] <= w:
        return False
    if stop < len(row) and row[stop][1] + row[stop][0] - x <= w:
        return False
    while start and w + x - row[start - 1][0] <= row[start - 1][1]:
        start -= 1
    while stop < len(row) and w + row[stop][0] - x <= row[stop][1]:
        stop += 1
    row[start:stop] = [cone]
    return True


def clamp(cone: RowCone, lo: mpq, hi: mpq) -> RowCone:
    x, w = cone
    return (lo, w + lo - x) if x < lo else (hi, w + x - hi) if x > hi else cone


def restrict(row: Row, lo: mpq, hi: mpq) -> Row:
    """The row that gives the same values on [lo, hi] and has its apexes there."""
    if len(row) == 1:
        return [clamp(row[0], lo, hi)]
    start, stop = bisect_left(row, (lo,)), bisect_left(row, (hi,))
    inside = row[start:stop]
    if start:
        insert(inside, clamp(row[start - 1], lo, hi))
    if stop < len(row):
        insert(inside, clamp(row[stop], lo, hi))
    return inside


def nearest(row: Row, x: mpq) -> RowCone:
    """The cone that is least at x."""
    k = bisect_left(row, (x,))
    if k and (k == len(row) or row[k - 1][1] + x - row[k - 1][0] <= row[k][1] + row[k][0] - x):
        return row[k - 1]
    return row[k]


def value(row: Row, x: mpq) -> mpq:
    apex, w = row[0] if len(row) == 1 else nearest(row, x)
    return w + abs(x - apex)
