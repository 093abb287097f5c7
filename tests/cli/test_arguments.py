"""The arguments that several commands share."""

import json
import os
from fractions import Fraction
from pathlib import Path


def test_binary64_rounds_points_as_it_does_the_file(run):
    Path("tenths.json").write_text("[[0.1, 0.1], [0.7, 0.1], [0.1, 0.7]]")
    answer = json.loads(run("distance tenths.json --binary64 0.1,0.1 0.7,0.1 --json")[1])
    assert Fraction(answer["distance"]) == Fraction(0.7) - Fraction(0.1)


def test_a_dash_never_becomes_a_file(run):
    assert run("solve ring.json -o -")[0] == 2
    assert json.loads(run("export ring.json -o -")[1])["type"] == "FeatureCollection"
    assert os.listdir() == ["ring.json"]
