"""A program that is right up to rounding, gives every kind of answer, and can stay running.

It solves the mirror image, so its witnesses often differ from those of the judge.
"""

import json
import sys

import exactl1


def answer(problem):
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


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
