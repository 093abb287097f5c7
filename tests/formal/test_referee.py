"""The folder for a referee: what is written, and what `make` does there with the real Coq."""

import io
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1
from exactl1.formal.claim import Claim, ParsedCertificate
from exactl1.formal.coq import FLAGS
from exactl1.formal.coq_library import MEANING, MODULES, NAME, Library
from exactl1.formal.hints import hints_text
from exactl1.formal.referee import write_folder
from tests.checker.making import FROZEN_2

from .making import ACCEPTANCE, COURTYARD, make


def folder_of(folder, name, machine_integers=True):
    document = ParsedCertificate(FROZEN_2[name])
    write_folder(folder, Library(machine_integers), Claim(document).text, hints_text(document), FROZEN_2[name])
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


@pytest.mark.parametrize("name", ["Makefile", "README.md", "Claim.v"])
def test_a_file_of_the_user_is_not_replaced(run, name):
    Path(name).write_text("mine")
    code, _, errors = run(COURTYARD, "-o", ".")
    assert code == 2
    assert name in errors
    assert os.listdir() == [name]
    assert run(COURTYARD, "-o", name)[0] == 2
    assert Path(name).read_text() == "mine"


def test_a_folder_of_an_earlier_release_is_written_over(run, stand_in):
    stand_in()
    Path("Makefile").write_text(
        "# `make` checks the theorem of Claim.v with Coq. It builds everything anew, and so trusts no compiled file.\n"
        "COQC = coqc\n"
    )
    Path("Claim.v").write_text("old")
    Path("README.md").write_text("# A theorem about one polygon\n")
    assert run(COURTYARD, "-o", ".")[0] == 0
    assert "coqchk" in Path("Makefile").read_text()
    assert "Theorem result" in Path("Claim.v").read_text()
    assert f"exactl1 {exactl1.__version__} wrote this folder" in Path("README.md").read_text()


@pytest.mark.skipif(not shutil.which("sha256sum"), reason="needs sha256sum")
@pytest.mark.parametrize("given_as", ["a path", "standard input", "a Certificate"])
def test_the_folder_records_the_digest_that_sha256sum_prints(run, stand_in, monkeypatch, given_as):
    """The file is indented and has Windows line ends, so any rewriting of its text would show."""
    file = Path("edited.json")
    data = json.dumps(json.loads(COURTYARD.read_text()), indent=1).replace("\n", "\r\n").encode()
    file.write_bytes(data)
    digest = subprocess.check_output(["sha256sum", file], text=True).split()[0]
    stand_in()
    assert run(COURTYARD, "-o", "proof")[0] == 0  # an earlier theorem, whose digest must go
    if given_as == "a Certificate":
        exactl1.formalize(exactl1.Certificate(data.decode()), "proof")
    else:
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        assert run(file if given_as == "a path" else "-", "-o", "proof")[0] == 0
    assert re.findall("[0-9a-f]{64}", Path("proof/README.md").read_text()) == [digest]
