"""A quick lower bound on the diameter: the largest L1 distance between two vertices, with the walls ignored."""

import json
import sys


def estimate(problem):
    points = problem["outer"]
    return {"diameter": max(abs(a - c) + abs(b - d) for a, b in points for c, d in points)}


if __name__ == "__main__":
    print(json.dumps(estimate(json.load(sys.stdin))))
