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
    findings = {finding["label"]: finding for finding in json.loads(Path("run/summary.json").read_text())["findings"]}
    assert "off-vertex" in findings["diameter too small"]["families"]
    assert "tiny" in findings["distance too small"]["families"]
    assert findings["distance too small"]["vertices"] <= 8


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
