"""Range.v, the proof of the rules for a range of values. It stands beside its page, outside the library."""

import os
import re

import pytest

from exactl1.errors import InputError
from exactl1.formal.coq import Coq

from .batch import PATIENCE
from .making import AXIOMS_OF_THE_REALS, ROOT

SOURCE = ROOT / "docs" / "reference" / "Range.v"
THEOREMS = [
    "lemma_8",
    "range_theorem",
    "sign_after_is_a_sign",
    "horizon_exists",
    "lemma_9",
    "sweep_sound",
    "sweep_complete",
    "sweep_ends",
    "sweep_decides",
    "swept_certificate_holds",
    "no_change_no_root",
    "one_change_one_root",
    "rational_root",
    "Examples.segment_diameter",
    "Examples.false_claim",
    "Examples.square_root_of_2",
]


@pytest.fixture
def coq():
    """Without Coq the test is skipped, unless EXACTL1_REQUIRE_COQ is set."""
    try:
        return Coq(PATIENCE)
    except InputError as error:
        if os.environ.get("EXACTL1_REQUIRE_COQ") or "is missing" not in str(error):
            raise
        pytest.skip(str(error))


def test_the_theorems_rest_only_on_the_axioms_of_the_reals(coq, tmp_path):
    """One tuple holds all theorems, since each `Print Assumptions` would walk through the real numbers again."""
    audit = f"Definition theorems := ({', '.join(f'@{name}' for name in THEOREMS)}).\nPrint Assumptions theorems.\n"
    copy = tmp_path / SOURCE.name
    copy.write_text(SOURCE.read_text() + audit)
    run = coq.compile(copy, "Range", [], "compiling Range.v")
    assert run.code == 0, run.complaint
    heading, _, entries = run.output.partition("\n")
    assert heading == "Axioms:"
    axioms = set(re.findall(r"^\S+", entries, re.MULTILINE))
    assert axioms and axioms <= set(AXIOMS_OF_THE_REALS)
