"""The sources of the Coq library, and the cache of its compiled files."""

import re
import subprocess
import sys
from pathlib import Path

import exactl1
from exactl1.formal.coq_library import MEANING, MODULES

from .making import COURTYARD, ROOT

SOURCES = Path(exactl1.__file__).parent / "formal" / "library"


def test_every_file_of_the_library_is_built_and_says_what_it_proves():
    assert {path.stem for path in SOURCES.rglob("*.v")} == {*MODULES, MEANING}
    for path in SOURCES.rglob("*.v"):
        source = path.read_text()
        assert source.startswith("(* "), path
        assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Abort|Unset)\b", source), path
        assert max(map(len, source.splitlines())) <= 120, path


def test_every_theorem_of_meaning_has_its_axioms_listed():
    source = re.sub(r"\(\*.*?\*\)", "", (SOURCES / f"{MEANING}.v").read_text(), flags=re.DOTALL)
    theorems = re.findall(r"\b(?:Theorem|Lemma|Example|Corollary|Proposition|Property|Fact|Remark)\s+([\w']+)", source)
    listed = re.search(
        r"Definition all_theorems :=\s*\((.*)\)\.\nPrint Assumptions all_theorems\.\n\Z", source, re.DOTALL
    )
    assert re.split(r",\s*", listed[1]) == theorems
    assert len(re.findall(r"\b(?:Qed|Defined)\.", source)) == len(theorems)


def test_the_statement_is_one_page_and_stands_alone():
    source = (SOURCES / "Statement.v").read_text()
    assert len(source.splitlines()) <= 50
    assert re.findall(r".*Require.*", source) == ["From Coq Require Import QArith Reals List."]


def test_without_bignums(run, stand_in):
    stand_in(on_number="echo 'Error: Cannot find a physical path bound to BigQ with prefix Bignums.' >&2; exit 1")
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert "apt-get install coq libcoq-bignums" in errors
    assert "--no-machine-integers" in errors


def test_runs_side_by_side_build_the_library_once(stand_in):
    log = stand_in(on_number="sleep 1")
    script = "import sys, exactl1; exactl1.formalize(sys.argv[1])"
    runs = [subprocess.Popen([sys.executable, "-c", script, COURTYARD], cwd=ROOT) for _ in range(3)]
    assert [run.wait() for run in runs] == [0, 0, 0]
    assert log.read_text().split().count("Checker.v") == 1
    assert log.read_text().split().count("Claim.v") == 3


def test_a_damaged_cache_is_built_again(run, stand_in):
    log = stand_in()
    assert "building the Coq library" in run(COURTYARD)[2]
    assert run(COURTYARD)[2] == ""
    next(Path("cache").glob("*/Maps.vo")).write_text("damage")
    assert run(COURTYARD)[0] == 0
    assert log.read_text().split().count("Checker.v") == 2


def test_another_coq_gets_a_build_of_its_own(run, stand_in, monkeypatch):
    def builds():
        code, _, errors = run(COURTYARD)
        assert code == 0
        return "building the Coq library" in errors

    stand_in()
    assert builds()
    stand_in(version="9.2")
    assert builds()
    Path("coq/user-contrib/Stdlib/Reals").mkdir(parents=True)
    Path("coq/user-contrib/Stdlib/Reals/Reals.vo").touch()
    assert builds()
    monkeypatch.setenv("ROCQPATH", "elsewhere")
    assert builds()
    assert not builds()


def test_a_cache_that_cannot_be_written(run, stand_in):
    stand_in()
    Path("cache").write_text("a file")
    code, _, errors = run(COURTYARD)
    assert code == 0
    assert "cannot be cached" in errors
