"""The Hypothesis file and the hunt of docs/examples."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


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


def test_the_hunt(capsys):
    small = runpy.run_path(str(EXAMPLES / "hunt.py"))["small"]
    result = exactl1.solve(small, method="cells")
    assert 10 * result.radius > 9 * result.diameter
    assert small.vertex_count <= 8
    assert f"```text\n{capsys.readouterr().out}```" in (EXAMPLES.parent / "cases.md").read_text("utf-8")
