"""The work of the methods: it stays within their bounds, and it is counted honestly."""

import json
import os
import subprocess
import sys

import pytest

import exactl1
from exactl1.oracle import generate
from tests.paper.samples import GOALS, bound, work_of

each_run = pytest.mark.parametrize(("method", "goal"), [(m, goal) for m in ("cells", "corridors") for goal in GOALS])

CONSTANTS = {
    ("cells", "diameter"): 10,
    ("cells", "center"): 0.3,
    ("corridors", "diameter"): 700,
    ("corridors", "center"): 10,
}
"""Upper limits for the operations over the bound. `python -m benchmarks.paper_work` shows far larger domains."""


@each_run
@pytest.mark.parametrize(("family", "n", "h"), [("ring", 8, 1), ("ring", 16, 1), ("islands", 8, 1), ("blocks", 12, 2)])
def test_the_work_without_filters_stays_within_the_bound(method, goal, family, n, h):
    domain = generate(family, vertices=n, holes=h)
    assert work_of(domain, method, goal).operations < CONSTANTS[method, goal] * bound(domain, method, goal)


def test_doubling_n_takes_the_diameter_by_corridors_about_four_times_the_work():
    small, large = (work_of(generate("ring", vertices=n), "corridors", "diameter").operations for n in (16, 32))
    assert 3 < large / small < 5


@pytest.mark.parametrize("method", ["cells", "corridors"])
def test_without_filters_every_pair_is_counted(method):
    """The domain is a square with a square hole, which has 8 cells."""
    domain = generate("blocks", vertices=8, holes=1)
    structure = exactl1.structure(domain)
    targets = len(structure.cells if method == "cells" else structure.combined_cells)
    diameter, center = (work_of(domain, method, goal) for goal in GOALS)
    assert (diameter.cells, diameter.pairs) == (targets, targets * (targets + 1) // 2)
    assert center.cells == targets + 8 and 8 * targets < center.pairs <= 9 * targets  # and those of the first point


def lines_run(function):
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    before = sys.gettrace()
    sys.settrace(count)
    try:
        return function(), lines
    finally:
        sys.settrace(before)


@each_run
@pytest.mark.parametrize(("family", "n", "filters"), [("ring", 8, False), ("necklace", 60, True)])
def test_an_operation_stands_for_a_few_dozen_lines_of_python(method, goal, family, n, filters):
    work_of(generate("ring", vertices=70), "corridors", "center", filters=True)  # so that all imports are done
    domain = generate(family, vertices=n)
    work, lines = lines_run(lambda: work_of(domain, method, goal, filters))
    assert 3 < lines / work.operations < 80


def test_answers_and_work_are_the_same_in_every_process(tmp_path):
    (path := tmp_path / "domain.json").write_text(json.dumps(generate("necklace", vertices=60).to_native()))
    command = [sys.executable, "-m", "exactl1", "solve", path, "--method", "corridors", "--json", "--no-save"]
    outputs = {subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in ("1", "2")}
    assert len(outputs) == 1
