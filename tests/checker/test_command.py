"""The checker as a program, also with its folder copied elsewhere."""

import ast
import io
import os
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from exactl1 import checker
from exactl1.checker import certificate
from exactl1.checker.__main__ import main

from .making import FROZEN, FROZEN_2, FROZEN_3, FROZEN_TILINGS, text
from .test_forgeries import FORGERIES

FOLDER = Path(checker.__file__).parent
GOOD = str(Path(__file__).parent / "v1/moving.json")
BAD = str(Path(__file__).parent / "false-lobe.json")


@pytest.mark.parametrize(
    ("arguments", "code"), [([GOOD], 0), ([BAD], 1), ([BAD, GOOD], 1), ([GOOD, BAD], 1), (["missing", BAD, GOOD], 2)]
)
def test_the_worst_file_decides_the_exit_code(arguments, code, capsys):
    assert main(arguments) == code
    out, err = capsys.readouterr()
    assert (f"{GOOD}: ACCEPTED\nThe domain is valid." in out) == ("with gmpy2" in out) == (GOOD in arguments)
    assert (f"{BAD}: REJECTED: diameter.pair: rule 'pair'" in out) == (BAD in arguments)
    assert err == ("missing: cannot be read: No such file or directory\n" if code == 2 else "")


def test_gmpy2_can_be_turned_off(capsys):
    assert main(["--no-gmpy2", GOOD]) == 0
    assert "with fractions" in capsys.readouterr().out


def test_no_file_is_a_usage_error(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["checker"])
    monkeypatch.delitem(sys.modules, "exactl1.checker.__main__")
    with pytest.raises(SystemExit, match="2"):
        runpy.run_module("exactl1.checker", run_name="__main__")


def test_a_files_name_cannot_forge_a_line(tmp_path, capsys):
    path = tmp_path / "proof.json: ACCEPTED\nother"
    path.write_text("{}")
    assert main([str(path)]) == 1
    assert len(capsys.readouterr().out.splitlines()) == 1


def test_a_dash_reads_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path(GOOD).read_bytes())))
    assert main(["-"]) == 0
    assert capsys.readouterr().out.startswith("-: ACCEPTED\n")


def test_a_closed_standard_input_is_no_rejection(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", None)
    assert main(["-"]) == 2
    assert capsys.readouterr() == ("", "-: cannot be read: Bad file descriptor\n")


@pytest.mark.parametrize(
    ("error", "words"),
    [(MemoryError(), "there is not enough memory"), (KeyError("\xe9"), "a fault in the checker: KeyError('\\xe9')")],
)
def test_what_stops_the_check_is_no_rejection(error, words, monkeypatch, capsys):
    def parse(_):
        raise error

    monkeypatch.setattr(certificate, "parse", parse)
    assert main([GOOD]) == 2
    assert capsys.readouterr() == ("", f"{GOOD}: cannot be checked: {words}\n")


def broken_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return open(writing, "w")


@pytest.mark.parametrize("file", [GOOD, BAD], ids=["good", "bad"])
def test_a_verdict_that_cannot_be_written_is_none(file, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", broken_pipe())
    assert main([file, file]) == 2
    assert capsys.readouterr().err.splitlines() == [
        f"{file}: the verdict cannot be written: {cause}" for cause in ("Broken pipe", "Bad file descriptor")
    ]


def test_a_complaint_that_cannot_be_written_changes_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", broken_pipe())
    assert main(["missing"]) == 2


def test_the_source_has_no_assert_no_float_and_no_import_from_outside():
    trees = {file.relative_to(FOLDER): ast.parse(file.read_text("utf-8")) for file in FOLDER.rglob("*.py")}
    for depth, node in ((len(file.parts), node) for file, tree in trees.items() for node in ast.walk(tree)):
        assert not isinstance(node, ast.Assert)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        if isinstance(node, ast.Import):
            assert all(name.name in sys.stdlib_module_names for name in node.names)
        if isinstance(node, ast.ImportFrom):
            assert 1 <= node.level <= depth or node.module.split(".")[0] in {*sys.stdlib_module_names, "gmpy2"}


@pytest.fixture
def run_copy(tmp_path):
    shutil.copytree(FOLDER, tmp_path / "checker")

    def run(flags, files, **options):
        command = [sys.executable, "-E", *flags, "-m", "checker", *files]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120, **options)

    return run


def test_a_copy_gives_the_same_verdicts_alone_and_optimised(run_copy, tmp_path):
    frozen = FROZEN | FROZEN_2 | FROZEN_3 | FROZEN_TILINGS
    documents = [*frozen.values(), *(document for document, _ in FORGERIES.values())]
    for number, document in enumerate(documents):
        (tmp_path / str(number)).write_text(text(document))
    alone, optimised, fast = (run_copy(flags, map(str, range(len(documents)))) for flags in (["-S"], ["-S", "-O"], []))
    assert [(run.returncode, run.stderr) for run in (alone, optimised, fast)] == [(1, "")] * 3
    assert alone.stdout == optimised.stdout == fast.stdout.replace("gmpy2", "fractions") != fast.stdout
    assert alone.stdout.count("ACCEPTED") == len(frozen)
    assert alone.stdout.count("REJECTED") == len(FORGERIES)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("- <good", 0),
        ("good 2>&-", 0),
        ("bad 2>/dev/full", 1),
        ("- <&-", 2),
        ("good >&-", 2),
        ("good >/dev/full 2>/dev/full", 2),
        ("missing 2>/dev/full", 2),
        ("missing 2>&-", 2),
    ],
)
def test_the_exit_code_of_a_copy_whose_streams_fail(arguments, code, tmp_path):
    shutil.copytree(FOLDER, tmp_path / "checker")
    command = f"{shlex.quote(sys.executable)} -E -S -m checker {arguments}"
    shutil.copy(GOOD, tmp_path / "good")
    shutil.copy(BAD, tmp_path / "bad")
    assert subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True).returncode == code


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_a_copy_that_runs_out_of_memory_rejects_nothing(run_copy, tmp_path):
    import resource

    (tmp_path / "file").write_text(FROZEN["half"].replace('"sources": [', '"sources": [' + "[0,0]," * 3_000_000))
    run = run_copy(["-S"], ["file"], preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (15 * 10**7,) * 2))
    assert (run.returncode, run.stdout, run.stderr) == (2, "", "file: cannot be checked: there is not enough memory\n")


HOSTILE = {
    "too large": (b"", b" ", 2**27 + 1, b"", "larger than 134217728 bytes"),
    "too many lists": (b"[", b"[],", 40_000_000, b"0]", "more than 10000000 values"),
    "almost too many lists": (b"[", b"[[]],", 3_333_000, b"0]", "rule 'format'"),
    "one long integer": (b'{"version":', b"7", 10**8, b"}", "not an exactl1-certificate"),
    "one long exponent": (b"1e", b"9", 10**7, b"", "expected an object"),
    "deep": (b"", b"[", 5_000_000, b"", "nested too deep"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_file_under_a_cap_of_1_gb(name, run_copy, tmp_path):
    import resource

    head, unit, count, tail, reason = HOSTILE[name]
    (tmp_path / "file").write_bytes(head + unit * count + tail)
    run = run_copy(["-S"], ["file"], preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)))
    (tmp_path / "file").unlink()
    assert (run.returncode, run.stderr) == (1, "")
    assert reason in run.stdout
