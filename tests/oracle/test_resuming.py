"""Exit 0 means that the program as it is now has passed, whatever the folder held."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

import exactl1
from exactl1.oracle.cases import Request
from tests.oracle.helpers import lines, shell

FROZEN = Path(__file__).parent / "frozen" / "run"
PASSES = """echo >> starts; echo '{"diameter": 0}'"""


@pytest.fixture
def run(cli, monkeypatch):
    """The command stays the same, while the file that it loads changes."""
    monkeypatch.setattr("exactl1.oracle.picture.can_draw", lambda: False)

    def run(script, *flags, cases=4):
        Path("library").write_text(script)
        Path("starts").write_text("")
        settings = ["--bound", "lower", "--family", "comb", "--family", "atoll", "--vertices", 8, "--cases", cases]
        return cli("stress", "--command", shell(". ./library"), *settings, "--out", "run", *flags)

    return run


@pytest.mark.parametrize("state", ["finished", "killed", "extended"])
def test_stored_passes_do_not_pass_a_changed_program(run, state):
    assert run(f"cat >> given; {PASSES}")[0] == 0
    Path("first").write_text(lines(Path("given"))[0] + "\n")
    if state == "killed":
        Path("run/summary.json").unlink()
        Path("run/results.jsonl").write_text("\n".join(lines(Path("run/results.jsonl"))[:2]) + "\n")
    code, out, _ = run(f"cmp -s - first && exit 7; {PASSES}", cases=6 if state == "extended" else 4)
    assert code == 1
    assert "crash: exit status 7 (comb 1)" in out
    assert [bool(json.loads(line)["failures"]) for line in lines(Path("run/results.jsonl"))][:2] == [True, False]


def test_each_case_is_run_once_unless_the_user_vouches_for_the_program(run):
    run(PASSES)
    assert run(PASSES, cases=6)[0] == 0
    assert len(lines(Path("starts"))) == 6
    assert run(PASSES, "--same-program", cases=9)[0] == 0
    assert len(lines(Path("starts"))) == 3


def test_a_finished_run_follows_the_program_and_keeps_its_old_findings(run):
    assert run("exit 1")[0] == 1
    code, out, _ = run("exit 2")
    assert (code, "exit status 1" in out, "exit status 2 (comb 2, atoll 2)" in out) == (1, False, True)
    assert run(PASSES)[0] == 0
    assert json.loads(Path("run/summary.json").read_text())["findings"] == []
    assert len(list(Path("run/findings").iterdir())) == 2


def test_a_failure_that_was_never_reported_is_not_dropped(run):
    run("exit 1")
    Path("run/summary.json").unlink()
    assert run(PASSES)[0] == 1


@pytest.mark.parametrize("flag", [["--ratio", 2], ["--require", "radius"], ["--persistent"]])
def test_what_is_demanded_must_stay(run, flag):
    run(PASSES)
    code, _, err = run(PASSES, *flag)
    assert code == 2
    assert f"holds a run with the {flag[0][2:]} null" in err


@pytest.mark.parametrize("begun", ["by the first release", "before editions", "with its edition named"])
def test_a_run_keeps_the_cases_that_it_began_with(cli, monkeypatch, begun):
    command = ["stress", "--command", """echo '{"diameter": 0}'""", "--seed", 5, "--no-shrink"]
    monkeypatch.setattr("exactl1.oracle.picture.can_draw", lambda: False)
    if begun == "by the first release":
        shutil.copytree(FROZEN, "stress-1")
    else:
        cli(*command, "--cases", 1, "--edition", 1)
    settings = json.loads(Path("stress-1/run.json").read_text())
    if begun == "before editions":
        assert settings.pop("edition") == 1
        Path("stress-1/run.json").write_text(json.dumps(settings))
    Path("stress-1/summary.json").unlink()
    _, out, err = cli(*command, "--cases", 42)
    assert "cases are already in stress-1" in err
    assert "cases: edition 1, seed 5" in out
    expected = Request(5, settings["families"], edition=1).selection()
    stored = [json.loads(line) for line in lines(Path("stress-1/results.jsonl"))]
    assert [(each["family"], each["seed"]) for each in stored] == [expected.case(k)[:2] for k in range(42)]
    assert "42 of 42 cases are already" in cli(*command, "--cases", 42, "--edition", 1, "--out", "stress-1")[2]
    for flags, setting in [
        (["--family", "maze"], "the families"),
        (["--exclude-family", "maze"], "the families"),
        (["--edition", 2], "the edition 1, not 2"),
        (["--family", "domes"], "other cases (the family domes is newer than edition 1)"),
    ]:
        assert f"holds a run with {setting}" in cli(*command, *flags, "--out", "stress-1")[2]


def test_passes_on_files_that_an_earlier_release_rewrote_are_never_trusted(cli):
    Path("zero.json").write_text('{"outer": [[-0.0, 0], [1, 0], [0, 1]]}')
    command = ["stress", "zero.json", "--command", shell(". ./library"), "--bound", "lower", "--out", "run"]
    Path("library").write_text(PASSES)
    assert cli(*command, "--edition", 1)[0] == 0
    settings = json.loads(Path("run/run.json").read_text()) | {"own_cases": "1, digest 0123456789abcdef"}
    del settings["edition"]
    Path("run/run.json").write_text(json.dumps(settings))
    Path("library").write_text(f"grep -qF -- -0.0 && exit 1; {PASSES}")
    assert cli(*command, "--same-program", "--no-shrink")[0] == 1


@pytest.mark.parametrize("out", [[], ["--out", "stress-1"]])
def test_a_run_that_another_release_began_is_resumed_and_names_both(cli, monkeypatch, out):
    command = ["stress", "--command", shell(PASSES), "--bound", "lower", "--family", "comb", *out]
    with monkeypatch.context() as earlier:
        earlier.setattr("exactl1.oracle.settings.__version__", "0.0.7")
        assert cli(*command, "--cases", 2)[0] == 0
    Path("stress-1/summary.json").unlink()
    code, _, err = cli(*command, "--cases", 3)
    assert code == 0
    assert "2 of 3 cases are already in stress-1" in err
    assert json.loads(Path("stress-1/run.json").read_text())["exactl1_version"] == "0.0.7"
    assert json.loads(Path("stress-1/summary.json").read_text())["exactl1_version"] == exactl1.__version__


def test_named_families_are_not_taken_for_the_default(cli):
    command = ["stress", "--command", shell(PASSES), "--bound", "lower", "--cases", 1, "--out", "run"]
    assert cli(*command, "--family", "maze")[0] == 0
    assert "holds a run with the families" in cli(*command)[2]


def test_junit_has_a_test_for_each_case(run, cli):
    script = f"""grep -qF '"holes": []' || {{ printf '<a & \\001\\377' >&2; exit 1; }}; {PASSES}"""
    assert run(script, "--junit", "run/junit.xml")[0] == 1
    suite = ElementTree.parse("run/junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("4", "2")
    assert [(case.get("classname"), len(case)) for case in suite] == [("comb", 0), ("atoll", 1)] * 2
    times = [float(case.get("time")) for case in suite]
    assert min(times) > 0 and float(suite.get("time")) == pytest.approx(sum(times), abs=1e-5)
    assert "<a & " in suite[1][0].text
    assert "replay: sh run/findings/1-crash-exit-status-1/replay.sh" in suite[1][0].text
    replay = ["--replay", "run/findings/1-crash-exit-status-1", "--junit", "replay.xml", "--bound", "lower"]
    assert cli("stress", "--command", shell(PASSES), *replay)[0] == 0
    totals = ElementTree.parse("replay.xml").getroot().attrib
    assert float(totals.pop("time")) > 0
    assert totals == {"tests": "1", "failures": "0", "errors": "0"}
    assert run(PASSES, "--junit", "absent/junit.xml")[0] == 2
    assert not lines(Path("starts"))
