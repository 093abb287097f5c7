"""The pytest file and the C program of docs/examples."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


def test_the_pytest_example(tmp_path):
    shutil.copy(EXAMPLES / "test_with_pytest.py", tmp_path)
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "2 passed, 2 xfailed" in run.stdout


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_program_is_right_on_plain_input_and_is_taken_apart(cli):
    subprocess.run(["cc", "-O2", "-o", "visibility", EXAMPLES / "visibility.c", "-lm"], check=True)
    assert cli("stress", "--command", "./visibility", "--family", "spiral", "--cases", 3)[0] == 0
    families = ["--family", "tiny", "--family", "off-vertex", "--vertices", 12]
    assert cli("stress", "--command", "./visibility", "--persistent", *families, "--cases", 6, "--out", "run")[0] == 1
    findings = {finding["label"]: finding for finding in json.loads(Path("run/summary.json").read_text())["findings"]}
    assert "off-vertex" in findings["diameter too small"]["families"]
    assert "tiny" in findings["distance too small"]["families"]
    assert findings["distance too small"]["vertices"] <= 8
