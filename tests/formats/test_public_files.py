"""Other people's files, where EXACTL1_CORPUS names their folder."""

import csv
import json
import re
import shlex

import pytest
from gmpy2 import mpq

from exactl1 import DomainError, InputError, diameter, load, solve
from exactl1.cli.main import main
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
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
    rows = [row for row in rows_of("answers.tsv") if row["file"].startswith(f"public/{collection}/")]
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


def rows_of(table):
    with (corpus() / table).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("table", ["cases.tsv", "maps.tsv", "inputs.tsv"])
def test_files_that_people_bring(table, capsys):
    for row in rows_of(table):
        path = corpus() / row["file"]
        if path.suffix == ".ipe":  # that format is not read
            continue
        if row.get("polygons"):
            reading = ReadOptions(invert="--invert" in row["flags"])
            assert sum(1 for _ in each_part(path, reading)) == int(row["polygons"]), path
        code = main(["solve", str(path), *shlex.split(row["flags"]), "--json", "--no-save", "--no-check"])
        out, err = capsys.readouterr()
        if row["diameter"] == "reject":
            assert code == 2 and path.suffix[1:].upper() in err.removeprefix(f"exactl1: {path}"), path
        elif row["diameter"] == "refuse" or ("or a refusal" in row.get("note", "") and code):
            assert code == 2 and re.search("16-bit colour|int64|'width'", err), path
        else:
            assert [json.loads(out)[key] for key in ("diameter", "radius")] == [row["diameter"], row["radius"]], path


def test_the_known_cells_of_the_depot():
    assert diameter(load(corpus() / "maps/ros/depot.yaml", part="largest", free_thresh="0.196")).diameter == mpq(
        887, 20
    )


def test_validity_cases_as_wkt():
    for case in map(json.loads, (corpus() / "public" / "validity.jsonl").read_text().splitlines()):
        try:
            accepted = read(case["wkt"]).vertex_count > 0
        except InputError:
            accepted = False
        assert accepted == case["accept"], case["desc"]
