import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import exactl1
from exactl1.oracle import assert_agrees
from tests.brute import Brute
from tests.oracle.test_judge import U

FROZEN = Path(__file__).parent / "frozen" / "corpus.jsonl"


def test_a_line_has_its_domain_and_certified_answers(cli):
    assert cli("corpus", "--cases", 21, "--vertices", 10, "--certificates", "-o", "cases.jsonl")[0] == 0
    records = [json.loads(line) for line in Path("cases.jsonl").read_text().splitlines()]
    assert len({record["family"] for record in records}) == 21
    for record in records:
        domain, exact, nearest = exactl1.Domain(record["outer"], record["holes"]), record["exact"], record["nearest"]
        statement = exactl1.check(exactl1.Certificate(json.dumps(record["certificate"])), domain=domain)
        assert (statement.diameter, statement.radius) == (Fraction(exact["diameter"]), Fraction(exact["radius"]))
        assert all(nearest[key] == float(Fraction(exact[key])) for key in ("diameter", "radius"))
        assert [[entry["from"], entry["to"]] for entry in nearest["distances"]] == [
            [[float(value) for value in p] for p in query] for query in record["queries"]
        ]
        brute = Brute(domain.outer, domain.holes)
        assert all(brute.distance(d["from"], d["to"]) == Fraction(d["distance"]) for d in exact["distances"])
        assert_agrees(domain, nearest)


def test_version_1_stays_as_it_is(cli):
    """Witnesses are not unique, so those may change."""
    families = ["--family", "touching", "--family", "offset", "--family", "ring"]
    now = cli("corpus", "--cases", 3, "--seed", 7, "--edition", 1, *families)[1]
    for old, new in zip(*(map(json.loads, text.splitlines()) for text in (FROZEN.read_text(), now)), strict=True):
        assert_agrees(exactl1.Domain(old["outer"], old["holes"]), old["exact"], rtol=0)
        for record in (old, new):
            for answer in (record["exact"], record["nearest"]):
                del answer["pair"], answer["center"]
        assert new.pop("exactl1_version") == exactl1.__version__
        assert new.pop("edition") == 1
        del new["allowed"], new["exact"]["eccentricities"], new["nearest"]["eccentricities"]
        assert old == new


def test_a_line_is_a_domain_with_or_without_the_release(cli):
    old = FROZEN.read_text().splitlines()[0]
    new = cli("corpus", "--cases", 1, "--seed", 7, "--family", "touching", "--edition", 1)[1]
    for line in (old, new):
        Path("line.json").write_text(line)
        again = json.loads(cli("corpus", "line.json")[1])
        assert all(again[key] == json.loads(old)[key] for key in ("outer", "holes", "queries"))


def test_own_files_come_before_the_generated_cases(cli):
    Path("two.wkt").write_text("MULTIPOLYGON (((0 0, 3 0, 0 1, 0 0)), ((5 0, 5.1 0, 5 1, 5 0)))")
    code, out, err = cli("corpus", "two.wkt", "--cases", 1, "--family", "comb")
    first, second, third = map(json.loads, out.splitlines())
    assert code == 0
    assert [first[key] for key in ("family", "file", "part")] == ["own", "two.wkt", 1]
    assert (first["exact"]["diameter"], len(first["queries"])) == ("4", 8)
    assert Fraction(second["exact"]["diameter"]) == Fraction(5.1) - 5 + 1
    assert "rounded 1 polygon to doubles" in err
    assert third["family"] == "comb"
    assert cli("corpus", "two.wkt", "-o", "two.wkt")[0] == 2


@pytest.mark.parametrize(
    "arguments", [["--cases", 0], ["--family", "nope"], ["--holes", -1], ["-o", "no/file"], ["--repair"]]
)
def test_bad_arguments(cli, arguments):
    assert cli("corpus", *arguments)[:2] == (2, "")


def test_eccentricities_are_of_doubles_in_the_domain_and_each_value_has_its_allowed_error(cli):
    families = ["--family", "ring", "--family", "tilted", "--vertices", 16]
    records = map(
        json.loads, cli("corpus", *families, "--cases", 12, "--rtol", "1e-6", "--atol", "1/4")[1].splitlines()
    )
    centers_outside = 0
    for record in records:
        exact, nearest, allowed = record["exact"], record["nearest"], record["allowed"]
        outer, *holes = ([tuple(map(Fraction, p)) for p in ring] for ring in (record["outer"], *record["holes"]))
        brute = Brute(outer, holes)
        centers_outside += not brute.contains(tuple(map(Fraction, nearest["center"])))
        for entry, rounded in zip(exact["eccentricities"], nearest["eccentricities"], strict=True):
            source, value = tuple(map(Fraction, entry["from"])), Fraction(entry["eccentricity"])
            assert list(source) == rounded["from"] and brute.contains(source)
            assert max(brute.distance(source, v) for v in brute.vertices) <= value <= Fraction(exact["diameter"])
        assert nearest["eccentricities"][0]["eccentricity"] == pytest.approx(nearest["radius"], rel=1e-12)
        assert_agrees(exactl1.Domain(outer, holes), exact, rtol=0)

        def error(value):
            return float(Fraction(1, 4) + Fraction(value) / 10**6)

        assert allowed == {
            "diameter": error(exact["diameter"]),
            "radius": error(exact["radius"]),
            "distances": [error(entry["distance"]) for entry in exact["distances"]],
            "eccentricities": [error(entry["eccentricity"]) for entry in exact["eccentricities"]],
        }
    assert centers_outside


def test_a_euclidean_line_has_only_enclosed_distances(cli):
    Path("u.json").write_text(json.dumps({"outer": U, "queries": [[[0, 10], [3, 10]], [[0, 0], [3, 0]]]}))
    code, out, err = cli("corpus", "u.json", "--metric", "euclidean")
    record = json.loads(out)
    assert (code, record["metric"], "no diameter" in err) == (0, "euclidean", True)
    assert record["exact"].keys() == record["nearest"].keys() == record["allowed"].keys() == {"distances"}
    round_the_wall, straight = record["exact"]["distances"]
    lower, upper = (Fraction(round_the_wall[key]) for key in ("lower", "upper"))
    assert (lower - 1) ** 2 < 4 * 82 < (upper - 1) ** 2 and upper - lower < 1e-20
    assert straight == {"from": ["0", "0"], "to": ["3", "0"], "lower": "3", "upper": "3"}
    assert [entry["distance"] for entry in record["nearest"]["distances"]] == [float(1 + Decimal(328).sqrt()), 3]
    assert "--certificates needs the metric l1" in cli("corpus", "--metric", "euclidean", "--certificates")[2]
