"""Programs that measure the right witnesses on a faulty visibility graph, or by a faulty search of it."""

import heapq
import math
from itertools import pairwise

from .kit import answer_by_distance, box, edges, faulty, l1, on_segment, right_answer, rings_of, solution, turn

MOST_VERTICES = 44
"""On a larger domain the search would be slow, so a program that needs it gives the right answer."""


def _cross(p, q, a, b, side=turn):
    """Whether the segments meet in one point that is interior to both."""
    return side(p, q, a) * side(p, q, b) < 0 and side(a, b, p) * side(a, b, q) < 0


def _length(path):
    return sum(l1(p, q) for p, q in pairwise(path))


class Graph:
    """A correct visibility graph, searched lazily by A*. A program replaces one of its parts."""

    def __init__(self, problem):
        self.problem = problem
        self.rings = rings_of(problem)
        self.vertices = [vertex for ring in self.rings for vertex in ring]
        self.nodes = list(dict.fromkeys(self.vertices))
        self.walls = [edge for ring in self.rings for edge in edges(ring)]
        self.domain = solution(problem).domain
        self.crosses = _cross
        self.sees = self.clear
        self.cost = l1
        self.estimate = l1
        self.key = tuple
        self.neighbours = lambda point: self.nodes

    def blocked(self, p, q):
        return any(self.crosses(p, q, a, b) for a, b in self.walls)

    def middle_inside(self, p, q):
        return ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) in self.domain

    def clear(self, p, q):
        if self.blocked(p, q):
            return False
        stops = sorted({p, q, *(vertex for vertex in self.vertices if on_segment(vertex, p, q))})
        return all(self.middle_inside(a, b) for a, b in pairwise(stops))

    def distance(self, start, goal):
        start, goal = tuple(start), tuple(goal)
        queue, done = [(0, 0, (start,))], set()
        while queue:
            _, minus_cost, path = heapq.heappop(queue)
            here = path[-1]
            if (here != goal and self.key(here) in done) or (len(path) > 1 and not self.sees(path[-2], here)):
                continue
            if here == goal:
                return _length(path)
            done.add(self.key(here))
            for there in [goal, *self.neighbours(here)]:
                if there == goal or self.key(there) not in done:
                    cost = self.cost(here, there) - minus_cost
                    heapq.heappush(queue, (cost + self.estimate(there, goal), -cost, (*path, there)))
        return None

    def answer(self):
        if len(self.vertices) > MOST_VERTICES:
            return right_answer(self.problem)
        return answer_by_distance(self.problem, self.distance)


@faulty()
def enters_and_leaves_at_vertices(problem):
    """Tests a segment for crossings and at its midpoint only, so it can pass through a hole from vertex to vertex.

    https://github.com/jannikmi/extremitypathfinder/issues/84
    """
    graph = Graph(problem)
    graph.sees = lambda p, q: not graph.blocked(p, q) and graph.middle_inside(p, q)
    return graph.answer()


@faulty()
def point_on_edge_misses_its_ends(problem):
    """A point in the interior of an edge is not joined to anything along that edge.

    A search that fails for a start on the boundary: https://github.com/TaipanRex/pyvisgraph/issues/39
    """
    graph = Graph(problem)

    def slides(p, q):
        return any(p not in (a, b) and on_segment(p, a, b) and turn(a, b, q) == 0 for a, b in graph.walls)

    graph.sees = lambda p, q: graph.clear(p, q) and not slides(p, q) and not slides(q, p)
    return graph.answer()


@faulty()
def turn_rounded_to_15_places(problem):
    """Rounds the cross product to 15 decimal places, so that tiny segments never cross.

    Such a rounding, brought in as a fix: https://github.com/TaipanRex/pyvisgraph/issues/20
    """
    graph = Graph(problem)
    graph.crosses = lambda p, q, a, b: _cross(p, q, a, b, lambda *points: round(turn(*points) * 10**15))
    return graph.answer()


@faulty()
def turn_wraps_at_64_bits(problem):
    """Takes the cross product of integer points in 64 bits, where it wraps round.

    https://github.com/AngusJohnson/Clipper2/issues/831
    """
    graph = Graph(problem)

    def wrapped(p, q, r):
        exact = turn(p, q, r)
        return (exact + 2**63) % 2**64 - 2**63 if exact.denominator == 1 else exact

    graph.crosses = lambda p, q, a, b: _cross(p, q, a, b, wrapped)
    return graph.answer()


@faulty()
def flat_boxes_never_overlap(problem):
    """Tests for a crossing only if the boxes share area, which the box of a level or upright segment never does."""
    graph = Graph(problem)

    def overlap(first, second):
        return all(max(first[i], second[i]) < min(first[i + 2], second[i + 2]) for i in (0, 1))

    graph.crosses = lambda p, q, a, b: _cross(p, q, a, b) and overlap(box([p, q]), box([a, b]))
    return graph.answer()


@faulty()
def closing_edge_is_no_wall(problem):
    """Leaves the edge from the last vertex of each ring to its first out of the crossing test."""
    graph = Graph(problem)
    graph.walls = [edge for ring in graph.rings for edge in pairwise(ring)]
    return graph.answer()


@faulty()
def shallow_crossings_are_parallel(problem):
    """Takes two segments for parallel, and so for not crossing, if the sine of their angle is under 1e-4."""
    graph = Graph(problem)

    def parallel(p, q, a, b):
        return abs(turn(p, q, a) - turn(p, q, b)) * 10**4 < math.dist(p, q) * math.dist(a, b)

    graph.crosses = lambda p, q, a, b: _cross(p, q, a, b) and not parallel(p, q, a, b)
    return graph.answer()


@faulty()
def no_chords_within_a_hole(problem):
    """Joins two vertices of one hole only along an edge, as if every hole were convex."""
    graph = Graph(problem)
    holes = [set(hole) for hole in graph.rings[1:]]
    sides = {frozenset(wall) for wall in graph.walls}

    def chord(p, q):
        return any(p in hole and q in hole for hole in holes) and frozenset((p, q)) not in sides

    graph.sees = lambda p, q: not chord(p, q) and graph.clear(p, q)
    return graph.answer()


@faulty()
def shared_vertices_are_no_nodes(problem):
    """Keeps as nodes only the points that occur once among the vertices, so no path bends where rings touch."""
    graph = Graph(problem)
    graph.nodes = [node for node in graph.nodes if graph.vertices.count(node) == 1]
    return graph.answer()


@faulty()
def route_chosen_by_euclidean_length(problem):
    """Finds the Euclidean shortest path and reports its L1 length, which is right only without holes."""
    graph = Graph(problem)
    graph.cost = graph.estimate = math.dist
    return graph.answer()


@faulty()
def estimate_overshoots(problem):
    """Weights the estimate of A* by 3/2, so that the first path to arrive need not be the shortest."""
    graph = Graph(problem)
    graph.estimate = lambda p, q: l1(p, q) * 3 / 2
    return graph.answer()


@faulty()
def visited_set_truncates_coordinates(problem):
    """Marks nodes as visited by their coordinates cast to integers, so that close nodes hide each other."""
    graph = Graph(problem)
    graph.key = lambda point: (int(point[0]), int(point[1]))
    return graph.answer()


@faulty()
def neighbour_table_of_16(problem):
    """Looks for the neighbours of a node only among the 16 nearest vertices.

    A fixed buffer that overflows in silence: https://github.com/recastnavigation/recastnavigation/issues/107
    """
    graph = Graph(problem)
    graph.neighbours = lambda point: heapq.nsmallest(16, graph.nodes, key=lambda node: l1(point, node))
    return graph.answer()
