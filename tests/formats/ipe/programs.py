"""Ipe's own programs. Without them the tests are skipped, or they fail if EXACTL1_REQUIRE_IPE is set."""

import os
import shutil
import subprocess

import pytest
from PIL import Image

needs_ipe = pytest.mark.skipif(
    not (os.environ.get("EXACTL1_REQUIRE_IPE") or all(map(shutil.which, ["ipetoipe", "iperender", "pdflatex"]))),
    reason="Ipe or pdflatex is not installed",
)


def run(folder, *command):
    (latex := folder / "latex").mkdir(exist_ok=True)
    environment = os.environ | {"IPELATEXDIR": str(latex), "IPESCRIPTS": str(folder)}
    done = subprocess.run(list(map(str, command)), cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def saved_by_ipe(path, kind="xml"):
    run(
        path.parent, "ipetoipe", f"-{kind}", path, target := path.with_name(f"saved.{'ipe' if kind == 'xml' else kind}")
    )
    return target


def rendered(path, *flags):
    """The page at one pixel for each of Ipe's points."""
    run(path.parent, "iperender", "-png", *flags, path, target := path.with_suffix(".png"))
    return Image.open(target).convert("RGB")


def script(folder, code):
    """Run Lua with Ipe's library, which is the one that the editor uses. Return what it prints."""
    (folder / "edit.lua").write_text(code)
    return run(folder, "ipescript", "edit")
