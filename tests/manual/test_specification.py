"""The certificates that the specification gives as examples prove what its text says of them."""

import json

from exactl1.checker import Statement, verify

from .markdown import ROOT, blocks


def examples(page):
    return [block.text for block in blocks(ROOT / "docs" / "reference" / page) if block.language == "json"]


# Unpacking fails if a page gains an example that has no test here.
RECTANGLE, WIDE_CELL, QUERIES = examples("certificate.md")
(KEYS_FOR_CENTERS,) = examples("centers.md")
(TRIANGLES,) = examples("range.md")


def test_the_diameter_and_radius_of_the_rectangle():
    assert verify(RECTANGLE) == Statement(4, 0, "gmpy2", 6, ((0, 0), (4, 2)), 3, (2, 1), (0, 0))


def test_the_queries():
    statement = verify(QUERIES)
    assert (statement.distance, statement.ends) == (3, ((0, 0), (2, 1)))
    assert (statement.eccentricity, statement.point, statement.farthest_from_point) == (5, (1, 0), (4, 2))


def test_the_only_center_of_the_rectangle():
    statement = verify(json.dumps(json.loads(RECTANGLE) | json.loads(KEYS_FOR_CENTERS)))
    assert (statement.diameter, statement.radius, statement.centers) == (6, 3, (((2, 1),),))


def test_the_diameter_of_the_triangles():
    assert verify(TRIANGLES).formulas == {"diameter": (("0", "4", "t**2-2*t+5"),)}


def test_the_wide_cell_serves_the_top_of_its_square():
    """From the middle of a side of the hole, the opposite wall is 3 + 6 + 3 + 2 away."""

    def between_the_corners(moving, left, right):
        cuts = [{"rule": "cut", "line": [1, 0, -x]} for x in (2, 8)]
        return [cuts[0], {"rule": "fixed", "source": left}, cuts[1], moving, {"rule": "fixed", "source": right}]

    def moving(cell, *points, **keys):
        return {"rule": "moving", "cell": cell, "points": points, **keys}

    corners = [[0, 0], [10, 0], [10, 10], [0, 10]]
    narrow = [{"trapezoid": 1, "range": [0, 2]}, {"trapezoid": 2, "range": [8, 10]}, {"trapezoid": 3, "range": [2, 8]}]
    facets = [
        {"trapezoids": [0], "steps": between_the_corners(moving(3, [2, 10], [8, 10]), 2, 3)},
        {"trapezoids": [1], "steps": [moving(2, [10, 2], [10, 8])]},
        {"trapezoids": [2], "steps": [moving(1, [0, 2], [0, 8])]},
        {"trapezoids": [3], "steps": between_the_corners(moving(0, [2, 0], [8, 0], shape=0), 1, 0)},
    ]
    certificate = {
        "format": "exactl1-certificate",
        "version": 3,
        "domain": {"outer": corners, "holes": [[[2, 2], [8, 2], [8, 8], [2, 8]]]},
        "claims": {"radius": "14"},
        "sources": corners,
        "radius": {
            "center": [5, 8],
            "farthest": [5, 0],
            "path": [[5, 8], [2, 8], [2, 2], [5, 0]],
            "cover": {"rule": "envelope", "cells": [json.loads(WIDE_CELL), *narrow], "facets": facets},
        },
    }
    assert verify(json.dumps(certificate)).radius == 14
