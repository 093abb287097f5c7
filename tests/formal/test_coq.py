"""Finding and running Coq, with stand-ins that misbehave."""

import errno
import os
import re
import tempfile
from pathlib import Path

import pytest

from .making import COURTYARD


def test_without_coq(run, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    code, output, errors = run(COURTYARD)
    assert (code, output) == (2, "")
    assert "apt-get install coq libcoq-bignums" in errors


def test_rocq_without_coqc(run, stand_in):
    stand_in(version="9.2")
    Path("bin/coqc").rename("bin/as-compile")
    Path("bin/rocq").write_text('#!/bin/sh\nexec "as-$@"\n')
    Path("bin/rocq").chmod(0o755)
    code, output, _ = run(COURTYARD)
    assert code == 0
    assert "Rocq 9.2 accepts it." in output


@pytest.mark.parametrize(
    ("changes", "code", "message"),
    [
        ({"version": "unknown"}, 2, "does not work: it does not tell its version"),
        ({"on_where": "false"}, 2, "does not work: it ended with exit code 1"),
        ({"on_statement": "echo 'Cannot find a physical path' >&2; exit 1"}, 2, "standard library is missing"),
        ({"on_number": "exit 1", "version": "8.9.1"}, 2, "Coq 8.9.1 is too old"),
        ({"on_number": "exit 1", "version": "9.3+rc1"}, 3, "Coq 9.3+rc1 cannot build Number.v"),
    ],
)
def test_a_coq_that_cannot_be_used(run, stand_in, changes, code, message):
    stand_in(**changes)
    found, _, errors = run(COURTYARD)
    assert found == code
    assert message in errors


def test_the_time_limit_ends_coq(run, stand_in, tmp_path):
    stand_in()
    assert run(COURTYARD)[0] == 0
    stand_in(f"echo $$ > {tmp_path}/pid; exec sleep 600")
    code, output, errors = run(COURTYARD, "--timeout", "3")
    assert (code, output) == (2, "")
    assert "time limit of 3 s" in errors
    with pytest.raises((ProcessLookupError, FileNotFoundError)):  # the latter if a busy machine did not get that far
        os.kill(int((tmp_path / "pid").read_text()), 0)


@pytest.mark.parametrize(("step", "folder"), [("on_number", "/cache/coq-"), ("on_claim", "/theorem")])
@pytest.mark.parametrize(
    ("failure", "number"),
    [
        ("""echo 'Error: System error: "{}"' >&2; exit 1""", errno.ENOSPC),
        ("""echo 'Fatal error: exception Sys_error("{}")' >&2; exit 2""", errno.EDQUOT),
        ("ulimit -c 0; ulimit -f 0; echo words > file", errno.EFBIG),
        ("ulimit -c 0; (ulimit -f 0; echo words > file); exit", errno.EFBIG),
    ],
    ids=["disk", "quota", "size", "size in a child"],
)
def test_no_room_for_coq_is_no_internal_fault(run, stand_in, step, folder, failure, number):
    stand_in(**{step: failure.format(os.strerror(number))})
    code, output, errors = run(COURTYARD)
    assert (code, output) == (2, "")
    assert re.search(f"Coq cannot write to .*{folder}.*: {os.strerror(number)}", errors)
    stand_in()
    assert run(COURTYARD)[0] == 0


def test_a_full_disk_that_coq_does_not_name(run, stand_in, monkeypatch):
    def without_room(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    stand_in(on_number="echo 'Error: Tactic failure: Cannot find witness.' >&2; exit 1")
    assert run(COURTYARD)[0] == 3
    monkeypatch.setattr(tempfile, "TemporaryFile", without_room)
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert re.search("Coq cannot write to .*/cache/coq-.*: No space left on device", errors)
