"""What docs/conf.py adds to the pages."""

import re
import subprocess
import sys

import pytest

from .markdown import ROOT


@pytest.mark.slow
def test_the_built_manual_has_its_sidebar_the_gallery_and_outside_files(tmp_path):
    pytest.importorskip("myst_parser")
    subprocess.run([sys.executable, "-m", "sphinx", "-q", ROOT / "docs", tmp_path], cwd=ROOT, check=True)
    tutorial = (tmp_path / "tutorial.html").read_text("utf-8")
    captions = re.findall(r'class="caption-text">(.*?)<', tutorial)
    assert captions == ["Start here", "Guides", "Reference", "Explanation", "For contributors"]

    [statement] = re.findall(r'href="([^"]*/Statement\.v)"', tutorial)
    assert (tmp_path / statement).read_bytes() == (ROOT / "exactl1/formal/library/Statement.v").read_bytes()
    assert "/courtyard.cert.json" in (tmp_path / "reference" / "gallery.html").read_text("utf-8")
