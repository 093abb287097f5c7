"""The command `family`, and what the other commands do with a family's file or certificate."""

import csv
import json
import shlex
import sys
from pathlib import Path

import pytest
import sympy

from exactl1.cli.main import main
from exactl1.cli.parser import GROUPS, build_parser
from tests.parametric.samples import FAMILIES, T, answer, as_file, latch

KINK = as_file("kink")
MEMBER = {"outer": [[0, 0], [4, 0], ["1/3", 2]]}
"""That of the kink at t = 1/3. Its diameter is 17/3."""


def write(name, value):
    Path(name).write_text(json.dumps(value))


def read(texts):
    return {key: text and sympy.sympify(text) for key, text in texts.items()}


@pytest.fixture
def run(run):
    write("kink.json", KINK)
    write("member.json", MEMBER)
    answer("kink").certificate.save("kink.cert.json")
    return run


def test_the_answer_in_words_and_the_saved_certificate(run):
    write("cube.json", as_file("cube root"))
    code, output, messages = run("family cube.json --set t=1")
    assert (code, messages) == (0, "")
    assert output.splitlines() == [
        "diameter     6 - t**3  for 0 < t <= t_1",
        "             t**3 + 2  for t_1 < t < 2",
        "radius       3 - t**3/2  for 0 < t <= t_1",
        "             t**3/2 + 1  for t_1 < t < 2",
        "where        t_1 = CRootOf(x**3 - 2, 0) ~ 1.25992104989",
        "jumps        none",
        "limits       as t -> 0: diameter 6, radius 3",
        "             as t -> 2: diameter 10, radius 5",
        "member       diameter 5 at t = 1",
        "             radius 5/2 = 2.5 at t = 1",
        "checker      accepted",
        "certificate  cube.family.cert.json",
    ]
    assert json.loads(Path("cube.family.cert.json").read_text())["range"] == ["0", "2"]
    assert run("check cube.family.cert.json --domain cube.json")[0] == 0


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("contact at one value", "the diameter at t = 1/2: 20 just before, 17 there, 20 just after"),
        ("contact ends at a root", "the diameter at t = sqrt(5): 17 just before, 20 just after"),
        ("contact begins", "17  for 5 <= t < 21/4"),
        ("pole at an end", "as t -> 0: diameter infinity, radius infinity"),
    ],
)
def test_jumps_and_limits_in_words(run, name, line):
    code, output, _ = run("family - --no-save --no-check", json.dumps(as_file(name)).encode())
    assert code == 0
    assert line in output
    assert output.splitlines()[-1].split() == ["checker", "not", "run"]


def test_roots_are_numbered_by_their_size(run):
    """The radius of the latch breaks where the spike is at 9/2, and the diameter only at 5."""
    outer = [[str(c) for c in p] for p in latch((6, T**3), 0, 0)[0]]
    write("latch.json", KINK | {"outer": outer, "range": ["1.6", "1.8"]})
    assert "t_1 = CRootOf(2*x**3 - 9, 0) ~ 1.65" in run("family latch.json")[1]


@pytest.mark.parametrize("name", ["cube root", "pole at an end", "contact ends at a root", "contact ends"])
def test_sympy_reads_the_json(run, name):
    found, result = json.loads(run("family - --json", json.dumps(as_file(name)).encode())[1]), answer(name)
    assert tuple(map(sympy.sympify, found["range"])) == FAMILIES[name][3]
    for claim in "diameter", "radius":
        assert tuple(map(read, found[claim])) == result.stretches[claim]
        assert tuple(map(sympy.sympify, found["limits"][claim])) == result.limits[claim]
        assert sympy.sympify(found["piecewise"][claim]) == getattr(result, claim)
        assert tuple(map(read, found["jumps"][claim])) == result.jumps[claim]


@pytest.mark.parametrize("name", ["E", "beta", "lambda", "id", "x", "ε", "w_1"])
def test_sympy_reads_a_formula_whatever_the_parameter_is_called(run, name):
    write("named.json", KINK | {"parameter": name, "outer": [[0, 0], [4, 0], [name, 2]]})
    first, _ = json.loads(run("family named.json --json")[1])["diameter"]
    assert sympy.sympify(first["formula"]) == 6 - sympy.Symbol(name)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MEMBER, "'parameter'"),
        (MEMBER | {"parameter": "t"}, "'range'"),
        (KINK | {"parameter": 7}, "'parameter': expected a name"),
        (KINK | {"range": [0]}, "'range' must be a list of two numbers"),
        (KINK | {"range": [0, "t"]}, "range"),
        (KINK | {"outer": [[0, 0], [4, 0], ["2t", 2]]}, "the outer ring, point 3: in '2t', an operator is missing"),
        ([KINK, KINK], "holds several values"),
    ],
)
def test_a_bad_file_is_named_with_the_cause(run, content, message):
    Path("bad.json").write_text("\n".join(map(json.dumps, content if isinstance(content, list) else [content])))
    code, output, messages = run("family bad.json")
    assert (code, output) == (2, "")
    assert messages.startswith("exactl1: bad.json: ")
    assert message in messages
    assert not Path("bad.family.cert.json").exists()


ON_A_DOMAIN = [
    "solve {} --no-save",
    "diameter {} --all --no-save",
    "center {} --no-save",
    "envelope {} --no-save",
    "distance {} 0,0 1/3,2",
    "eccentricity {} 0,0",
    "validate {}",
    "structure {}",
    "export {}",
    "compare {} answer.json",
]


@pytest.mark.parametrize("command", ON_A_DOMAIN)
def test_a_member_is_an_ordinary_domain(run, command):
    write("answer.json", {"diameter": "17/3"})
    code, output, messages = run(command.format("kink.json --set t=1/3"))
    assert (code, output, messages) == (0, run(command.format("member.json"))[1], "")
    code, output, messages = run(command.format("kink.json"))
    assert (code, output) == (2, "")
    assert "this is a family of domains: choose a member with --set t=VALUE" in messages


def test_every_command_that_reads_a_file_has_the_flag():
    (commands,) = (action.choices for action in build_parser()._actions if action.choices)
    without = {name for name, parser in commands.items() if "--set" not in parser._option_string_actions}
    assert without == {"generate"}
    assert len(commands) == sum(map(len, GROUPS.values()))


def test_campaigns_take_a_member(run):
    assert run("batch kink.json --set t=1/3 -o table.csv")[0] == 0
    assert [row["diameter"] for row in csv.DictReader(Path("table.csv").read_text("utf-8-sig").splitlines())] == [
        "17/3"
    ]
    assert run("corpus kink.json --set t=1/2 -o cases.jsonl")[0] == 0
    assert '"11/2"' in Path("cases.jsonl").read_text()
    program = shlex.join([sys.executable, "-S", "-c", 'print(\'{"diameter": "17/3"}\')'])
    for value, code in ("1/3", 0), ("1/2", 1):
        assert main(["stress", "kink.json", "--set", f"t={value}", "--command", program, "--out", f"run{code}"]) == code


def test_a_batch_is_not_resumed_with_the_answer_of_another_member(run):
    for value, diameter in ("1/3", "17/3"), ("1/2", "11/2"):
        run(f"batch kink.json --set t={value} -o table.csv")
        assert diameter in Path("table.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("kink.json --set t=4", "t = 4 is not in the family's range, which is 0 < t < 4"),
        ("kink.json --set s=1", "--set names 's', but the family's parameter is t"),
        ("member.json --set t=1", "--set does not apply to a file that holds no family"),
    ],
)
def test_a_bad_setting(run, arguments, message):
    code, output, messages = run(f"solve {arguments}")
    assert (code, output) == (2, "")
    assert message in messages


@pytest.mark.parametrize(
    ("setting", "message"), [("1/3", "write NAME=VALUE"), ("t=x", "'x'"), ("s=1 --set t=1", "only once")]
)
def test_a_malformed_setting(run, capsys, setting, message):
    with pytest.raises(SystemExit, match="2"):
        run(f"solve kink.json --set {setting}")
    assert message in capsys.readouterr().err


def test_a_single_domain_may_still_have_a_key_called_parameter(run):
    write("tagged.json", MEMBER | {"parameter": {"seed": 1}, "range": "wide"})
    assert run("diameter tagged.json")[1].startswith("diameter     17/3")


@pytest.mark.parametrize("value", ["1/3", "2"], ids=["in an interval", "at a break"])
def test_a_certificate_holds_the_plain_one_of_each_member(run, value):
    diameter = str((6 - T).subs(T, sympy.Rational(value)))
    assert f"diameter is {diameter}" in run(f"check kink.cert.json --set t={value} --domain kink.json")[1]
    assert f"D = {diameter}" in run(f"explain kink.cert.json --set t={value}")[1]
    assert f'"{diameter}"' in run(f"export kink.cert.json --set t={value}")[1]


@pytest.mark.parametrize(
    ("family", "code"),
    [
        (KINK | {"outer": [["2*s/2", 2], [4, 0], [0, 0], [0, 0]], "parameter": "s"}, 0),
        (KINK | {"range": [1, 3]}, 0),
        (KINK | {"range": [0, 5]}, 1),
        (KINK | {"outer": [[0, 0], [4, 0], ["4-t", 2]]}, 1),
        (KINK | {"holes": [[["t/2", "1/2"], [2, "1/4"], [2, "1/2"]]]}, 1),
        (MEMBER, 1),
    ],
    ids=["written otherwise", "a part of the range", "a wider range", "mirrored", "with a hole", "a member"],
)
def test_check_compares_the_family(run, family, code):
    write("meant.json", family)
    assert run("check kink.cert.json --domain meant.json")[0] == code


def test_a_family_that_does_not_move_is_its_only_member(run):
    write("still.json", KINK | MEMBER)
    assert run("family still.json -o still.cert.json")[0] == 0
    codes = [run(f"check still.cert.json --domain {name}.json")[0] for name in ("still", "member", "ring", "kink")]
    assert codes == [0, 0, 1, 1]


def test_a_plain_certificate_is_about_one_member(run):
    run("solve member.json -o member.cert.json")
    assert run("check member.cert.json --domain kink.json --set t=1/3")[0] == 0
    assert run("check member.cert.json --domain kink.json --set t=1/2")[0] == 1
    assert run("check member.cert.json --domain kink.json")[0] == 2
    assert run("explain member.cert.json --set t=1/3")[0] == 2


@pytest.mark.parametrize("command", ["check", "explain", "plot -o p.tex", "explain --set t=3", "formalize --set t=3"])
def test_a_forged_family_is_rejected_even_for_a_true_member(run, command):
    Path("forged.json").write_text(answer("kink").certificate.text.replace('"-t+6"', '"-t+7"'))
    code, output, messages = run(f"{command} forged.json")
    assert code == 1
    assert "rule 'pair'" in output + messages


def test_a_family_is_recognised_even_if_its_keys_are_escaped(run):
    text = answer("kink").certificate.text.replace('"parameter"', r'"p\u0061rameter"')
    Path("escaped.json").write_text(text)
    assert "The diameter is 6 - t for" in run("explain escaped.json")[1]


def test_formalize_takes_single_domains_only(run):
    code, output, messages = run("formalize kink.cert.json")
    assert (code, output) == (2, "")
    assert "single domains only" in messages


def test_plot_draws_the_family_or_a_member(run):
    for arguments in "kink.json -o file.tex", "kink.cert.json -o proof.tex", "kink.json --set t=1/3 -o one.tex":
        assert run(f"plot {arguments}")[0] == 0
    run("plot member.json -o member.tex")
    assert Path("file.tex").read_text() == Path("proof.tex").read_text() != Path("one.tex").read_text()
    assert Path("one.tex").read_text() == Path("member.tex").read_text()
    code, _, messages = run("plot kink.json --all --scale 2 -o no.tex")
    assert code == 2
    assert "these flags need --set to choose a member: --all, --scale" in messages
