import pytest

from exactl1.oracle import stress
from tests.oracle.zoo import ZOO
from tests.oracle.zoo.catching import catches
from tests.oracle.zoo.expected import LIKELIEST_FAMILY
from tests.oracle.zoo.kit import Program, answer_for, right_answer, rings_of
from tests.oracle.zoo.visibility import Graph, answer_by

SLOW = {"grid_cell_holds_16_edges"}


@pytest.mark.parametrize("name", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in ZOO])
def test_the_default_cases_catch_it_on_four_seeds_of_five(name):
    caught = 0
    for seed in range(5):
        caught += any(catches(ZOO[name], seed, first_family=LIKELIEST_FAMILY[name]))
        if caught == 4:
            break
    assert caught == 4


def test_no_program_has_gone_missing():
    assert ZOO.keys() == LIKELIEST_FAMILY.keys()


def test_what_the_programs_share_has_no_fault():
    def by_visibility(problem):
        return answer_by(problem, Graph)

    def mirrored(problem):
        return answer_for(problem, [[(y, x) for x, y in ring] for ring in rings_of(problem)])

    for run in (by_visibility, mirrored):
        assert not any(catches(Program(run, "none", "correct"), 0))


def test_spoiled_input_is_no_catch():
    square = {"outer": [[0, 0], [2, 0], [2, 2], [0, 2]], "holes": []}
    bow_tie = [(0, 0), (3, 3), (3, 0), (0, 2)]
    assert answer_for(square, [bow_tie]) == right_answer(square) == {"diameter": 4, "radius": 2}


def test_stress_finds_the_same_cases_wrong():
    program = ZOO["no_shared_vertex"]
    report = stress(program.run, shrink=False, timeout=None)
    assert {finding.kind for finding in report.findings} == {"wrong"}
    assert report.failed == len(list(catches(program, 0)))
