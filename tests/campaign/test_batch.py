"""`exactl1 batch`. A box that is w wide and h high has the diameter w + h, and half that radius."""

import csv
import io
import json
import os
import pickle
import shutil
import signal
from fractions import Fraction
from pathlib import Path

import pytest

import exactl1
from exactl1.campaign import batch as batch_module
from exactl1.oracle import assert_agrees
from tests.oracle.helpers import lines, start, wait_until

BOW_TIE = [[0, 0], [4, 4], [4, 0], [0, 2], [0, 0]]
JOURNAL = Path("t.csv.resume.jsonl")


def box(width, height=1):
    return [[1000, 0], [1000 + width, 0], [1000 + width, height], [1000, height], [1000, 0]]


def layer(rings, names=None, file="layer.geojson"):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for ring, name in zip(rings, names or [None] * len(rings))
    ]
    Path(file).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return file


def table(file="t.csv"):
    with open(file, newline="", encoding="utf-8") as text:
        return list(csv.DictReader(text))


def column(name, file="t.csv"):
    return [row[name] for row in table(file)]


@pytest.fixture
def solver(monkeypatch):
    """It counts the widths that are solved, and does what `mishaps` says for some of them."""

    def solve(domain):
        solve.widths.append(width := max(x for x, _ in domain.outer) - 1000)
        solve.mishaps.get(width, bool)()
        return exactl1.solve(domain)

    solve.widths, solve.mishaps = [], {}
    monkeypatch.setattr(batch_module.api, "solve", solve)
    return solve


def raising(error):
    def mishap():
        raise error

    return mishap


def endless():
    while True:
        pass


def test_a_row_for_each_polygon_of_each_file(cli):
    Path("third.wkt").write_text("POLYGON ((0 0, 1/3 0, 1/3 1, 0 1, 0 0))")
    code, out, _ = cli("batch", layer([box(2), BOW_TIE, box(5)], ["Pond", "Knot", "Łąka"]), "third.wkt", "-o", "t.csv")
    assert (code, out) == (0, "4 rows in t.csv: 3 ok, 1 invalid\n")
    columns = ("file", "part", "name", "status", "diameter", "radius", "radius_decimal")
    assert [[row[name] for name in columns] for row in table()] == [
        ["layer.geojson", "1", "Pond", "ok", "3", "3/2", "1.5"],
        ["layer.geojson", "2", "Knot", "invalid", "", "", ""],
        ["layer.geojson", "3", "Łąka", "ok", "6", "3", "3"],
        ["third.wkt", "1", "", "ok", "4/3", "2/3", "0.666666666666667"],
    ]
    assert "edges cross" in table()[1]["cause"]
    witnesses = {key: json.loads(table()[0][key]) for key in ("pair", "center", "farthest")}
    assert_agrees(exactl1.Domain(box(2)), witnesses, rtol=0)
    assert sorted(os.listdir()) == ["layer.geojson", "t.csv", "third.wkt"]


def test_geojson_has_the_polygons_with_the_same_columns(cli):
    assert cli("batch", layer([box(2), BOW_TIE], ["=1+1", None]), "-o", "t.geojson", "--scale", "2,1")[0] == 0
    solved, invalid = json.loads(Path("t.geojson").read_text())["features"]
    assert [solved["properties"][key] for key in ("name", "diameter", "radius_decimal")] == ["=1+1", "5", 2.5]
    assert exactl1.Domain(solved["geometry"]) == exactl1.Domain([(2000, 0), (2004, 0), (2004, 1), (2000, 1)])
    assert (invalid["properties"]["status"], invalid["geometry"]) == ("invalid", None)


def test_names_stay_text(cli):
    guarded = ["=SUM(A1)", "+1", "-x", "@A1", " =1", "\t=1", "\uff1d1", "'quoted", "007", "1-2", "3/4", "1E5", "1.10"]
    plain = ["12", "5th Avenue", 'a,"b"\nc', "a=b"]
    cli("batch", layer([box(1)] * 17, guarded + plain, "=layer.geojson"), "-o", "t.csv")
    assert column("name") == [f"'{name}" for name in guarded] + plain
    assert set(column("file")) == {"'=layer.geojson"}


def test_certificates_are_kept_on_request(cli):
    Path("other").mkdir()
    files = [layer([box(2)]), layer([box(3)], file="other/layer.geojson")]
    assert cli("batch", *files, "-o", "t.csv", "--certificates", "proofs")[0] == 0
    for path, width in zip(column("certificate"), (2, 3), strict=True):
        assert exactl1.check(path, domain=exactl1.Domain(box(width))).radius == Fraction(width + 1, 2)


def test_a_repair_is_noted_in_its_row(cli):
    code, out, _ = cli("batch", layer([box(2), BOW_TIE]), "-o", "t.csv", "--repair")
    assert (code, column("status")) == (0, ["ok", "ok"])
    assert ["repaired" in notes for notes in column("notes")] == [False, True]
    assert "'notes' of 1 row" in out


def test_of_pieces_that_tie_for_largest_one_is_solved(cli):
    Path("tie.wkt").write_text("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 -1, 3 -1, 3 5, 1 5, 1 -1))")
    assert cli("batch", "tie.wkt", "-o", "t.csv", "--repair")[0] == 0
    assert (column("status"), column("diameter")) == (["ok"], ["5"])
    assert "several tie for largest; took that of --at 0,4" in column("notes")[0]


def test_a_clearance_applies_to_each_polygon(cli):
    assert cli("batch", layer([box(5, 3), box(5, 2)]), "-o", "t.csv", "--clearance", 1)[0] == 0
    assert (column("status"), column("diameter")) == (["ok", "invalid"], ["4", ""])


def test_a_readers_note_names_its_file(cli):
    Path("mixed.wkt").write_text("GEOMETRYCOLLECTION (POINT (0 0), POLYGON ((0 0, 1 0, 0 1, 0 0)))")
    assert "exactl1: mixed.wkt: left out 1 " in cli("batch", layer([box(1)]), "mixed.wkt", "-o", "t.csv")[2]


def test_the_run_goes_on_after_any_mishap(cli, solver):
    solver.mishaps = {2: raising(MemoryError), 3: raising(exactl1.InternalError("rejected"))}
    assert cli("batch", layer(list(map(box, range(1, 5)))), "-o", "t.csv")[0] == 3
    assert column("status") == ["ok", "failed", "failed", "ok"]
    assert column("cause")[1:3] == ["out of memory", "internal fault: rejected"]
    solver.mishaps = {1: endless, 2: endless}
    assert cli("batch", layer([box(1), box(2)]), "-o", "t.csv", "--timeout", 0.01)[0] == 0
    assert (column("status"), column("cause")[0]) == (["timeout"] * 2, "no answer within 0.01 s")


def test_an_unreadable_file_gets_a_row_and_alone_writes_no_table(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"POLYGON ((0 0, 1 0, 0 1, 0 0))")))
    assert cli("batch", "absent", layer([]), "-", "-o", "t.csv")[0] == 2
    assert column("status") == ["unreadable", "unreadable", "ok"]
    assert cli("batch", "absent", "-o", "t.csv")[0] == 2
    assert len(table()) == 3
    assert not JOURNAL.exists()


@pytest.mark.parametrize(
    ("output", "message"),
    [("t.xlsx", "must end in .csv or .geojson"), ("layer.geojson", "it is the input file"), ("no/t.csv", "no folder")],
)
def test_a_bad_output_is_refused_at_once(cli, solver, output, message):
    code, _, err = cli("batch", layer([box(1)]), "-o", output)
    assert (code, solver.widths) == (2, [])
    assert message in err


def test_resuming_solves_only_what_is_new_or_has_changed(cli, solver):
    run = ["batch", layer(list(map(box, range(1, 7)))), "-o", "t.csv", "--certificates", "proofs"]
    solver.mishaps = {5: raising(KeyboardInterrupt)}
    assert cli(*run)[0] == 130
    assert not Path("t.csv").exists()
    with JOURNAL.open("a") as journal:
        journal.write('{"number": 4, "dig')
    layer(list(map(box, [1, 9, 3, 4, 5, 6])))
    Path("proofs/3-layer-3.cert.json").write_text("{}")
    solver.widths, solver.mishaps = [], {}
    code, _, err = cli(*run)
    assert (code, solver.widths) == (0, [9, 3, 5, 6])
    assert "took 2 rows from" in err
    assert column("diameter") == ["2", "10", "4", "5", "6", "7"]
    assert [exactl1.check(path).diameter for path in column("certificate")] == [2, 10, 4, 5, 6, 7]


@pytest.mark.skipif(pickle.DEFAULT_PROTOCOL != 4, reason="the sample is from a Python that pickles otherwise")
def test_a_released_resume_file_is_resumed(cli, solver):
    shutil.copytree(Path(__file__).with_name("frozen"), ".", dirs_exist_ok=True)
    code, _, err = cli("batch", "layer.geojson", "-o", "t.csv")
    assert (code, solver.widths, column("diameter")) == (0, [5], ["3", "", "6"])
    assert "took 2 rows from" in err


def test_stored_rows_do_not_outlive_a_change_of_flags(cli, solver):
    solver.mishaps = {2: raising(KeyboardInterrupt)}
    cli("batch", layer([box(1), box(2)]), "-o", "t.csv")
    solver.mishaps = {}
    cli("batch", "layer.geojson", "-o", "t.csv", "--scale", "1,5")
    assert column("diameter") == ["6", "7"]


def test_a_killed_run_on_two_cores_resumes_to_the_same_table(cli):
    """The last file is a pipe, at which the run waits."""
    widths = range(1, 41)
    run = ["batch", layer(list(map(box, widths))), "last", "-o", "t.csv"]
    os.mkfifo("last")
    with start(*run, "--jobs", 2) as victim:
        try:
            wait_until(lambda: len(lines(JOURNAL)) >= 10)
            assert "another batch is writing t.csv" in cli(*run)[2]
        finally:
            victim.send_signal(signal.SIGKILL)
    Path("last").unlink()
    layer([box(41)], file="last")
    code, _, err = cli(*run)
    assert (code, "rows from t.csv.resume.jsonl" in err) == (0, True)
    assert column("diameter") == [str(width + 1) for width in [*widths, 41]]


def test_on_a_cluster(cli, cluster):
    cluster.add_workers("")
    run = ["batch", layer([box(1), BOW_TIE, box(3)]), "--certificates", "proofs"]
    assert cli(*run, "-o", "t.csv", "--scheduler", cluster.address)[0] == 0
    assert exactl1.check("proofs/3-layer-3.cert.json").diameter == 4
    cli(*run, "-o", "alone.csv")
    assert table() == table("alone.csv")
