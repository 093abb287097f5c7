"""A set of centers that is wrong by the least amount is refused."""

import copy
import json
from fractions import Fraction

import pytest

from exactl1.checker.convex import hull
from exactl1.checker.domain import Domain

from .forgeries_v2 import place
from .making import FROZEN_2, FROZEN_3, TINY, is_center_set, refusal, rings_in

SAMPLES = FROZEN_2 | FROZEN_3
NAMES = [name for name in SAMPLES if "centers" in name]
AROUND = [(dx * TINY, dy * TINY) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]
TOO_LARGE = "place", "cut", "view", "mixture", "done"  # the rules that can refuse a point that is no center


def frozen(name):
    document = json.loads(SAMPLES[name])
    pieces = document["centers"]["pieces"]
    pieces[:] = [[(Fraction(x), Fraction(y)) for x, y in piece] for piece in pieces]
    return document


def with_piece(document, number, points):
    changed = copy.deepcopy(document)
    changed["centers"]["pieces"][number] = hull(points)
    return changed


def refusing_rules(documents):
    """Of those that are false. A piece may grow into its neighbour, and the set stay the same."""
    rules = {refusal(document).rule for document in documents if not is_center_set(document)}
    assert rules
    return rules


@pytest.mark.parametrize("name", NAMES)
def test_a_piece_removed(name):
    """The steps that kept it name another piece instead, if there is one."""
    for number in range(len(frozen(name)["centers"]["pieces"])):
        document = frozen(name)
        centers = document["centers"]
        del centers["pieces"][number], centers["parts"][number]
        for step in (step for entry in centers["facets"] for step in entry["steps"] if step["rule"] == "keep"):
            step["piece"] = max(step["piece"] - (step["piece"] >= number), 0)
        assert not is_center_set(document)
        refusal(document)


@pytest.mark.parametrize("name", NAMES)
def test_a_piece_grown(name):
    document = frozen(name)
    grown = [
        with_piece(document, number, [*piece, (x + dx, y + dy)])
        for number, piece in enumerate(document["centers"]["pieces"])
        for x, y in piece
        for dx, dy in AROUND
    ]
    assert refusing_rules(grown) <= set(TOO_LARGE)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "centers-point"])
def test_a_piece_shrunk(name):
    """One corner is cut off, as finely as can be."""
    document, shrunk = frozen(name), []
    for number, piece in enumerate(document["centers"]["pieces"]):
        for x, y in piece:
            others = [corner for corner in piece if corner != (x, y)]
            nearby = [(x + TINY * (u - x), y + TINY * (v - y)) for u, v in others]
            shrunk.append(with_piece(document, number, others + nearby))
    assert refusing_rules(shrunk) == {"keep"}


@pytest.mark.parametrize("name", NAMES)
def test_a_point_added(name):
    """Next to a corner of the set, and placed in its trapezoid."""
    document, added = frozen(name), []
    rings = [[(Fraction(x), Fraction(y)) for x, y in ring] for ring in rings_in(document)]
    trapezoids = Domain(rings[0], rings[1:]).trapezoids
    for x, y in document["centers"]["pieces"][0]:
        for new in ((x + dx, y + dy) for dx, dy in AROUND):
            for trapezoid in (trapezoid for trapezoid in trapezoids if trapezoid.holds(new)):
                added.append(copy.deepcopy(document))
                added[-1]["centers"]["pieces"].append([new])
                added[-1]["centers"]["parts"].append([place(trapezoid.number)])
    assert refusing_rules(added) <= {"view", "mixture", "done"}
