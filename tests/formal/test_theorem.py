"""`formalize`: its arguments, and which answers of Coq count as a theorem."""

import errno
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from tests.checker.making import FROZEN_2

from .making import AXIOMS_OF_THE_REALS, COURTYARD, LISTS_AXIOMS, ROOT


def test_a_disagreement_is_an_internal_fault(library, run, monkeypatch):
    document = json.loads(FROZEN_2["distance"])
    document["claims"]["distance"] = "1/7"
    Path("false.json").write_text(json.dumps(document))
    assert run("false.json")[0] == 1
    monkeypatch.setattr(checker, "verify", lambda _, report: None)
    code, output, errors = run("false.json")
    assert (code, output) == (3, "")
    assert re.search(r"the Python checker accepts the certificate, but Coq refuses `distance P .* \(1 # 7\)\)`", errors)


def test_a_rejected_certificate_leaves_nothing(run):
    Path("bad.json").write_text(COURTYARD.read_text().replace('"23"', '"22"', 1))
    code, output, errors = run("bad.json", "-o", "proof")
    assert (code, output) == (1, "")
    assert "rule 'center'" in errors
    assert not Path("proof").exists()


@pytest.mark.parametrize(
    ("on_claim", "message"),
    [
        (":", "did not list the axioms"),
        ("echo 'Closed under the global context'", "did not list the axioms"),
        ("echo Axioms:", "did not list the axioms"),
        (f"{LISTS_AXIOMS}; echo 'Classical_Prop.classic : Prop'", "not allowed: Classical_Prop.classic"),
        (f"{LISTS_AXIOMS}; echo 'Error: Stack overflow.' >&2; exit 1", "no verdict on Claim.v: Error: Stack overflow."),
        ("echo 'the verdict is Checker.TilingRefused' >&2; exit 1", "but Coq refuses the tiling"),
        (f"{LISTS_AXIOMS}; kill -9 $$", "ended by signal 9"),
        ("echo 'Error: Out of memory.' >&2; exit 1", "exactl1: out of memory"),
    ],
)
def test_only_an_acceptance_is_a_success(run, stand_in, on_claim, message):
    stand_in(on_claim)
    code, output, errors = run(COURTYARD)
    assert (code, output) == (3, "")
    assert message in errors


def test_machine_integers_are_no_allowed_axiom_without_them(run, stand_in):
    stand_in(f"{LISTS_AXIOMS}; echo 'PrimInt63.int : Set'")
    assert run(COURTYARD)[0] == 0
    assert run(COURTYARD, "--no-machine-integers")[0] == 3


@pytest.mark.parametrize("seconds", ["0", "-1", "nan"])
def test_a_time_limit_that_is_none(run, seconds):
    code, _, errors = run(COURTYARD, f"--timeout={seconds}")
    assert code == 2
    assert "above 0" in errors


@pytest.mark.parametrize("seconds", [10**400, float("inf")], ids=["integer", "float"])
def test_a_time_limit_that_is_never_reached(stand_in, seconds):
    stand_in()
    assert exactl1.formalize(COURTYARD, timeout=seconds).coq_version == "8.16.0"


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("certificate", [None, 3, [COURTYARD], COURTYARD.read_bytes()]),
        ("folder", [3, True, ["proof"], b"proof", "", "-", "a\0b", "a" * 5000]),
        ("timeout", [None, "60", [60], True, 1j]),
    ],
)
def test_arguments_of_a_wrong_kind(name, values):
    for value in values:
        with pytest.raises(exactl1.InputError):
            exactl1.formalize(**{"certificate": COURTYARD, name: value})


@pytest.mark.parametrize(("function", "name"), [("mkdir", "theorem"), ("mkdir", "coq-"), ("open", "coq-")])
def test_no_room_for_python_is_an_input_error(stand_in, monkeypatch, function, name):
    original = getattr(os, function)

    def without_room(path, *arguments, **options):
        if f"/{name}" in str(path):
            raise OSError(errno.ENOSPC, "No space left on device", path)
        return original(path, *arguments, **options)

    stand_in()
    with monkeypatch.context() as patch:
        patch.setattr(os, function, without_room)
        with pytest.raises(exactl1.InputError, match=f"/{name}.*: No space left on device"):
            exactl1.formalize(COURTYARD)
    assert exactl1.formalize(COURTYARD).axioms == (AXIOMS_OF_THE_REALS[0],)


def test_a_system_without_file_locks_is_refused(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert "needs POSIX file locks" in errors


def test_a_system_without_file_locks_can_still_load_the_module():
    script = "import sys; sys.modules['fcntl'] = None; from exactl1 import formalize"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
