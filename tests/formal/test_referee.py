"""The folder for a referee, and the library that it holds."""

import re
import shlex
from pathlib import Path

import pytest

import exactl1
from exactl1.formal.claim import Claim
from exactl1.formal.coq import FLAGS
from exactl1.formal.hints import hints_text
from exactl1.formal.parsed import ParsedCertificate
from exactl1.formal.referee import write_folder
from exactl1.formal.sources import MEANING, MODULES, NAME, Library
from tests.checker.making import FROZEN_2

from .making import ACCEPTANCE, make

SOURCES = Path(exactl1.__file__).parent / "formal" / "library"


def folder_of(folder, name, machine_integers=True):
    document = ParsedCertificate(FROZEN_2[name])
    write_folder(folder, Library(machine_integers), Claim(document).text, hints_text(document))
    return folder


def make_quickly(folder, library):
    """With the library that is compiled already."""
    flags = shlex.join([*FLAGS, "-Q", str(library), NAME, "-Q", ".", NAME])
    return make(folder, "LIBRARY=", "AUDITED=Claim", f"COMPILE=$(COQC) {flags}")


@pytest.mark.slow
def test_make_from_the_sources_without_machine_integers(library, tmp_path):
    code, output = make(folder_of(tmp_path / "a folder", "centers-polygon", machine_integers=False))
    assert code == 0, output
    *lines, verdict = output.splitlines()
    built = [line for line in lines if not line.startswith("  rests on ")]
    assert built == [f"{module}.v" for module in [*MODULES, "Hints", MEANING, "Claim"]]  # and so no warning
    axioms = [line.split()[-1] for line in lines[lines.index("Claim.v") + 1 :]]
    assert sorted(axioms) == Library(machine_integers=False).axioms
    assert verdict == ACCEPTANCE


def test_make_fails_for_an_admitted_theorem(library, tmp_path):
    claim = folder_of(tmp_path, "distance") / "Claim.v"
    claim.write_text(
        "From Coq Require Import Reals.\nTheorem result : 0%R = 1%R.\nAdmitted.\nPrint Assumptions result.\n"
    )
    (tmp_path / "Hints.v").write_text("")
    code, output = make_quickly(tmp_path, library)
    assert code != 0
    assert re.findall("NOT ALLOWED: (.*)", output) == ["result"]
    (tmp_path / "library" / "axioms.txt").unlink()
    assert make_quickly(tmp_path, library)[0] != 0


def test_make_fails_for_another_value(library, tmp_path):
    claim = folder_of(tmp_path, "distance") / "Claim.v"
    assert make_quickly(tmp_path, library)[0] == 0
    claim.write_text(re.sub(r"\(Q2R [^\n]*?\)(?= /|\.)", "(Q2R 99)", claim.read_text()))
    code, output = make_quickly(tmp_path, library)
    assert code != 0
    assert "ClaimRefused 1" in output


@pytest.mark.parametrize(
    ("addition", "complaint"),
    [
        ("Definition claim := True. Definition distance (_ : region) (_ _ : point) (_ : R) := True.", "ClaimRefused"),
        (
            "Axiom all_true : forall X : Prop, X. Ltac by_checking a b ::= apply all_true.",
            "NOT ALLOWED: Hints.all_true",
        ),
    ],
    ids=["names", "tactic"],
)
def test_hints_cannot_prove_a_false_claim(library, tmp_path, addition, complaint):
    claim, hints = folder_of(tmp_path, "distance") / "Claim.v", tmp_path / "Hints.v"
    claim.write_text(re.sub(r"\(Q2R [^\n]*?\)(?= /|\.)", "(Q2R 99)", claim.read_text()))
    hints.write_text(f"{hints.read_text()}{addition}\n")
    code, output = make_quickly(tmp_path, library)
    assert code != 0
    assert complaint in output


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
