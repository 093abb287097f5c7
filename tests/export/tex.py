"""The mark for tests that run TeX. Without TeX they are skipped, or they fail if EXACTL1_REQUIRE_TEX is set."""

import os
import shutil
import subprocess

import pytest


def _is_installed():
    has_programs = all(map(shutil.which, ["pdflatex", "pdftoppm", "kpsewhich"]))
    return has_programs and subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode == 0


needs_tex = pytest.mark.skipif(
    not (os.environ.get("EXACTL1_REQUIRE_TEX") or _is_installed()),
    reason="pdflatex with TikZ, or pdftoppm, is not installed",
)
