"""`plot`, `export` and `explain` on the command line."""

import io
import json
import sys
from pathlib import Path

import pytest

from exactl1 import load, solve
from exactl1.cli import export
from exactl1.cli.main import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("box.wkt").write_text("POLYGON ((0 0, 4 0, 4 3, 0 3))")
    (certificate := solve(load("box.wkt")).certificate).save("box.cert.json")
    Path("false.cert.json").write_text(certificate.text.replace('"7/2"', '"3"'))


def test_a_file_and_its_certificate_give_the_same_picture(monkeypatch):
    assert main(["plot", "box.wkt", "-o", "a.png", "--show", "cells", "--show", "distance,facets"]) == 0
    monkeypatch.setattr(export, "api", None)
    assert main(["plot", "box.cert.json", "-o", "b.png", "--show", "cells,distance,facets"]) == 0
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()


def test_the_domain_alone_needs_no_solver(monkeypatch):
    monkeypatch.setattr(export, "api", None)
    assert main(["plot", "box.wkt", "-o", "a.svg", "--no-solve", "--source", "1/2,0"]) == 0
    assert "distance from the source" in Path("a.svg").read_text()


def test_export_reads_standard_input_and_can_be_read_back(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path("box.cert.json").read_bytes())))
    assert main(["export", "-"]) == main(["export", "box.wkt", "-o", "a.geojson"]) == 0
    printed = capsys.readouterr().out
    assert json.loads(printed)["features"][0]["properties"]["radius"] == "7/2"
    assert printed == Path("a.geojson").read_text() and load("a.geojson") == load("box.wkt")


def test_all_adds_the_set_of_centers(capsys):
    assert main(["export", "box.wkt", "--all"]) == 0
    assert '"role": "centers"' in capsys.readouterr().out
    assert main(["plot", "box.wkt", "--all", "--no-title", "--no-axes", "--no-legend", "-o", "a.tex"]) == 0
    text = Path("a.tex").read_text()
    assert "% all centers" in text and "node" not in text


def test_explain(capsys):
    assert main(["explain", "box.cert.json"]) == 0
    assert "r = 7/2 = 3.5" in capsys.readouterr().out
    assert main(["explain", "box.cert.json", "--latex"]) == 0
    assert r"\begin{theorem}" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["plot -o out.svg", "export -o out.svg", "explain"])
def test_a_false_certificate_gives_no_output(command, capsys):
    assert main([*command.split(), "false.cert.json"]) == 1
    out, error = capsys.readouterr()
    assert not out and "REJECTED" in error and not Path("out.svg").exists()


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("plot box.wkt -o nowhere/a.png", "there is no folder nowhere"),
        ("export box.wkt -o box.wkt", "it is the input file"),
        ("plot box.cert.json -o a.png --binary64", "do not apply"),
        ("plot box.cert.json -o a.tex --all", "has no set of centers"),
        ("plot box.wkt -o a.tex --all --no-solve", "leave out one of them"),
        ("explain nothing.json", "cannot read nothing.json"),
    ],
)
def test_bad_usage(command, message, capsys):
    assert main(command.split()) == 2
    assert message in capsys.readouterr().err
