"""The files that release 0.3.0 has written still open."""

import json
import shutil
from pathlib import Path

import exactl1
from exactl1.cli.main import main
from exactl1.oracle import assert_agrees
from tests.brute import Brute, exact

STORED = Path(__file__).parent / "frozen" / "0.3.0"


def test_a_figure_for_ipe_is_its_exact_domain():
    expected = exactl1.Domain([(0, 0), (4, "1/3"), (4, 4), ("1/7", 4)], [[(1, 1), ("7/3", 1), (1, "8/3")]])
    assert exactl1.load(STORED / "figure.ipe") == expected


def test_a_stress_run_is_resumed_and_its_joined_finding_replayed(tmp_path, capsys):
    shutil.copytree(STORED / "run", run := tmp_path / "run")
    wrong = """echo '{"diameter": 0, "radius": 0}'"""
    assert main(["stress", "--command", wrong, "--cases", "3", "--seed", "5", "--out", str(run)]) == 1
    out, err = capsys.readouterr()
    assert "2 of 3 cases are already" in err and "cases: edition 2, seed 5" in out
    replay = ["stress", "--replay", str(run / "findings" / "0-wrong-diameter-too-small"), "--command"]
    answers = ['{"diameter": 2, "radius": 1}', '{"diameter": 2}']  # the finding is the triangle with two sides of 1
    assert [main([*replay, f"echo '{answer}'"]) for answer in answers] == [0, 1]


def test_the_lines_of_a_corpus_are_domains_with_their_answers(tmp_path):
    lines = (STORED / "corpus.jsonl").read_text().splitlines()
    assert [json.loads(line).get("metric", "l1") for line in lines] == ["l1", "l1", "euclidean"]
    for line in lines:
        (file := tmp_path / "line.json").write_text(line)
        record, domain = json.loads(line), exactl1.load(file)
        assert_agrees(domain, record["nearest"], metric=record.get("metric", "l1"))
        if "metric" not in record:
            brute = Brute(domain.outer, domain.holes)
            assert all(brute.distance(d["from"], d["to"]) == exact(d["distance"]) for d in record["exact"]["distances"])
