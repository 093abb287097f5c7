"""The certificates that the specification gives as examples prove what its text says of them."""

import json

from exactl1.checker import Statement, verify

from .markdown import ROOT, blocks


def examples(page):
    return [block.text for block in blocks(ROOT / "docs" / "reference" / page) if block.language == "json"]


# Unpacking fails if a page gains an example that has no test here.
RECTANGLE, QUERIES = examples("certificate.md")
(KEYS_FOR_CENTERS,) = examples("centers.md")


def test_the_diameter_and_radius_of_the_rectangle():
    assert verify(RECTANGLE) == Statement(4, 0, "gmpy2", 6, ((0, 0), (4, 2)), 3, (2, 1), (0, 0))


def test_the_queries():
    statement = verify(QUERIES)
    assert (statement.distance, statement.ends) == (3, ((0, 0), (2, 1)))
    assert (statement.eccentricity, statement.point, statement.farthest_from_point) == (5, (1, 0), (4, 2))


def test_the_only_center_of_the_rectangle():
    statement = verify(json.dumps(json.loads(RECTANGLE) | json.loads(KEYS_FOR_CENTERS)))
    assert (statement.diameter, statement.radius, statement.centers) == (6, 3, (((2, 1),),))
