import platform
import shlex
import shutil

import pytest

from exactl1.oracle import stress
from tests.oracle.floating.program import build, catches, faults
from tests.shapes import corpus

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")

RARELY_CAUGHT = {"site-on-segment-by-slopes", "edge-interior-by-projection"}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return build(tmp_path_factory.mktemp("floating"))


def test_the_default_cases_catch_each_fault(program):
    names = faults(program)
    assert len(names) == 35
    if platform.machine() != "x86_64":  # elsewhere a long double may be exact for these cases
        names.remove("long-double-orientation")
    seeds = {name: sum(any(catches(program, name, seed)) for seed in range(5)) for name in names}
    assert {name for name, count in seeds.items() if count < 5} <= RARELY_CAUGHT
    assert all(seeds.values())


@pytest.mark.parametrize("metric", ["l1", "euclidean"])
def test_without_a_fault_it_passes_in_its_metric_and_no_other(program, metric):
    command = [program, "none", *["euclidean"] * (metric == "euclidean")]
    stress(command, metric=metric, persistent=True, rtol="1e-12", timeout=None).assert_passed()
    other = "euclidean" if metric == "l1" else "l1"
    assert stress(command, metric=other, cases=3, shrink=False).failed == 3


def test_a_wrong_sign_is_found_and_shrunk_in_the_euclidean_metric(program):
    command = [program, "filter-bound-too-small", "euclidean"]
    report = stress(command, metric="euclidean", families="wrong-signs", cases=8, persistent=True, fail_fast=True)
    assert report.findings[0].domain.vertex_count <= 10
    assert len(report.findings[0].queries) == 1


@pytest.mark.parametrize(
    ("file", "fault", "code"),
    [("negative-zero", "vertices-merged-by-bits", 1), ("negative-zero", "none", 0), ("turned-doubles", "none", 0)],
)
def test_a_users_file_is_judged_as_the_program_sees_it(cli, program, file, fault, code):
    command = shlex.join([str(program), fault])
    assert cli("stress", corpus() / "inputs" / f"{file}.json", "--command", command, "--no-shrink")[0] == code
