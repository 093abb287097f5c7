"""A program that is written against one release keeps working in the next."""

import json
import os
import subprocess
import sys

import pytest

import exactl1
from exactl1 import api
from exactl1.cli.main import main
from tests.promises import interface


@pytest.mark.parametrize(
    ("kind", "lines"), [("name", interface.python_lines), ("flag", interface.flag_lines), ("key", interface.key_lines)]
)
def test_the_interface_is_as_pinned(kind, lines):
    pinned, present = {line for line in interface.pinned() if line.startswith(kind)}, set(lines())
    assert sorted(pinned - present) == [], "these were promised to users, and must come back"
    assert sorted(present - pinned) == [], "these are new: `python -m tests.promises.interface` pins them"


def test_a_name_that_leaves_all_is_missed(monkeypatch):
    monkeypatch.setattr(exactl1, "__all__", [name for name in exactl1.__all__ if name != "formalize"])
    assert "name exactl1.formalize" in set(interface.pinned()) - set(interface.python_lines())


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    certificate = exactl1.solve(exactl1.Domain(**interface.RING)).certificate.text
    texts = {
        **interface.INPUTS,
        "right.json": '{"diameter": 8}',
        "bow.json": json.dumps({"outer": [[0, 0], [2, 2], [2, 0], [0, 2]]}),
        "true.json": certificate,
        "false.json": certificate.replace('"diameter":"8"', '"diameter":"9"'),
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)


@pytest.mark.parametrize(
    ("command", "code"),
    [
        ("solve ring.json", 0),
        ("validate ring.json", 0),
        ("check true.json", 0),
        ("compare ring.json right.json", 0),
        ("batch ring.json bow.json -o table.csv", 0),
        ("check false.json", 1),
        ("check true.json false.json", 1),
        ("check ring.json", 1),
        ("explain false.json", 1),
        ("export false.json", 1),
        ("plot false.json -o false.tex", 1),
        ("formalize false.json", 1),
        ("compare ring.json answer.json", 1),
        ("stress --cases 1 --command false", 1),
        ("solve missing.json", 2),
        ("solve bow.json", 2),
        ("validate bow.json", 2),
        ("distance ring.json 0,0 2,2", 2),
        ("check missing.json", 2),
        ("compare ring.json missing.json", 2),
        ("batch ring.json missing.json -o table.csv", 2),
    ],
)
def test_exit_codes(files, command, code):
    assert main(command.split()) == code


def test_bad_usage_exits_with_2():
    with pytest.raises(SystemExit) as ending:
        main(["solve", "--no-such-flag"])
    assert ending.value.code == 2


@pytest.mark.parametrize(
    ("error", "code"), [(MemoryError(), 3), (exactl1.InternalError("a fault"), 3), (KeyboardInterrupt(), 130)]
)
def test_exit_codes_without_a_result(files, monkeypatch, error, code):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(api, "structure", fail)
    assert main(["structure", "ring.json"]) == code


def test_a_closed_pipe_exits_with_141():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed:
        assert subprocess.run([sys.executable, "-m", "exactl1", "generate", "comb"], stdout=closed).returncode == 141
