"""Domains that several tests of the exports share."""

from fractions import Fraction
from pathlib import Path

from exactl1 import Certificate, Domain, load
from exactl1.export.layers import LAYERS
from exactl1.proof.claims import embedded_domain, read_claims
from tests.checker.making import text

OUTER, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (3, 1), (3, 3), (1, 3)]
RING = Domain(OUTER, [HOLE])
THIRD = Domain([(0, 0), (0, "1/3"), (4, "1/3"), (4, 0)])
ELL = Domain([(0, 0), (9, 0), (9, 2), (4, 2), (4, 7), (0, 7)])
# On this box the eccentricity is 3 + |x - 2| + |y - 1|, the distance to the opposite corner.
BOX = Domain([(0, 0), (4, 0), (4, 2), (0, 2)])
# Of the two layers that need the colour bar, this has the one that every result can show.
COMPATIBLE_LAYERS = [name for name in LAYERS if name != "eccentricity"]
# Facets of RING. The last two have their witness in a wide cell. Only the keys that the exports read are given.
WIDE_PROOF = {
    "cells": [
        {"gates": [{"trapezoid": 0, "side": "bottom", "portal": "left"}]},
        {
            "gates": [
                {"trapezoid": 1, "side": "top", "portal": "right"},
                {"trapezoid": 2, "side": "bottom", "portal": "left"},
            ]
        },
        {"trapezoid": 3, "range": [1, 3]},
    ],
    "facets": [
        {"trapezoids": [0], "steps": [{"rule": "fixed"}]},
        {"trapezoids": [1], "steps": [{"rule": "moving", "cell": 2}]},
        {"trapezoids": [2, 3], "steps": [{"rule": "moving", "cell": 1, "shape": 0}]},
    ],
}
COURTYARD = load(Path(__file__).parents[2] / "docs" / "examples" / "courtyard.json")
DIP = 12, Fraction(122, 13)
"""The one local minimum of the courtyard that is not a center."""


def claimed(document):
    """The domain and the claims of a certificate from tests/checker/tilings.py, which no solver has made."""
    certificate = Certificate(text(document))
    return embedded_domain(certificate), read_claims(certificate)
