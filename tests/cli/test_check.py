"""The command `check`."""

import json
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from tests.cli.samples import RING


def test_check_goes_on_after_a_rejection(run):
    run("solve ring.json -o good.json")
    Path("bad.json").write_text(Path("good.json").read_text().replace('"radius":"17"', '"radius":"16"'))
    Path("junk.json").write_text("{")
    code, out, _ = run("check bad.json junk.json good.json")
    assert code == 1
    assert [line.split(":")[1].strip() for line in out.splitlines()[:3]] == ["REJECTED", "REJECTED", "ACCEPTED"]


def test_check_against_another_domain(run):
    run("solve ring.json -o good.json")
    Path("other.json").write_text(json.dumps({**RING, "holes": []}))
    code, out, _ = run("check good.json --domain other.json")
    assert (code, "ACCEPTED" in out, "another domain" in out) == (1, False, True)


def test_check_reads_standard_input(run):
    text = exactl1.solve(exactl1.Domain(RING)).certificate.text.encode()
    Path("square.json").write_text(json.dumps({**RING, "holes": []}))
    assert run("check - --domain ring.json", text)[0] == 0
    assert "another domain" in run("check - --domain square.json", text)[1]
    assert run("check -", b"\xff" + text)[0] == 1


def test_lack_of_memory_is_no_verdict(run, monkeypatch):
    run("solve ring.json -o small.json")
    Path("large.json").write_text("too much")
    true = checker.verify

    def verify(text, report):
        if text == b"too much" or isinstance(text, str):
            raise MemoryError
        return true(text)

    monkeypatch.setattr(checker, "verify", verify)
    code, out, err = run("check large.json small.json")
    assert (code, err) == (3, "exactl1: large.json: could not check: out of memory\n")
    assert out.startswith("small.json: ACCEPTED")
    with pytest.raises(MemoryError):
        exactl1.solve(exactl1.Domain(RING))
