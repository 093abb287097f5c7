"""Programs to be put under test: `python programs.py NAME` reads a problem and prints an answer.

The first three are honest attempts with one flaw each. Imports are few and late, since each case starts a process.
"""

import json
import sys
from itertools import combinations, pairwise


def vertex_pairs(problem):
    """Exact distances on integers, but it looks for the diameter among the vertices only."""
    rings = [problem["outer"], *problem["holes"]]
    scale = max(value.as_integer_ratio()[1] for ring in rings for p in ring for value in p) * 2
    graph = Visibility([[(int(x * scale), int(y * scale)) for x, y in ring] for ring in rings], 0)
    return {"diameter": max(max(graph.distances(v).values()) for v in graph.points) / scale}


def half_diameter(problem):
    """The right diameter, and a radius that is right in simple polygons."""
    import exactl1

    diameter = exactl1.diameter(exactl1.Domain(problem["outer"], problem["holes"]), check=False).diameter
    return {"diameter": float(diameter), "radius": float(diameter / 2)}


def fixed_epsilon(problem):
    """Distances in doubles, where a turn below 1e-9 counts as straight."""
    queries = [[(float(x), float(y)) for x, y in query] for query in problem["queries"]]
    rings = [[(float(x), float(y)) for x, y in ring] for ring in [problem["outer"], *problem["holes"]]]
    graph = Visibility(rings, 1e-9, [p for query in queries for p in query])
    return {"distances": [{"from": p, "to": q, "distance": graph.distances(p)[q]} for p, q in queries]}


def rounded(problem):
    """Right up to rounding. It solves the mirror image, so its witnesses often differ from those of the judge."""
    import exactl1

    def mirrored(points):
        return [(y, x) for x, y in points]

    def doubles(points):
        return [[float(p.y), float(p.x)] for p in points]

    domain = exactl1.Domain(mirrored(problem["outer"]), map(mirrored, problem["holes"]))
    solution = exactl1.solve(domain, check=False)
    center, farthest = doubles([solution.center, solution.farthest])
    distances, eccentricities = [], []
    for p, q in problem["queries"]:
        shortest = exactl1.distance(domain, *mirrored([p, q]))
        distances.append({"from": p, "to": q, "distance": float(shortest.distance), "path": doubles(shortest.path)})
    for p, _ in problem["queries"][:2]:
        longest = exactl1.eccentricity(domain, *mirrored([p]))
        eccentricities.append({"from": p, "eccentricity": float(longest.eccentricity), "path": doubles(longest.path)})
    return {
        "diameter": float(solution.diameter),
        "pair": doubles(solution.pair),
        "radius": float(solution.radius),
        "center": center,
        "farthest": farthest,
        "distances": distances,
        "eccentricities": eccentricities,
    }


def straight_lines(problem):
    """It ignores the walls, which makes it the quickest program that is often wrong."""
    return {"distances": [{"from": p, "to": q, "distance": l1(p, q)} for p, q in problem["queries"]]}


def l1(p, q):
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


class Visibility:
    """With the epsilon 0, coordinates must be even integers, and all is exact."""

    def __init__(self, rings, epsilon, extra=()):
        self.epsilon = epsilon
        self.edges = [edge for ring in rings for edge in pairwise([*ring, ring[0]])]
        self.corners = {a for a, _ in self.edges}
        self.points = sorted(self.corners.union(extra))
        self.neighbours = {p: [] for p in self.points}
        for p, q in combinations(self.points, 2):
            if self.sees(p, q):
                self.neighbours[p].append(q)
                self.neighbours[q].append(p)

    def side(self, p, q, r):
        turn = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
        return (turn > self.epsilon) - (turn < -self.epsilon)

    def on(self, p, a, b):
        return all(min(a[k], b[k]) <= p[k] <= max(a[k], b[k]) for k in (0, 1)) and not self.side(a, b, p)

    def sees(self, p, q):
        """A segment with a corner on it is left out: its two parts make up for it."""
        sides = {v: self.side(p, q, v) for v in self.corners}
        if any(sides[a] * sides[b] < 0 and self.side(a, b, p) * self.side(a, b, q) < 0 for a, b in self.edges):
            return False
        if any(not side and v not in (p, q) and self.on(v, p, q) for v, side in sides.items()):
            return False
        middle = [(a + b) / 2 if self.epsilon else (a + b) // 2 for a, b in zip(p, q)]
        crossed = sum(
            (a[1] > middle[1]) != (b[1] > middle[1]) and (self.side(a, b, middle) > 0) == (b[1] > a[1])
            for a, b in self.edges
        )
        return crossed % 2 == 1 or any(self.on(middle, a, b) for a, b in self.edges)

    def distances(self, source):
        done, waiting = {}, dict.fromkeys(self.points, float("inf")) | {source: 0}
        while waiting:
            p = min(waiting, key=waiting.get)
            done[p] = waiting.pop(p)
            for q in self.neighbours[p]:
                if q in waiting:
                    waiting[q] = min(waiting[q], done[p] + l1(p, q))
        return done


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin))))
