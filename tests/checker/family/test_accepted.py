"""Correct certificates of families are accepted, and their statements say what they prove."""

import gc
import json
import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from fractions import Fraction
from pathlib import Path

import pytest

from exactl1 import checker
from exactl1.checker import Prepared, Rejected, Statement, verify
from exactl1.checker.family import FamilyStatement
from exactl1.checker.family.run import Run

from ..making import FROZEN, FROZEN_2, FROZEN_3, FROZEN_TILINGS, exact, rings_in, solved, text
from .examples import IRRATIONAL_KINK, KINK, SQRT_2, THIRD, TOUCHING, always_left, leaning_left, roof, tower, wedge
from .forgeries import FALSE, changed, diameters, irrational_kink
from .making import EXAMPLE, FROZEN_FAMILIES, PLAIN, Motion, T, family, root, substituted, value

GREEK = text(EXAMPLE).replace('"t"', '"θ"').replace("t**", "θ**").replace("*t", "*θ").replace("-t", "-θ")
THREE_PROOFS = [leaning_left(*ends, T) for ends in (("0", "1"), ("1", "1"), ("1", SQRT_2), (SQRT_2, "2"))]
ALLOWED = {
    "a kink": KINK,
    "one end written in two ways": irrational_kink(SQRT_2, root("-t**5+4*t**3-4*t", 0, 7)),
    "several proofs of one formula": family("0", "2", roof(T), THREE_PROOFS, diameters(("0", "2", "6-t"))),
    "a formula that is not in lowest terms": changed(KINK, "claims diameter 0 formula", "(-2*t**2+14*t-12)/(2*t-2)"),
    "another formula with the same value at a break point": changed(KINK, "claims diameter 1 formula", "t**2"),
    "integers as ends": always_left(0, 2, T),
    "a pole at an irrational value": tower("0", "2", 2 + 1 / (T**2 - 2) ** 2),
    "poles at the ends of the range": tower("0", "2", 2 + 1 / (T * (2 - T))),
    "no domain at an irrational value": wedge("1", "3/2", (T**2 - 2) ** 2),
    "a tie at one value": always_left("0", "1", 2 - (T - THIRD) ** 2),
    "a constant domain": always_left("-1", "1", THIRD),
}


def test_the_example_of_the_specification():
    statement = verify(text(EXAMPLE), use_gmpy2=False)
    formulas = {"diameter": (("0", "4", "t**2-2*t+5"),)}
    assert statement == FamilyStatement(3, 0, "fractions", parameter="t", range=(0, 4), formulas=formulas)
    assert [getattr(statement, field.name) for field in fields(Statement)[3:]] == [None] * len(fields(Statement)[3:])
    assert {type(end) for end in verify(text(EXAMPLE)).range} == {Fraction}
    assert {pickle.loads(pickle.dumps(statement))} == {statement}


def test_the_statement_in_words():
    assert str(verify(FROZEN_FAMILIES["irrational-end"])).splitlines() == [
        "For every rational value of t with 0 < t < 2, the domain is valid. It has 3 listed points and 0 hole(s).",
        "Its L1 geodesic diameter is:",
        "  -t**2+6 for 0 < t < (the root of t**2-2 between 1 and 2)",
        "  t**2+2 for (the root of t**2-2 between 1 and 2) < t < 2",
        "Checked in exact arithmetic, with gmpy2.",
    ]
    lines = str(verify(text(TOUCHING))).splitlines()
    assert lines[1:6] == [
        "Its L1 geodesic diameter is:",
        "  26 for 0 < t < 1",
        "  20 for t = 1",
        "  26 for 1 < t < 2",
        "Its L1 geodesic radius is:",
    ]


def test_texts_are_written_from_the_values():
    document = changed(
        EXAMPLE, "claims diameter 0", {"from": "-00", "to": "8/2", "formula": "(10*t**0-4*t+2*t**002)/(2)"}
    )
    assert verify(text(document)) == verify(text(EXAMPLE))


@pytest.mark.parametrize("name", FROZEN_FAMILIES)
def test_a_frozen_family_agrees_with_the_solver(name):
    document, statement = json.loads(FROZEN_FAMILIES[name]), verify(FROZEN_FAMILIES[name])
    for claim, entries in statement.formulas.items():
        for start, end, formula in entries:
            if "root" not in start + end:
                t = (2 * Fraction(start) + Fraction(end)) / 3
                solution = solved(rings_in({"domain": substituted(document["domain"], t)}))
                assert value(formula, t) == exact(getattr(solution, claim))


@pytest.mark.parametrize("name", ALLOWED)
def test_what_is_allowed(name):
    assert verify(text(ALLOWED[name])).formulas == verify(text(ALLOWED[name]), use_gmpy2=False).formulas


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_certificate_that_grows_and_moves(name):
    plain = PLAIN[name]
    statement = verify(text(Motion((1, 1), u=(0, 1), d=(2, 1)).family(plain, "9/10", "11/10")))
    assert (statement.vertices, statement.holes) == (sum(map(len, rings_in(plain))), len(plain["domain"]["holes"]))
    for claim, ((_, _, formula),) in statement.formulas.items():
        assert value(formula, Fraction(1)) == Fraction(plain["claims"][claim]) * Fraction(2, 3)
    assert statement.formulas.keys() == plain["claims"].keys()


@pytest.mark.parametrize("use_gmpy2", [False, True])
def test_numbers_beyond_pythons_own_limit(use_gmpy2):
    tiny = f"1/1{'0' * 5000}"
    proof = leaning_left("0", "2", T)
    document = family(
        "0", "2", roof(T), [proof | {"to": tiny}, proof | {"from": tiny, "to": tiny}, proof | {"from": tiny}]
    )
    document["claims"]["diameter"][1]["formula"] = f"6-{tiny}"
    entries = verify(text(document), use_gmpy2=use_gmpy2).formulas["diameter"]
    assert entries[1] == (tiny, tiny, f"5{'9' * 5000}/1{'0' * 5000}")
    with pytest.raises(Rejected) as caught:
        verify(text(changed(document, "claims diameter 1 formula", f"6+{tiny}*t")))
    assert len(str(caught.value)) < 600


def test_progress_names_the_proof():
    reports = []
    verify(text(KINK), report=reports.append)
    assert reports[0] == "proof 1 of 3, domain, height 1 of 2"
    assert reports[-1] == "proof 3 of 3, diameter, step 2 of 2"


def test_runs_do_not_pile_up_while_the_collector_is_paused():
    counts = []

    def count(report):
        if report.endswith("height 1 of 2"):
            counts.append(sum(type(each) is Run for each in gc.get_objects(0)))

    gc.collect(0)
    verify(text(ALLOWED["several proofs of one formula"]), report=count)
    assert max(counts) == 1


def test_threads_check_at_once():
    def verdict(document):
        try:
            return str(verify(text(document)))
        except Rejected as rejection:
            return str(rejection)

    documents = [TOUCHING, IRRATIONAL_KINK, FALSE["one interval passes over a jump"][0]] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(verdict, documents)) == list(map(verdict, documents))


def test_a_prepared_domain_takes_no_family():
    document = ALLOWED["a constant domain"]
    with pytest.raises(Rejected, match="rule 'format'"):
        Prepared(text(document["domain"])).verify(text(document))


@pytest.fixture
def run_copy(tmp_path):
    shutil.copytree(Path(checker.__file__).parent, tmp_path / "checker")

    def run(documents, encoding="utf-8"):
        for number, document in enumerate(documents):
            (tmp_path / str(number)).write_text(text(document), "utf-8")
        command = [sys.executable, "-S", "-m", "checker", *map(str, range(len(documents)))]
        environment = os.environ | {"PYTHONIOENCODING": encoding, "PYTHONPATH": ""}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding=encoding)

    return run


@pytest.mark.parametrize(("encoding", "name"), [("utf-8", "θ"), ("ascii", "\\u03b8")])
def test_a_copy_prints_a_greek_name_in_any_encoding(encoding, name, run_copy):
    run = run_copy([GREEK], encoding)
    assert (run.returncode, run.stderr) == (0, "")
    assert f"  {name}**2-2*{name}+5 for 0 < {name} < 4\nChecked in exact arithmetic, with fractions." in run.stdout


def test_a_copy_checks_plain_certificates_without_the_folder_family(run_copy, tmp_path):
    shutil.rmtree(tmp_path / "checker/family")
    plain = list((FROZEN | FROZEN_2 | FROZEN_3 | FROZEN_TILINGS).values())
    run = run_copy([*plain, EXAMPLE])
    assert run.stdout.count("ACCEPTED") == len(plain)
    assert run.returncode == 2
    assert "ModuleNotFoundError" in run.stderr
