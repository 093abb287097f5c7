"""`plot`, `export` and `explain` on the command line."""

import io
import json
import sys
from pathlib import Path

import pytest

from exactl1 import envelope, load, solve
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
    assert (
        main(["plot", "box.wkt", "--all", "--no-title", "--no-axes", "--no-legend", "--no-letters", "-o", "a.tex"]) == 0
    )
    text = Path("a.tex").read_text()
    assert "% all centers" in text and "node" not in text


def test_a_file_and_its_envelope_give_the_same_function_and_region(monkeypatch, capsys):
    envelope(load("box.wkt"), at_most=6).certificate.save("envelope.json")
    outputs = []
    for file in ("box.wkt", "envelope.json"):
        assert main(["plot", file, "--show", "eccentricity", "--at-most", "4.5", "-o", "a.tex"]) == 0
        assert main(["export", file, "--at-most", "4.5"]) == 0
        outputs.append((Path("a.tex").read_text(), capsys.readouterr().out))
        monkeypatch.setattr(export, "api", None)
    (picture, collection), from_the_certificate = outputs
    assert (picture, collection) == from_the_certificate
    assert "% faces (4)" in picture and r"% eccentricity $\le$ 9/2 (1 component)" in picture
    (ring,) = json.loads(collection)["features"][-1]["geometry"]["coordinates"]
    assert set(map(tuple, ring)) == {(1, 1.5), (2, 0.5), (3, 1.5), (2, 2.5)}


def test_envelope_adds_the_function_and_its_sets(capsys):
    assert main(["export", "box.wkt", "--envelope"]) == 0
    roles = [feature["properties"]["role"] for feature in json.loads(capsys.readouterr().out)["features"]]
    assert [roles.count(role) for role in ("face", "periphery", "local_minimum", "centers", "region")] == [
        4,
        4,
        1,
        1,
        0,
    ]


def test_the_certificate_of_an_envelope_shows_and_states_the_function(capsys):
    envelope(load("box.wkt"), at_most=0).certificate.save("envelope.json")
    assert main(["plot", "envelope.json", "-o", "a.tex"]) == main(["explain", "envelope.json"]) == 0
    assert "% faces (4)" in Path("a.tex").read_text() and "no point has eccentricity" in Path("a.tex").read_text()
    assert "R(x, y) = -x - y + 7 on" in capsys.readouterr().out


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
        ("plot box.wkt -o a.tex --at-most 0 --no-solve", "--at-most needs the eccentricity function"),
        ("plot box.wkt -o a.tex --show eccentricity --no-solve", "'eccentricity' needs the eccentricity function"),
        ("plot box.wkt -o a.tex --show eccentricity --source 0,0", "one colour bar"),
        ("plot box.cert.json -o a.tex --show eccentricity", "has no faces"),
        ("plot box.cert.json -o a.tex --at-most 0", "has no faces"),
        ("export box.cert.json --envelope", "has no faces"),
        ("export box.cert.json --at-most 0", "has no faces"),
        ("explain nothing.json", "cannot read nothing.json"),
    ],
)
def test_bad_usage(command, message, capsys):
    assert main(command.split()) == 2
    assert message in capsys.readouterr().err


def test_a_page_a_figure_for_ipe_and_a_fragment(capsys):
    assert main(["solve", "box.wkt", "-o", "box.cert.json"]) == main(["plot", "box.wkt", "-o", "a.ipe"]) == 0
    assert main(["check", "box.cert.json", "--domain", "a.ipe"]) == 0
    for flags, has_theorem in ([], True), (["--no-solve"], False):
        assert main(["plot", "box.cert.json", *flags, "-o", "a.html"]) == 0
        assert ("<h2>Theorem</h2>" in Path("a.html").read_text("utf-8")) == has_theorem
    capsys.readouterr()
    assert main(["explain", "box.cert.json", "--fragment"]) == 0
    text = capsys.readouterr().out
    assert r"\begin{theorem}" in text and "document}" not in text
