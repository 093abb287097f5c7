"""The examples in the docstrings and in the manual."""

import doctest
import importlib
import re
import shutil
from pathlib import Path

import pytest

from exactl1.cli.main import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "certificates" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def with_examples(paths):
    return [str(path.relative_to(ROOT)) for path in paths if ">>> " in path.read_text("utf-8")]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    shutil.copytree(ROOT / "certificates", tmp_path / "certificates")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("path", with_examples(sorted((ROOT / "exactl1").rglob("*.py"))))
def test_docstrings(path):
    module = importlib.import_module(".".join(Path(path).with_suffix("").parts).removesuffix(".__init__"))
    failed, attempted = doctest.testmod(module)
    assert attempted > failed == 0


@pytest.mark.parametrize("path", with_examples(PAGES))
def test_python_examples(path):
    text = (ROOT / path).read_text("utf-8").replace("```", "\n")  # a fence ends an example's output
    failed, attempted = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, path, path, 0))
    assert attempted > failed == 0


def test_the_output_in_the_readme(capsys):
    assert main(["solve", "docs/examples/courtyard.json"]) == 0
    assert f"```text\n{capsys.readouterr().out}```" in PAGES[0].read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
