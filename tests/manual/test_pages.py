"""The examples and links of every page.

`pytest tests/manual -k tutorial` tests one page. Its examples run up to the first that needs Coq; with `-m ""` all do.
"""

import os
import re
import shutil
from itertools import takewhile

import pytest

from .markdown import PAGES, ROOT, blocks, dead_links
from .runner import is_example, needs_c_compiler, needs_coq, refused_commands, run_blocks

# The examples of the Python reference are run from their docstrings.
WRITTEN_PAGES = [page for page in PAGES if page != ROOT / "docs" / "reference" / "python.md"]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def pages_with(is_wanted):
    pages = [page for page in WRITTEN_PAGES if any(map(is_wanted, blocks(page)))]
    return pytest.mark.parametrize("page", pages, ids=name_of)


def run(examples, page):
    if shutil.which("cc") or os.environ.get("EXACTL1_REQUIRE_COQ"):
        possible = examples
    else:
        possible = list(takewhile(lambda block: not needs_c_compiler(block.text), examples))
    run_blocks(possible, name_of(page))
    if possible != examples:
        pytest.skip("the remaining examples need a C compiler")


def examples_before_coq(page):
    return list(takewhile(lambda block: not needs_coq(block.text), filter(is_example, blocks(page))))


@pytest.mark.parametrize("page", list(filter(examples_before_coq, WRITTEN_PAGES)), ids=name_of)
def test_examples(page, enter_new_folder):
    enter_new_folder()
    run(examples_before_coq(page), page)


@pytest.mark.slow
@pages_with(lambda block: is_example(block) and needs_coq(block.text))
def test_examples_with_coq(page, enter_new_folder, library):
    enter_new_folder()
    run(blocks(page), page)


@pages_with(lambda block: block.language == "sh" and "exactl1 " in block.text)
def test_commands_that_are_not_run_still_parse(page):
    assert refused_commands(blocks(page)) == []


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_block_with_a_prompt_is_run(page):
    prompted = [block for block in blocks(page) if block.text.startswith(("$ ", ">>> "))]
    assert [block.line for block in prompted if not is_example(block)] == [], "mark these as console or pycon"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    assert dead_links(page) == []


def test_the_guide_cites_the_digest_that_its_commands_print():
    digests = re.findall(r"\b[0-9a-f]{64}\b", (ROOT / "docs" / "guides" / "paper.md").read_text("utf-8"))
    assert len(digests) > len(set(digests)) == 1


def test_the_guide_cites_no_version_that_could_go_stale():
    guide = (ROOT / "docs" / "guides" / "paper.md").read_text("utf-8")
    assert "exactl1 X.Y.Z" in guide
    assert re.findall(r"\b\d+\.\d+\.\d+\b", guide) == []
