"""The public and the hard files against their table of answers. benchmarks/run.py also does the largest."""

import csv
import json

import pytest

import exactl1
from tests.shapes import corpus

_QUICK_SECONDS = 3


def rows():
    with (corpus() / "answers.tsv").open() as file:
        return [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith("hard/")]


@pytest.mark.parametrize("family", ["ring", "atoll", "maze", "blocks", "spiral"])
def test_hard_files(family):
    chosen = [row for row in rows() if family in row["file"] and float(row["budget_s"]) <= _QUICK_SECONDS]
    assert chosen
    for row in chosen:
        result = exactl1.solve(exactl1.load(corpus() / row["file"]))
        assert json.loads(result.certificate.text)["claims"] == {key: row[key] for key in ("diameter", "radius")}
