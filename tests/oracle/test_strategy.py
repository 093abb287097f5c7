import subprocess
import sys

import pytest

import exactl1
from exactl1.domain.domain import decomposition
from exactl1.oracle import domains

hypothesis = pytest.importorskip("hypothesis")
quietly = hypothesis.settings(
    database=None, deadline=None, derandomize=True, max_examples=60, suppress_health_check=list(hypothesis.HealthCheck)
)


@pytest.mark.parametrize("holes", [None, 0, 2])
def test_the_domains_are_as_promised(holes):
    seen = set()

    @quietly
    @hypothesis.given(domains(holes=holes))
    def collect(domain):
        seen.add(domain)

    collect()
    assert len(seen) > 30
    for domain in seen:
        assert holes in (None, len(domain.holes))
        assert holes != 0 or not decomposition(domain).touches
        assert all(float(value) == value for ring in (domain.outer, *domain.holes) for p in ring for value in p)


@pytest.mark.parametrize("family", ["offset", "pockets", "crowd"])
def test_a_failure_is_shrunk_and_printed_ready_to_paste(family):
    @quietly
    @hypothesis.given(domains(families=family))
    def has_no_hole(domain):
        assert not domain.holes

    with pytest.raises(AssertionError) as failure:
        has_no_hole()
    call = failure.value.__notes__[0].partition("has_no_hole")[2]
    small = eval(f"dict{call}", {"Domain": exactl1.Domain})["domain"]
    assert len(small.holes) == 1
    assert small.vertex_count <= 9
    assert all(0 <= value <= 64 and value.denominator == 1 for p in small.outer for value in p)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"families": "mase"}, "no family 'mase'"),
        ({"families": ["comb"], "holes": 1}, "holes must be 0"),
        ({"holes": 1.0}, "holes must be an int"),
        ({"max_vertices": 2}, "from 3 to 1000"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(exactl1.InputError, match=message):
        domains(**arguments)


def test_hypothesis_is_needed_only_when_it_is_used():
    script = "import sys; sys.modules['hypothesis'] = None; import exactl1.oracle; exactl1.oracle.domains()"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert 'InputError: domains needs Hypothesis: run pip install ".[hypothesis]"' in run.stderr
