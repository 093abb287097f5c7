"""Lack of memory and a broken stream never pass for a verdict, in any command."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from exactl1 import InputError, api, checker, load, solve
from exactl1.cli.main import main

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)  # with a buffer, a stream can also fail at the exit
    Path("box.wkt").write_text("POLYGON ((0 0, 4 0, 4 3, 0 3))")
    Path("noted.wkt").write_text("GEOMETRYCOLLECTION (POINT (9 9), POLYGON ((0 0, 4 0, 4 3, 0 3)))")
    Path("answer.json").write_text('{"diameter": 7}')
    (certificate := solve(load("box.wkt")).certificate).save("true.json")
    Path("false.json").write_text(certificate.text.replace('"7/2"', '"3"'))


def shell(line, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    return subprocess.run(["sh", "-c", f'exec "$0" -m exactl1 {line}', sys.executable], text=True, **streams)


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    "line",
    [
        "solve box.wkt",
        "center box.wkt --all",
        "distance box.wkt 0,0 1,1 -o d.json",
        "eccentricity box.wkt 0,0 -o e.json",
        "check true.json",
        "explain true.json",
        "export true.json",
        "plot true.json -o a.tex",
        "compare box.wkt answer.json",
        "corpus --cases 1",
    ],
)
def test_a_checker_without_memory_gives_no_verdict(line, monkeypatch, capsys):
    monkeypatch.setattr(checker, "verify", raising(MemoryError()))
    assert main(line.split()) == 3
    out, error = capsys.readouterr()
    assert "out of memory" in error
    assert "reject" not in (out + error).lower() and "internal fault" not in error


def caused(error, cause):
    error.__cause__ = cause
    return error


@pytest.mark.parametrize(
    "error",
    [
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        ImportError("libgmp.so: failed to map segment from shared object"),
        caused(InputError("cannot write c.json"), OSError(errno.ENOMEM, "Cannot allocate memory")),
        caused(SystemError("returned a result with an exception set"), MemoryError()),
    ],
)
def test_lack_of_memory_is_known_in_its_disguises(error, monkeypatch, capsys):
    monkeypatch.setattr(api, "solve", raising(error))
    assert (main(["export", "box.wkt"]), capsys.readouterr().err) == (3, "exactl1: out of memory\n")


@pytest.mark.parametrize("line", ["check false.json", "solve box.wkt -o /dev/stdout", "--help"])
def test_a_closed_pipe_ends_in_silence(line, closed_pipe):
    done = shell(line, stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (141, "")


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-", ""], ids=["full", "closed", "closed pipe"])
@pytest.mark.parametrize(
    ("line", "code", "output"),
    [
        ("validate noted.wkt", 0, "valid  4 vertices, 0 holes\n"),
        ("explain false.json", 1, ""),
        ("check missing.json", 2, ""),
        ("no-such-command", 2, ""),
    ],
)
def test_a_broken_standard_error_changes_nothing(line, code, output, redirection, closed_pipe):
    done = shell(f"{line} {redirection}", stderr=closed_pipe)
    assert (done.returncode, done.stdout) == (code, output)


def test_the_note_that_those_tests_lose_exists(capsys):
    assert main(["validate", "noted.wkt"]) == 0
    assert capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("check false.json >/dev/full", "No space left"),
        ("--help >/dev/full", "No space left"),
        ("export box.wkt -o /dev/full", "cannot write /dev/full: No space left"),
        ("validate - <&-", "input is closed"),
        ("check true.json >&-", "output is closed"),
    ],
)
def test_other_broken_streams_exit_2(line, message):
    done = shell(line)
    assert (done.returncode, message in done.stderr, done.stderr.count("\n")) == (2, True, 1)


def test_a_certificate_sent_to_a_log_is_added_to_it():
    Path("log").write_text("before\n")
    assert shell("solve box.wkt -o /dev/stdout >> log").returncode == 0
    assert Path("log").read_text().startswith(f"before\n{Path('true.json').read_text()}diameter ")
