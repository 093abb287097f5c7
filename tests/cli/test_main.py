"""The exit codes and messages for errors."""

import os
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.json", "missing.json"),
        ("check missing.json", "cannot read missing.json"),
        ("validate bowtie.json", "crosses itself at (2, 2)"),
        ("distance ring.json 0,0 5,5", "the point (0, 0) is not in the domain"),
        ("solve ring.json -o nowhere/c.json", "there is no folder nowhere"),
        ("solve ring.json -o ring.json", "it is the input file"),
        ("solve ring.json -o .", "name a file"),
    ],
)
def test_bad_input_exits_2(run, line, message):
    Path("bowtie.json").write_text("[[[0, 0], [4, 4], [4, 0], [0, 4]]]")
    code, out, err = run(line)
    assert (code, out) == (2, "")
    assert message in err


def test_an_interrupt_while_writing_keeps_the_old_file(run, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    Path("c.json").write_text("old")
    monkeypatch.setattr(os, "fsync", interrupt)
    assert run("solve ring.json -o c.json")[0] == 130
    assert (sorted(os.listdir()), Path("c.json").read_text()) == (["c.json", "ring.json"], "old")
