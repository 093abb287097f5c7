"""Other people's files, where EXACTL1_CORPUS names their folder."""

import csv
import json
import re

import pytest
from gmpy2 import mpq

from exactl1 import DomainError, InputError, load, solve
from tests.formats.samples import read
from tests.shapes import corpus

SOLVED_UP_TO_SECONDS = 3
REPEATS_COUNTED = {"srpg_octo_mc0007776.line": 1, "ne_50m_lakes.json": 5}
"""Points that these files repeat, and that the table of answers counts twice."""


def with_most_holes(path):
    with pytest.raises(InputError, match="polygons; choose one") as caught:
        load(path)
    listed = re.findall(r"(?m)^ *(\d+) .* (\d+) vertices, (\d+) holes?$", str(caught.value))
    return load(path, part=max(listed, key=lambda row: (int(row[2]), int(row[1])))[0])


@pytest.mark.parametrize(
    "collection",
    ["agplib", "cgshop", "earcut", "jts", "jupedsim", "movingai", "naturalearth", "salzburg", "triangle"],
)
def test_answers(collection):
    with (corpus() / "answers.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(f"public/{collection}/")]
    assert rows
    for row in rows:
        path = corpus() / row["file"]
        if row["diameter"] == "reject":
            with pytest.raises(DomainError, match="planar graph" if "planar graph" in row["note"] else "cross|overlap"):
                load(path)
            continue
        domain = with_most_holes(path) if "several polygons" in row["note"] else load(path)
        repeated = REPEATS_COUNTED.get(path.name, 0)
        assert (domain.vertex_count + repeated, len(domain.holes)) == (int(row["n"]), int(row["h"])), path
        if float(row["budget_s"] or 0) <= SOLVED_UP_TO_SECONDS:
            result = solve(domain)
            assert (result.diameter, result.radius) == (mpq(row["diameter"]), mpq(row["radius"])), path


def test_validity_cases_as_wkt():
    for case in map(json.loads, (corpus() / "public" / "validity.jsonl").read_text().splitlines()):
        try:
            accepted = read(case["wkt"]).vertex_count > 0
        except InputError:
            accepted = False
        assert accepted == case["accept"], case["desc"]
