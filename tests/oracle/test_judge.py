import io
import json
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from gmpy2 import mpq

from exactl1 import Domain, InputError
from exactl1.oracle import assert_agrees
from exactl1.oracle.answer import to_answer
from exactl1.oracle.judge import compare
from exactl1.oracle.tolerance import Tolerance
from tests.shapes import KNOWN, known

# A U with arms 10 long. From tip to tip is 9 + 3 + 9; the center is (3/2, 1).
U = [(0, 0), (3, 0), (3, 10), (2, 10), (2, 1), (1, 1), (1, 10), (0, 10)]
SQUARE = Domain([(0, 0), (2, 0), (2, 2), (0, 2)])


def distance(p, q, value):
    return {"distances": [{"from": p, "to": q, "distance": value}]}


@pytest.fixture
def judge(cli):
    def run(answer, *flags):
        Path("u.json").write_text(json.dumps({"outer": U}))
        Path("answer.json").write_text(answer if isinstance(answer, str) else json.dumps(answer))
        return cli("compare", "u.json", "answer.json", *flags)

    return run


@pytest.mark.parametrize(
    "answer",
    [
        {"diameter": 21, "radius": "21/2", "pair": [[0, 10], [3, 10]], "center": ["1.5", 1], "note": "mine"},
        {"diameter": 21.00000000001},
        {"pair": [[3, 10], [0, 10]]},
        distance([0.5, 2], [2.5, 2], 4),
        distance([1, 1], [1, 1], 0),
        {"eccentricities": [{"from": [0, 0], "eccentricity": 13}, {"from": [1.5, 1], "eccentricity": "21/2"}]},
        {"center": [1.5, 1], "farthest": [3, 10]},
        {"center": [1.5, 1], "farthest": "the left tip", "eccentricity": 0},
    ],
)
def test_agreement(judge, answer):
    code, out, _ = judge(answer)
    assert code == 0
    assert "WRONG" not in out


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        ({"diameter": 20.999999, "radius": 10.5}, "too small"),
        ({"diameter": 21, "radius": 10.500001}, "too large"),
        ({"diameter": -21}, "too small"),
        ({"diameter": 21, "pair": [[0, 10], [2, 10]]}, "too close"),
        ({"radius": 10.5, "center": [1.5, 0]}, "too eccentric"),
        ({"center": [1.5, 1.001]}, "outside the domain"),
        ({"center": ["1e900", 0]}, "outside the domain"),
        (distance([0.5, 2], [2.5, 2], 2), "too small"),
        (distance([0.5, 2], [1.5, 2], 1), "outside the domain"),
        ('{"diameter": 1e999}', "too large"),
        *(
            (text % bad, "not finite")
            for bad in ["NaN", "Infinity", "-Infinity", "null", '"nan"', '"-inf"']
            for text in ['{"radius": 10.5, "diameter": %s}', '{"center": [%s, 1]}']
        ),
        ({"eccentricities": [{"from": [0, 0], "eccentricity": 12}]}, "too small"),
        ({"eccentricities": [{"from": [1.5, 5], "eccentricity": 12}]}, "outside the domain"),
        ({"eccentricities": [{"from": [0, 0], "eccentricity": 13, "farthest": [0, 10]}]}, "too close"),
        ({"center": [1.5, 1], "farthest": [2, 10]}, "too close"),
        ({"distance": 2, "path": [[0, 0], [0, 1], [0, 0], [0, 2]]}, "has another length"),
        ({"eccentricity": 13, "farthest": [3, 10], "path": [[0, 0], [3, 10]]}, "leaves the domain"),
        ({"points": [[0, 0], [0, 1]], "matrix": [[0, 1], [2, 0]]}, "too large"),
        ({"pair": None}, "not finite"),
        (distance([0, 0], [0, 1], math.nan), "not finite"),
    ],
)
def test_disagreement(judge, answer, fault):
    code, out, _ = judge(answer, "--json")
    report = json.loads(out)
    assert (code, report["agrees"]) == (1, False)
    assert [check["fault"] for check in report["checks"] if not check["agrees"]] == [fault]
    assert fault in judge(answer)[1]


@pytest.mark.parametrize("answer", [{}, {"distances": []}, {"diamter": 21}])
def test_nothing_to_judge_never_passes(judge, answer):
    code, out, _ = judge(answer, "--atol", 100)
    assert code == 1
    assert "nothing to judge" in out


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("", "empty"),
        ("21", "must be an object"),
        ('{"diameter": 21} done', "line 1, column 18, before 'done'"),
        ('{"diameter": 0, "diameter": 21}', "'diameter' twice"),
        ('{"diameter": true}', "diameter in the answer: expected a number"),
        ('{"diameter": "about 21"}', "is not a number"),
        ('{"center": "11"}', "expected a point"),
        ('{"pair": [[0, 10]]}', "expected two points"),
        ('{"distances": [[0, 1]]}', "distances[0] in the answer"),
        ('{"distances": 3}', "must be a list"),
        ('{"eccentricities": [{"from": [0, 0]}]}', "eccentricities[0] in the answer"),
        ('{"points": [[0, 0], [0, 1]], "matrix": [[0, 1]]}', "a row and a column for each"),
        pytest.param("[" * 100_000, "the answer is n", id="deep"),
    ],
)
def test_unreadable_answers(judge, answer, message):
    code, _, err = judge(answer)
    assert code == 2
    assert message in err


def test_errors_are_exact(judge):
    answer = '{"diameter": 21.000000000000000000000000000001}'
    assert json.loads(judge(answer, "--json")[1])["checks"][0]["error"] == f"1/{10**30}"
    assert judge(answer, "--rtol", 0, "--atol", "1e-30")[0] == 0
    assert judge(answer, "--rtol", 0, "--atol", "0.999999999999999999999e-30")[0] == 1
    assert judge({"diameter": 22}, "--rtol", "1/21")[0] == 0
    assert judge({"diameter": 22}, "--rtol", "1/22")[0] == 1


@pytest.mark.parametrize("flags", [("--rtol", "-1"), ("--atol", "nan"), ("--rtol", "inf")])
def test_bad_tolerances(judge, flags):
    assert judge({"diameter": 21}, *flags)[0] == 2


def test_a_point_just_outside_counts_as_inside_and_the_report_says_so(judge):
    answer = {"center": [1.5, 1.0000000000001]}
    code, out, _ = judge(answer)
    assert code == 0
    assert "outside the domain by 1e-13, within the tolerance, and counts as inside" in out
    assert judge(answer, "--rtol", 0)[0] == 1


def test_answer_on_standard_input(cli, judge, monkeypatch):
    judge({})
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b'{"diameter": 21}')))
    assert cli("compare", "u.json", "-")[0] == 0
    assert cli("compare", "-", "-")[0] == 2


@pytest.mark.parametrize(
    ("command", "judged"),
    [
        (["solve"], "diameter pair radius center farthest"),
        (["solve", "--all"], "diameter pair radius center farthest centers"),
        (["center", "--all"], "radius center farthest centers"),
        (["distance", "--points", "points.csv"], "matrix[0][0] matrix[0][1] matrix[1][0] matrix[1][1]"),
        (["diameter"], "diameter pair"),
        (["center"], "radius center farthest"),
        (["distance", "1/3,2", "2.5,7"], "distance path"),
        (["distance", "1,1", "1,1"], "distance path"),
        (["eccentricity", "1/3,2"], "eccentricity farthest path"),
    ],
)
def test_what_our_own_commands_print_is_an_answer(cli, judge, command, judged):
    judge({})
    Path("points.csv").write_text("name,x,y\nleft,0,10\nright,3,9.5\n")
    code, out, _ = judge(cli(command[0], "u.json", *command[1:], "--json")[1], "--rtol", 0, "--json")
    assert code == 0
    assert [check["name"] for check in json.loads(out)["checks"]] == judged.split()


def test_keys_that_are_not_judged_are_named_once(judge):
    entry = {"from": [0, 0], "to": [0, 1], "distance": 1, "route": [], "path": None}
    answer = {"seconds": 1, "distances": [entry, entry], "\x1b[2J": 0}
    code, out, _ = judge(answer)
    assert code == 0
    assert out.splitlines()[2] == r"not judged: 'seconds', '\x1b[2J', 'distances[].route', 'distances[].path'"
    assert json.loads(judge(answer, "--json")[1])["not_judged"][0] == "seconds"


def test_a_required_key_must_be_there(judge):
    assert judge({"diameter": 21}, "--require", "diameter")[0] == 0
    assert "WRONG  radius: missing" in judge({"diameter": 21}, "--require", "radius")[1]
    assert judge({"diameter": 21}, "--require", "area")[0] == 2
    bare = {"from": [0, 0], "to": [0, 1], "distance": 1}
    answer = {"distances": [bare | {"path": [[0, 0], [0, 1]]}, bare]}
    assert "WRONG  distances[1].path: missing" in judge(answer, "--require", "path")[1]


def test_an_oversized_answer_is_refused_and_not_cut_short(judge):
    code, _, err = judge('{"diameter": 21}' + " " * 2**27 + "and more")
    assert code == 2
    assert "larger than the limit of 128 MiB" in err


def test_every_witness_is_as_good_as_ours():
    assert_agrees(SQUARE, {"pair": [(0, 0), (2, 2)]}, rtol=0)
    assert_agrees(SQUARE, {"pair": [(2, 0), (0, 2)]}, rtol=0)
    for center in [(1, 1), (2, 0)]:  # a rectangle at 45 degrees has a segment of centers
        assert_agrees(Domain([(0, 0), (2, 2), (3, 1), (1, -1)]), {"center": center, "radius": 2}, rtol=0)


@pytest.mark.parametrize(
    ("pieces", "fault"),
    [
        ([[(1, 1), (2, 0)]], None),
        ([[(2, 0), (1.5, 0.5)], [(1, 1 + 1e-12), (1.5, 0.5)]], None),
        ([[(1, 1)], [(2, 0)]], "too few"),
        ([[(1, 1), (1.5, 0.5)], [(1.501, 0.499), (2, 0)]], "too few"),
        ([], "too few"),
        ([[(1, 1), (2, 0)], [(1, 0)]], "too many"),
        ([[(1, 1), (2, 0), (1.501, 0.501)]], "too many"),
        ([[(1, 1), (2, None)]], "not finite"),
    ],
)
def test_the_set_of_all_centers_is_judged_as_a_set(pieces, fault):
    rectangle = Domain([(0, 0), (2, 2), (3, 1), (1, -1)])
    report = compare(rectangle, to_answer({"centers": pieces}), Tolerance.of("1e-9", 0))
    assert [verdict.fault for verdict in report.verdicts] == [fault]


def test_far_from_the_origin_a_rounded_center_passes_and_a_wrong_one_does_not():
    far = 2**40
    domain = Domain([(far, 0), (far + Fraction(2, 3), 0), (far + Fraction(2, 3), 1), (far, 1)])
    assert_agrees(domain, {"center": (far + 1 / 3, 0.5)})
    with pytest.raises(AssertionError, match="too eccentric"):
        assert_agrees(domain, {"center": (far + 0.35, 0.5)})


def thin_wall(width):
    return Domain([(0, 0), (1 + width, 0), (1 + width, 10), (1, 10), (1, 1), (1 - width, 1), (1 - width, 10), (0, 10)])


@pytest.mark.parametrize("x", [1 - Fraction(2, 10**20), 1 - Fraction(3, 10**20)], ids=["in the wall", "beyond it"])
def test_rounding_may_carry_a_witness_through_a_thin_wall(x):
    domain = thin_wall(Fraction(3, 10**20))
    assert_agrees(domain, {"pair": [(x, 10), (0, 10)]})
    with pytest.raises(AssertionError, match="too close"):
        assert_agrees(domain, {"pair": [(x, 10), (0, 10)]}, rtol="1e-22", atol="1e-19")


@pytest.mark.parametrize("x", ["1", "0.99999999999999999999", "0.9999999999999"])
def test_the_tolerance_does_not_excuse_a_path_through_a_thin_wall(x):
    width = Fraction(1, 10**12)
    assert_agrees(thin_wall(width), distance((x, 10), (0, 10), 19))
    with pytest.raises(AssertionError, match="too small"):
        assert_agrees(thin_wall(width), distance((x, 10), (0, 10), 1))


def test_a_query_gets_no_allowance_for_rounding():
    far = mpq(2**50)
    domain, query = Domain([(far, 0), (far + 8, 0), (far, 8)]), ((far, mpq(0)), (far + 8, mpq(0)))
    answer, tolerance = to_answer(distance((far + mpq(1, 100), 0), query[1], 7.5)), Tolerance.of("1e-9", 0)
    assert compare(domain, answer, tolerance).agrees
    assert not compare(domain, answer, tolerance, [query]).agrees


@pytest.mark.parametrize(("length", "agrees"), [(0, False), (8, True)])
def test_a_roughly_echoed_query_is_judged_for_its_own_ends(length, agrees):
    """So far from the origin, every point of the domain is within the relative tolerance of every other."""
    far = mpq(2**40)
    domain, query = Domain([(far, 0), (far + 8, 0), (far, 8)]), ((far, mpq(0)), (far + 8, mpq(0)))
    answer = to_answer(distance(query[0], query[0], length))
    assert compare(domain, answer, Tolerance.of("1e-9", 0), [query]).agrees == agrees


@pytest.mark.parametrize("name", sorted(KNOWN)[::8])
def test_known_answers_pass_as_doubles(name):
    def doubles(value):
        return [doubles(item) for item in value] if isinstance(value, list) else float(Fraction(value))

    case = KNOWN[name]
    distances = [
        {key: doubles(entry[key]) for key in ("from", "to", "distance")} for entry in case.get("distances", [])
    ]
    assert_agrees(known(name), {key: doubles(case[key]) for key in ("diameter", "radius")} | {"distances": distances})


def test_the_assertion_names_only_what_is_wrong():
    with pytest.raises(AssertionError) as failure:
        assert_agrees(Domain(U), {"diameter": Decimal(21), "radius": 10.0})
    assert str(failure.value) == (
        "the answer disagrees with the exact one in 1 of 2, on <Domain: 8 vertices, 0 holes>\n"
        "WRONG  radius: too small: the answer is 10, the exact value is 21/2 ~ 10.5 (error 0.5, allowed 1.05e-8)"
    )


def test_the_assertion_takes_numpy_values():
    numpy = pytest.importorskip("numpy")
    assert_agrees(SQUARE, {"diameter": numpy.float32(4), "pair": numpy.array([[0, 0], [2, 2]])})
    for answer in [{"radius": numpy.float64("nan")}, {"radius": math.inf}, {}]:
        with pytest.raises(AssertionError):
            assert_agrees(SQUARE, answer)


def test_the_assertion_refuses_swapped_arguments():
    with pytest.raises(InputError, match="a Domain and then the answer"):
        assert_agrees({"diameter": 4}, SQUARE)


@pytest.mark.parametrize("key", ["Diameter", "centre", "distance", "pairs", "eccentricites"])
def test_a_misspelt_key_does_not_pass_unjudged(key):
    with pytest.raises(InputError, match=f"'{key}' in the answer would not be judged"):
        assert_agrees(SQUARE, {"radius": 2, key: 1})
    assert_agrees(SQUARE, {"radius": 2, "perimeter": 8, "parameter": 1, "diameter_time": 0})


def test_exact_points_far_from_the_origin_excuse_no_large_error():
    far = 2**50
    square = Domain([(far, far), (far + 4, far), (far + 4, far + 4), (far, far + 4)])
    for answer in [
        distance((far, far), (far + 4, far), 3.99),
        {"pair": [(far, far), (far + 4, far)]},
        {"center": (far + 2, far)},
    ]:
        with pytest.raises(AssertionError, match="WRONG"):
            assert_agrees(square, answer)
    report = compare(square, to_answer({"center": (far + 2, far + 2.25)}), Tolerance.of("1e-9", 0))
    assert report.agrees
    assert "only by the allowance" in str(report)
