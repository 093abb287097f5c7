"""The tests of the manual fail when a page is wrong."""

import pytest

from .markdown import blocks, dead_links
from .runner import needs_c_compiler, needs_coq, refused_commands, run_blocks


@pytest.fixture
def page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "page.md"


def blocks_of(page, language, *texts):
    page.write_text("".join(f"Prose.\n\n```{language}\n{text}\n```\n\n" for text in texts))
    return blocks(page)


@pytest.mark.parametrize(
    "text",
    [
        "$ echo late >&2; echo early\nearly\nlate",
        "$ seq 5\n1\n...\n5",
        "$ seq 2\n1\n...\n2",
        "$ echo took 3 s\ntook ... s",
        "$ exit 3  # exits with 3",
        "$ echo one \\\n    two\none two",
        "$ cat > file <<'END'\n$ no command\nEND\n$ wc -l < file\n...1",
    ],
)
def test_a_true_session_runs_to_its_end(page, text):
    run_blocks(blocks_of(page, "console", f"{text}\n$ touch reached"), "page")
    assert page.with_name("reached").exists()


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("$ echo 1\n2", "page:4\n.*\nThe page shows"),
        ("$ echo 1", "The page shows"),
        ("$ echo 1 >&2", "The page shows"),
        ("$ echo 12\n1", "The page shows"),
        ("$ echo 1x5\n1.5", "The page shows"),
        ("$ seq 5\n1\n...\n4", "The page shows"),
        ("$ seq 2\n1...2", "The page shows"),
        ("$ true\n$ false", "page:5\n.*\nexits with 1"),
        ("$ true  # exits with 1", "exits with 0"),
        ("$ exit 2  # exits with 1", "exits with 2"),
        ("echo 1", "must start with a command"),
    ],
)
def test_a_false_session_fails(page, text, complaint):
    with pytest.raises(AssertionError, match=complaint):
        run_blocks(blocks_of(page, "console", text), "page")


def test_python_blocks_share_variables_and_fail_on_wrong_output(page):
    with pytest.raises(AssertionError, match=r"Expected:\s+5\s+Got:\s+4"):
        run_blocks(blocks_of(page, "pycon", ">>> x = 2", ">>> x + x\n5"), "page")


def test_a_block_in_a_list_is_run(page):
    page.write_text("1. A step:\n\n   ```console\n   $ echo 1\n   2\n   ```\n")
    with pytest.raises(AssertionError, match="The page shows"):
        run_blocks(blocks(page), "page")


def test_wrong_commands_are_found_without_running_them(page):
    script = """\
pip install exactl1 && .venv/bin/exactl1 solve a.json --fast
exactl1 solve "a b.json" \\
    --all 2> log | cat  # it's right
EXACTL1_DEBUG=1 exactl1 resolve a.json > out
exactl1 --help"""
    assert refused_commands(blocks_of(page, "sh", script)) == ["exactl1 solve a.json --fast", "exactl1 resolve a.json"]


def test_dead_links_and_anchors_are_found(page):
    page.with_name("other.md").write_text("# The `to_x()` rule, twice\n## Again\n## Again\n```sh\n# Comment\n```\n")
    alive = ["other.md", "other.md#the-to_x-rule-twice", "other.md#again-1", "#title", "https://example.org/#a"]
    dead = ["gone.md", "other.md#again-2", "other.md#comment", "other.md#title", "#again"]
    page.write_text("# Title\n`a[0](b)`\n" + "\n".join(f"[`text`]({link})" for link in alive + dead))
    assert dead_links(page) == dead


def test_what_an_example_needs():
    assert needs_coq("$ exactl1 formalize a.json\n")
    assert needs_coq(">>> exactl1.formalize(result.certificate)\n")
    assert not needs_coq("$ exactl1 --help\n  formalize  prove it in Coq\n")
    assert needs_c_compiler("$ cc -o a a.c\n")
    assert not needs_c_compiler("$ cat a.c\n")
