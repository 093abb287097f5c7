"""What `exactl1 formalize` reads and prints."""

import io
import json
import re
import sys
from pathlib import Path

import pytest

import exactl1

from .making import AXIOMS_OF_THE_REALS, COURTYARD, LISTS_AXIOMS

COURTYARD_THEOREM = """\
Definition rings : list (list (Q * Q)) := [
  [(7, 0); (17, 0); (24, 8); (18, 17); (6, 17); (0, 9)];
  [(8, 2); (12, 4); (11, 15); (4, 8)];
  [(15, 3); (22, 7); (17, 16); (12, 9)]].
Definition diameter_bends : list (Q * Q) :=
  [(8, 2); (15, 3); (22, 7)].
Definition radius_bends : list (Q * Q) :=
  [(15, 3); (22, 7)].
Definition P := domain rings.
Definition claim : Prop :=
  diameter P (Q2R (112 # 3)) /\\
  distance P (real (0, 9)) (real (70 # 3, 9)) (Q2R (112 # 3)) /\\
  path P (real (0, 9)) (map real diameter_bends) (real (70 # 3, 9)) (Q2R (112 # 3)) /\\
  radius P (Q2R 23) /\\
  eccentricity P (real (12, 3)) (Q2R 23) /\\
  distance P (real (12, 3)) (real (20, 14)) (Q2R 23) /\\
  path P (real (12, 3)) (map real radius_bends) (real (20, 14)) (Q2R 23).
Theorem result : claim."""


def test_the_theorem_of_the_courtyard(library, run):
    code, output, _ = run(COURTYARD, "-o", "proof")
    theorem, answer = output.split("\n\n")
    acceptance, *axioms, hint = map(str.strip, answer.splitlines())
    assert code == 0
    assert theorem == COURTYARD_THEOREM
    assert re.fullmatch(r"(Coq 8|Rocq 9)\.\S+ accepts it\..*", acceptance)
    assert axioms == [*AXIOMS_OF_THE_REALS, "51 primitives and specifications of machine integers, which --json lists"]
    assert hint.endswith("run `make` in proof")


def test_machine_integers_take_one_line_but_not_in_json(run, stand_in):
    machine = ["PrimInt63.int", "Uint63.add_spec", "Uint63Axioms.sub_spec"]
    stand_in(f"{LISTS_AXIOMS}; printf '%s : Prop\\n' {' '.join(machine)}")
    assert run(COURTYARD)[1].endswith(
        f":\n  {AXIOMS_OF_THE_REALS[0]}\n  3 primitives and specifications of machine integers, which --json lists\n"
    )
    assert json.loads(run(COURTYARD, "--json")[1])["axioms"] == [AXIOMS_OF_THE_REALS[0], *machine]
    stand_in()
    assert run(COURTYARD, "--no-machine-integers")[1].endswith(f":\n  {AXIOMS_OF_THE_REALS[0]}\n")


@pytest.mark.parametrize(("data", "code"), [(COURTYARD.read_bytes(), 0), (b"\xff{}", 1)], ids=["good", "no UTF-8"])
def test_standard_input(run, stand_in, monkeypatch, data, code):
    stand_in()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert run("-")[0] == code


def test_json_and_the_function(run, stand_in):
    stand_in()
    theorem = exactl1.formalize(exactl1.Certificate(COURTYARD.read_text()), Path("a") / "b")
    assert theorem.source == Path("a/b/Claim.v").read_text()
    assert json.loads(run(COURTYARD, "--json", "-o", "a/b")[1]) == {
        "theorem": str(theorem),
        "axioms": AXIOMS_OF_THE_REALS[:1],
        "coq": "8.16.0",
        "folder": "a/b",
    }
