"""Programs with faults of the sort that users report to geometry and routing libraries."""

import heapq
import math
from collections import Counter
from itertools import product

from gmpy2 import mpq

import exactl1

from .kit import (
    answer,
    answer_for,
    area,
    box,
    edges,
    faulty,
    l1,
    on_segment,
    rings_of,
    solution,
    turn,
)
from .misreading import corners
from .visibility import Graph, answer_by


class QuickGraph(Graph):
    """A correct visibility graph that is quick enough for large domains."""

    most_vertices = math.inf

    def __init__(self, rings):
        super().__init__(rings)
        self.walls = list(self.edges)

    def is_crossed(self, p, q):
        """The wall that blocks a segment moves to the front, since it is likely to block the next one too."""
        (left, right), (bottom, top) = map(sorted, zip(p, q))
        for k, (a, b) in enumerate(self.walls):
            if (a[0] < left > b[0]) or (a[0] > right < b[0]) or (a[1] < bottom > b[1]) or (a[1] > top < b[1]):
                continue
            if self.crosses(p, q, a, b):
                self.walls.insert(0, self.walls.pop(k))
                return True
        return False

    def shortened(self, p, lengths, goal):
        """Lower the lengths that a segment from `p` improves, and yield the ends of those segments."""
        for q in [*self.vertices, goal]:
            length = lengths[p] + l1(p, q)
            if (q not in lengths or length < lengths[q]) and self.sees(p, q):
                lengths[q] = length
                yield q

    def settled(self, start, goal, estimate):
        """Yield the nodes and their distances from the start, in the order in which A* settles them."""
        lengths, done, heap = {start: 0}, set(), [(0, 0, start)]
        while heap:
            *_, p = heapq.heappop(heap)
            if p not in done:
                done.add(p)
                yield p, lengths[p]
                for q in self.shortened(p, lengths, goal):
                    heapq.heappush(heap, (lengths[q] + estimate(q, goal), -lengths[q], q))

    def distance(self, start, goal):
        return next((length for p, length in self.settled(start, goal, l1) if p == goal), None)


@faulty()
def hole_placed_by_its_centroid(problem):
    """Keeps a hole only if its centroid lies in the outer ring, which that of a bent hole need not."""
    outer, *holes = rings_of(problem)
    shell = Graph([outer])

    def centroid(ring):
        return tuple(sum((a[i] + b[i]) * turn((0, 0), a, b) for a, b in edges(ring)) / (6 * area(ring)) for i in (0, 1))

    return answer_for(problem, [outer, *(hole for hole in holes if shell.contains(centroid(hole)))])


@faulty()
def congruent_holes_are_duplicates(problem):
    """Drops a hole as a duplicate if an earlier one has the same number of vertices, area and perimeter.

    A key for duplicates that left out the vertices: https://github.com/ThatOpen/engine_fragment/pull/238
    """
    outer, *holes = rings_of(problem)
    distinct = {}
    for hole in holes:
        distinct.setdefault((len(hole), area(hole), sum(l1(a, b) for a, b in edges(hole))), hole)
    return answer_for(problem, [outer, *distinct.values()])


@faulty()
def close_nodes_joined_unseen(problem):
    """Joins nodes less than 0.01 apart without a test, to heal cracks, so that a path can jump a thin wall.

    A margin within which regions are joined: https://github.com/godotengine/godot/pull/47024
    """
    margin = mpq(1, 100)

    class Faulty(QuickGraph):
        def sees(self, p, q):
            return l1(p, q) < margin or super().sees(p, q)

    return answer_by(problem, Faulty)


@faulty()
def on_edge_by_sum_of_distances(problem):
    """Takes a point to be on an edge if its distances to the ends add up to the edge's length, to within 1e-6."""

    class Faulty(QuickGraph):
        def on_boundary(self, p):
            detours = (math.dist(a, p) + math.dist(p, b) - math.dist(a, b) for a, b in self.edges)
            return super().on_boundary(p) or any(detour < 1e-6 for detour in detours)

    return answer_by(problem, Faulty)


@faulty()
def midpoint_rounds_off_the_edge(problem):
    """Rounds the midpoint of a segment to doubles before locating it, so that a slanted edge can seem to be outside."""

    class Faulty(QuickGraph):
        def contains(self, p):
            return super().contains((mpq(float(p[0])), mpq(float(p[1]))))

    return answer_by(problem, Faulty)


@faulty()
def ray_ends_at_ten_thousand(problem):
    """Ends the ray of its point-in-polygon test at x = 10000, as if that were outside every domain."""

    class Faulty(QuickGraph):
        def is_enclosed(self, p):
            return super().is_enclosed(p) != super().is_enclosed((10_000, p[1]))

    return answer_by(problem, Faulty)


@faulty()
def grid_cell_holds_16_edges(problem):
    """Looks up edges in a grid of 16 by 16 cells, each of which forgets all but its first 16 edges."""
    side = capacity = 16
    left, bottom, right, top = box(rings_of(problem)[0])

    def cells(p, q):
        columns = sorted(min(int(side * (x - left) / (right - left)), side - 1) for x in (p[0], q[0]))
        rows = sorted(min(int(side * (y - bottom) / (top - bottom)), side - 1) for y in (p[1], q[1]))
        return range(columns[0], columns[1] + 1), range(rows[0], rows[1] + 1)

    class Faulty(QuickGraph):
        def __init__(self, rings):
            super().__init__(rings)
            load, self.overflowed = Counter(), {}
            for edge in self.edges:
                covered = list(product(*cells(*edge)))
                load.update(covered)
                listed = [cell for cell in covered if load[cell] <= capacity]
                if listed != covered:
                    self.overflowed[edge] = listed

        def is_found(self, edge, p, q):
            if edge not in self.overflowed:
                return True
            columns, rows = cells(p, q)
            return any(column in columns and row in rows for column, row in self.overflowed[edge])

        def crosses(self, p, q, a, b):
            return super().crosses(p, q, a, b) and self.is_found((a, b), p, q)

    return answer_by(problem, Faulty)


@faulty()
def on_edge_beyond_its_ends(problem):
    """Takes a point to be on an edge if it is anywhere on the edge's line.

    https://github.com/hayeswise/Leaflet.PointInPolygon/issues/8
    """

    class Faulty(QuickGraph):
        def on_boundary(self, p):
            return any(turn(a, b, p) == 0 for a, b in self.edges)

    return answer_by(problem, Faulty)


@faulty()
def tangents_must_be_strict(problem):
    """Prunes the graph to edges and strict tangents, and so loses a segment that continues an edge in a straight line.

    The pruning, as a proposal: https://github.com/rowanwins/visibility-graph/issues/4
    """

    class Faulty(QuickGraph):
        def __init__(self, rings):
            super().__init__(rings)
            lone = {v for v in self.vertices if sum(on_segment(v, a, b) for a, b in self.edges) == 2}
            self.neighbours = {v: (a, b) for ring in rings for a, v, b in corners(ring) if v in lone}
            self.ends = ()

        def is_tangent(self, p, q):
            """At `p`. Nothing is pruned at the ends of the path, or where rings touch."""
            if p in self.ends or p not in self.neighbours:
                return True
            a, b = self.neighbours[p]
            return turn(p, q, a) * turn(p, q, b) > 0 or on_segment(q, p, a) or on_segment(q, p, b)

        def sees(self, p, q):
            return self.is_tangent(p, q) and self.is_tangent(q, p) and super().sees(p, q)

        def distance(self, start, goal):
            self.ends = start, goal
            return super().distance(start, goal)

    return answer_by(problem, Faulty)


@faulty()
def two_searches_stop_where_they_meet(problem):
    """Searches from both ends, and takes the path through the first node that both searches have settled.

    https://github.com/SC-SGS/microtrafficsim/issues/37
    """

    class Faulty(QuickGraph):
        def distance(self, start, goal):
            if self.sees(start, goal):
                return l1(start, goal)
            searches = self.settled(start, goal, lambda *_: 0), self.settled(goal, start, lambda *_: 0)
            from_other_end = {}
            for p, length in heapq.merge(*searches, key=lambda settled: settled[1]):
                if p in from_other_end:
                    return from_other_end[p] + length
                from_other_end[p] = length
            return None

    return answer_by(problem, Faulty)


@faulty()
def queue_keeps_stale_priorities(problem):
    """Lowers the length of a node that waits in the queue of A*, but leaves its priority as it was.

    https://github.com/OpenRA/OpenRA/pull/20032
    """

    class Faulty(QuickGraph):
        def distance(self, start, goal):
            lengths, queued, heap = {start: 0}, {start}, [(0, 0, start)]
            while heap:
                *_, p = heapq.heappop(heap)
                if p == goal:
                    return lengths[p]
                for q in self.shortened(p, lengths, goal):
                    if q not in queued:
                        queued.add(q)
                        heapq.heappush(heap, (lengths[q] + l1(q, goal), -lengths[q], q))
            return None

    return answer_by(problem, Faulty)


@faulty()
def farthest_from_center_ends_the_diameter(problem):
    """Measures the radius from the center to the ends of the diameter, which is right only without holes."""
    right = solution(problem)
    (row,) = exactl1.distance_matrix(right.domain, [right.center], list(right.pair))
    return answer(right.diameter, max(row))
