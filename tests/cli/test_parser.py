"""The parser of the command line: its help, its errors, and what it loads."""

import os
import re
import subprocess
import sys

import pytest

import exactl1
from exactl1.cli.main import main
from exactl1.cli.parser import build_parser


@pytest.mark.parametrize("line", ["", "distance ring.json 1 2", "distance ring.json 1,x 1,1", "solve ring.json --no-s"])
def test_bad_usage_exits_2(run, line):
    with pytest.raises(SystemExit) as end:
        run(line)
    assert end.value.code == 2


@pytest.mark.parametrize("line", ["--help", "solve ring.json"])
def test_small_jobs_load_no_heavy_library(run, line):
    command = [sys.executable, "-X", "importtime", "-m", "exactl1", *line.split()]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {row.split("|")[-1].strip() for row in report.splitlines()}
    assert "gmpy2" in loaded
    assert not loaded & {"sympy", "networkx", "matplotlib", "numpy", "distributed"}


def commands():
    (subparsers,) = (action.choices for action in build_parser()._actions if action.choices)
    return subparsers


def test_the_overview_has_one_line_for_each_command(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    overview = capsys.readouterr().out.split("\n\nto ", 1)[1].split("\n\noptions:")[0]
    lines = [line for line in overview.splitlines() if line and not line.endswith(":")]
    assert sorted(line.split()[0] for line in lines) == sorted(commands())


@pytest.mark.parametrize("name", commands())
def test_every_argument_has_help_that_states_its_default(name):
    parser = commands()[name]
    assert parser.format_help().startswith(f"usage: exactl1 {name} ")
    for action in parser._actions:
        assert action.help, action.dest
        if action.nargs != 0 and action.default not in (None, []):
            stated = re.search(r"\(default: (\S+)\)$", action.help % vars(action))[1]
            assert (action.type or str)(stated) == action.default


def test_version(capsys):
    with pytest.raises(SystemExit) as end:
        main(["--version"])
    assert (end.value.code, capsys.readouterr().out) == (0, f"exactl1 {exactl1.__version__}\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux")
@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_a_failed_write_is_reported_without_a_buffer_too(flag):
    with open("/dev/full", "w") as full:
        done = subprocess.run([sys.executable, "-u", "-m", "exactl1", flag], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, b"No space left" in done.stderr) == (2, True)
