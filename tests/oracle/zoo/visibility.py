"""Programs that know the right pair and center, and measure them on a visibility graph with one fault."""

import heapq
import math
from itertools import count

from gmpy2 import mpq

from tests.oracle.zoo.kit import answer_by_distance, edges, extent, faulty, l1, on_segment, right_answer, rings_of, turn


class Graph:
    """A correct visibility graph. A segment with a vertex inside it is left out: its two parts make up for it."""

    most_vertices = 80
    """On larger domains it is slow, so a program that uses it gives the right answer there."""

    def __init__(self, rings):
        self.rings = rings
        self.edges = [edge for ring in rings for edge in edges(ring)]
        self.vertices = list(dict.fromkeys(p for ring in rings for p in ring))

    def nodes(self):
        return self.vertices

    def cost(self, p, q):
        return l1(p, q)

    def estimate(self, p, goal):
        return self.cost(p, goal)

    def crosses(self, p, q, a, b):
        return turn(p, q, a) * turn(p, q, b) < 0 and turn(a, b, p) * turn(a, b, q) < 0

    def is_crossed(self, p, q):
        return any(self.crosses(p, q, a, b) for a, b in self.edges)

    def meets_a_vertex(self, p, q):
        return any(v not in (p, q) and on_segment(v, p, q) for v in self.vertices)

    def on_boundary(self, p):
        return any(on_segment(p, a, b) for a, b in self.edges)

    def is_enclosed(self, p):
        return sum((a[1] > p[1]) != (b[1] > p[1]) and (turn(a, b, p) > 0) == (b[1] > a[1]) for a, b in self.edges) % 2

    def contains(self, p):
        return self.is_enclosed(p) or self.on_boundary(p)

    def sees(self, p, q):
        return not self.is_crossed(p, q) and not self.meets_a_vertex(p, q) and self.contains(along(p, q, mpq(1, 2)))

    def distance(self, start, goal):
        """The L1 length of the path that A* finds. A segment is tested only when it is about to be used."""
        nodes, lengths, order = [*self.nodes(), goal], {}, count()
        heap = [(0, 0, next(order), start, start)]
        while heap and goal not in lengths:
            _, cost, _, p, q = heapq.heappop(heap)
            if q not in lengths and (q == start or self.sees(p, q)):
                lengths[q] = lengths.get(p, 0) + l1(p, q)
                for r in nodes:
                    if r not in lengths:
                        further = cost + self.cost(q, r)
                        heapq.heappush(heap, (further + self.estimate(r, goal), further, next(order), q, r))
        return lengths.get(goal)


def along(p, q, share):
    return p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])


def answer_by(problem, graph):
    rings = rings_of(problem)
    if sum(map(len, rings)) > graph.most_vertices:
        return right_answer(problem)
    return answer_by_distance(problem, graph(rings).distance)


@faulty()
def only_crossings(problem):
    """Takes any segment that crosses no edge for visible."""

    class Faulty(Graph):
        def sees(self, p, q):
            return not self.is_crossed(p, q)

    return answer_by(problem, Faulty)


@faulty()
def through_vertices(problem):
    """Tests crossings and the middle, so a segment may enter and leave a hole at vertices.

    https://github.com/jannikmi/extremitypathfinder/issues/84
    """

    class Faulty(Graph):
        def meets_a_vertex(self, p, q):
            return False

    return answer_by(problem, Faulty)


@faulty()
def along_edges(problem):
    """Takes a segment for visible if it crosses no edge and runs along one.

    https://github.com/TaipanRex/pyvisgraph/pull/28
    """

    class Faulty(Graph):
        def sees(self, p, q):
            covers_an_edge = any(on_segment(a, p, q) and on_segment(b, p, q) for a, b in self.edges)
            return (covers_an_edge and not self.is_crossed(p, q)) or super().sees(p, q)

    return answer_by(problem, Faulty)


@faulty()
def never_along_edges(problem):
    """Does not let a path run along an edge."""

    class Faulty(Graph):
        def contains(self, p):
            return self.is_enclosed(p) and not self.on_boundary(p)

    return answer_by(problem, Faulty)


@faulty()
def closed_contacts(problem):
    """Does not let a path pass a point where rings touch."""

    class Faulty(Graph):
        def nodes(self):
            return [v for v in self.vertices if sum(on_segment(v, a, b) for a, b in self.edges) == 2]

    return answer_by(problem, Faulty)


@faulty()
def reflex_nodes(problem):
    """Bends paths only at reflex corners, and keeps one corner for each point."""

    class Faulty(Graph):
        def nodes(self):
            turns = {r[k - 1]: turn(r[k - 2], r[k - 1], r[k]) for r in self.rings for k in reversed(range(len(r)))}
            return [v for v in self.vertices if turns[v] < 0]

    return answer_by(problem, Faulty)


@faulty()
def ray_through_vertices(problem):
    """Counts a vertex twice when the ray of its point-in-polygon test meets it."""

    class Faulty(Graph):
        def is_enclosed(self, p):
            level = [(a, b) for a, b in self.edges if a[1] != b[1] and min(a[1], b[1]) <= p[1] <= max(a[1], b[1])]
            return sum((turn(a, b, p) > 0) == (b[1] > a[1]) for a, b in level) % 2

    return answer_by(problem, Faulty)


@faulty("1e-3", "1e-12")
def crossings_near_ends(problem, tolerance):
    """Ignores a crossing that is close to an end of the segment."""

    class Faulty(Graph):
        def crosses(self, p, q, a, b):
            if not super().crosses(p, q, a, b):
                return False
            before, after = abs(turn(a, b, p)), abs(turn(a, b, q))
            return min(before, after) > mpq(tolerance) * (before + after)

    return answer_by(problem, Faulty)


@faulty("1e-12")
def short_edges(problem, tolerance):
    """Skips relatively short edges when it looks for crossings."""
    least = mpq(tolerance) * mpq(extent(problem["outer"]))

    class Faulty(Graph):
        def crosses(self, p, q, a, b):
            return super().crosses(p, q, a, b) and l1(a, b) > least

    return answer_by(problem, Faulty)


@faulty("1e-12")
def closed_slits(problem, tolerance):
    """Keeps paths from a vertex that nearly touches another edge."""
    least = mpq(tolerance) * mpq(extent(problem["outer"]))

    def nearly_touches(v, a, b):
        is_beside = l1(a, v) + l1(v, b) < l1(a, b) + least
        return is_beside and 0 < turn(a, b, v) < least * l1(a, b)

    class Faulty(Graph):
        def nodes(self):
            return [v for v in self.vertices if not any(nearly_touches(v, a, b) for a, b in self.edges)]

    return answer_by(problem, Faulty)


@faulty()
def euclidean_paths(problem):
    """Measures the Euclidean shortest path in L1."""

    class Faulty(Graph):
        def cost(self, p, q):
            return math.hypot(float(p[0] - q[0]), float(p[1] - q[1]))

    return answer_by(problem, Faulty)


@faulty()
def greedy_search(problem):
    """Doubles the estimate of A*, to finish sooner."""

    class Faulty(Graph):
        def estimate(self, p, goal):
            return 2 * l1(p, goal)

    return answer_by(problem, Faulty)


@faulty()
def rounded_costs(problem):
    """Chooses among routes by lengths that are rounded to 1e-5 of the extent."""
    step = mpq(extent(problem["outer"])) / 10**5

    class Faulty(Graph):
        def cost(self, p, q):
            return sum(abs(round(p[axis] / step) - round(q[axis] / step)) for axis in (0, 1))

    return answer_by(problem, Faulty)
