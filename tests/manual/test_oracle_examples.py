"""The programs and test files of docs/examples that use the oracle."""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1
from tests.oracle.conftest import cli  # noqa: F401

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def test_the_pytest_example(tmp_path):
    shutil.copy(EXAMPLES / "test_with_pytest.py", tmp_path)
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "2 passed, 2 xfailed" in run.stdout


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_program_is_right_on_plain_input_and_is_taken_apart(cli):  # noqa: F811
    subprocess.run(["cc", "-O2", "-o", "visibility", EXAMPLES / "visibility.c", "-lm"], check=True)
    assert cli("stress", "--command", "./visibility", "--family", "spiral", "--cases", 3)[0] == 0
    families = ["--family", "tiny", "--family", "off-vertex", "--vertices", 12]
    assert cli("stress", "--command", "./visibility", "--persistent", *families, "--cases", 6, "--out", "run")[0] == 1
    summary = json.loads(Path("run/summary.json").read_text())
    findings = {each["label"]: found for found in summary["findings"] for each in (found, *found.get("joined", ()))}
    assert "off-vertex" in findings["diameter too small"]["families"]
    assert "tiny" in findings["distance too small"]["families"]
    assert findings["distance too small"]["vertices"] <= 8


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_program_tests_itself_against_a_corpus_as_stress_would(cli):  # noqa: F811
    subprocess.run(["cc", "-O2", "-o", "visibility", EXAMPLES / "visibility.c", "-lm"], check=True)

    def self_test(*flags):
        assert cli("corpus", *flags, "-o", "corpus.jsonl")[0] == 0
        return subprocess.run(["./visibility", "corpus.jsonl"], capture_output=True, text=True)

    assert self_test("--family", "spiral", "--cases", 3).returncode == 0
    assert self_test("--metric", "euclidean", "--cases", 1).returncode == 2
    run = self_test("--cases", 30)
    cli("stress", "--command", "./visibility", "--persistent", "--no-shrink", "--cases", 30, "--out", "run")
    results = map(json.loads, Path("run/results.jsonl").read_text().splitlines())
    failed = {f"line {result['case'] + 1}" for result in results if result["failures"]}
    assert run.returncode == 1
    assert {line.partition(":")[0] for line in run.stdout.splitlines()[:-1]} == failed


def test_the_hypothesis_example(tmp_path):
    pytest.importorskip("hypothesis")
    shutil.copy(EXAMPLES / "test_with_hypothesis.py", tmp_path)
    # On a busy machine, Hypothesis would complain that drawing is slow.
    (tmp_path / "conftest.py").write_text(
        "from hypothesis import HealthCheck, settings\n"
        "settings.register_profile('busy', suppress_health_check=[HealthCheck.too_slow])\n"
        "settings.load_profile('busy')\n"
    )
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "1 passed, 1 xfailed" in run.stdout


def test_the_hunt():
    small = runpy.run_path(str(EXAMPLES / "hunt.py"))["small"]
    result = exactl1.solve(small, method="cells")
    assert 10 * result.radius > 9 * result.diameter
    assert small.vertex_count <= 8
