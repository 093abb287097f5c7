"""Each step of the referee's Makefile fails safe. A script stands in for Coq; test_referee.py uses the real one."""

import re
import shutil

import pytest

from exactl1.formal.coq_library import Library
from exactl1.formal.referee import write_folder

from .making import ACCEPTANCE, make

ALLOWED = "Axioms:\nPrimInt63.int : Set\nUint63.add_spec :\n  forall x y, True\n"
TOOLS = "rm", "mkdir", "cp", "awk"  # all that the Makefile may use, apart from the shell and Coq

# For Claim.v it prints the file Claim.v.answer, or fails if there is a file Claim.v.broken.
COMPILER = """\
for file; do :; done
test ! -e "../$file.broken" || exit 1
case $file in Meaning.v | Claim.v) exec {cat} "../$file.answer";; esac
"""


class Folder:
    """A referee's folder, with a PATH of its own."""

    def __init__(self, path):
        self.path, self.programs = path, path / "bin"
        write_folder(path, Library(machine_integers=True), "claim", "hints", "certificate")
        self.programs.mkdir()
        for tool in TOOLS:
            (self.programs / tool).symlink_to(shutil.which(tool))
        self.install("coqc", COMPILER.format(cat=shutil.which("cat")))
        self.install("coqchk", 'echo "coqchk $*"')
        for file in "Meaning.v", "Claim.v":
            self.answer(file, ALLOWED)

    def install(self, name, script):
        program = self.programs / name
        program.unlink(missing_ok=True)
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)

    def answer(self, file, text):
        (self.path / f"{file}.answer").write_text(text)

    def make(self, *words):
        return make(self.path, *words, PATH=str(self.programs))

    def refusal(self, *words):
        code, output = self.make(*words)
        assert code != 0, output
        assert ACCEPTANCE not in output
        return output


@pytest.fixture
def folder(tmp_path):
    """It passes at first, so each test also starts with the _build of an earlier success."""
    if shutil.which("make") is None:
        pytest.skip("make is missing")
    made = Folder(tmp_path)
    code, output = made.make()
    assert code == 0, output
    assert output.endswith(f"Claim.v\n  rests on PrimInt63.int\n  rests on Uint63.add_spec\n{ACCEPTANCE}\n")
    return made


@pytest.mark.parametrize("file", ["Meaning.v", "Claim.v"])
@pytest.mark.parametrize(
    "answer",
    [
        pytest.param("", id="nothing"),
        pytest.param("Axioms:\n", id="no entry"),
        pytest.param("Axioms:\n  result : claim\n", id="no name"),
        pytest.param("Closed under the global context\n", id="closed"),
        pytest.param(ALLOWED.replace("Axioms:", "result : claim"), id="no heading"),
        pytest.param(f"{ALLOWED}result : claim\n", id="admitted"),
        pytest.param(f"{ALLOWED}result : claim", id="no line end"),
        pytest.param(f"{ALLOWED}int : False\n", id="part of a name"),
        pytest.param(f"{ALLOWED}PrimInt63_int : False\n", id="a dot is no wildcard"),
        pytest.param(f"{ALLOWED}loop is assumed to be guarded.\n", id="unguarded"),
        pytest.param(f"{ALLOWED}Theory:\n  Set is impredicative\n", id="another section"),
    ],
)
def test_only_a_list_of_allowed_axioms_passes(folder, file, answer):
    folder.answer(file, answer)
    assert "The check of the axioms fails." in folder.refusal()


@pytest.mark.parametrize("state", ["missing", "empty", "a folder"])
def test_without_the_list_nothing_is_allowed(folder, state):
    axioms = folder.path / "library" / "axioms.txt"
    axioms.unlink()
    if state == "empty":
        axioms.touch()
    if state == "a folder":  # which even an administrator cannot read as a file
        axioms.mkdir()
    folder.refusal()


@pytest.mark.parametrize("tool", [*TOOLS, "coqc"])
def test_a_tool_that_fails_or_is_missing(folder, tool):
    folder.install(tool, "exit 2")
    folder.refusal()
    (folder.programs / tool).unlink()
    folder.refusal()


@pytest.mark.parametrize("file", ["Statement.v", "Checker.v", "Hints.v", "Meaning.v", "Claim.v"])
def test_a_file_that_coq_refuses(folder, file):
    (folder.path / f"{file}.broken").touch()
    assert re.findall(r"^\w+\.v$", folder.refusal(), re.MULTILINE)[-1] == file


def test_no_option_of_make_hides_a_failure(folder):
    folder.answer("Claim.v", f"{ALLOWED}result : claim\n")
    for words in ["-k"], ["-j4"], ["-k", "-j4", "check", "coqchk"]:
        assert "coqchk -" not in folder.refusal(*words)
    assert ACCEPTANCE not in folder.make("-i")[1]  # this option asks for the exit code 0


def test_a_make_that_turns_set_e_off(folder):
    """BSD make with -j runs a recipe in this way."""
    folder.install("shell", 'for recipe; do :; done; exec /bin/sh -c "{ $recipe; } || exit"')
    shell = f"SHELL={folder.programs / 'shell'}"
    assert folder.make(shell)[0] == 0
    folder.answer("Claim.v", f"{ALLOWED}result : claim\n")
    folder.refusal(shell)


def test_nothing_of_an_earlier_build_is_used(folder):
    stale = folder.path / "_build" / "Statement.vo"
    for path in stale, folder.path / "library" / "Statement.vo", folder.path / "check":
        path.touch()
    assert folder.make()[0] == 0
    assert not stale.exists()


def test_the_separate_checker_has_the_last_word(folder):
    code, output = folder.make("coqchk")
    assert code == 0
    assert output.endswith(" ExactL1.Meaning ExactL1.Claim\nThe separate checker accepts it too.\n")
    assert "-bytecode-compiler no " in folder.make("coqchk", "VM=no")[1]
    folder.install("coqchk", "exit 1")
    code, output = folder.make("coqchk")
    assert code != 0
    assert "accepts it too" not in output


def test_rocq_without_coqc(folder):
    (folder.programs / "coqc").rename(folder.programs / "as-compile")
    (folder.programs / "coqchk").rename(folder.programs / "as-check")
    folder.install("rocq", 'exec "as-$@"')
    code, output = folder.make("coqchk")
    assert code == 0, output
    assert "coqchk -silent" in output
