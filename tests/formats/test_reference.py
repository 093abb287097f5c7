"""The examples of docs/formats.md are what that page says they are."""

import re
from pathlib import Path

from exactl1 import Domain
from tests.formats.samples import read

PAGE = Path(__file__).parents[2] / "docs" / "formats.md"
OUTER, HOLE = [(0, 0), (9, 0), (0, 9)], [(1, 1), (2, 1), (1, 2)]


def test_each_example_is_the_triangle():
    examples = re.findall(r"(?ms)^```(?:json|text)\n(.*?)^```", PAGE.read_text(encoding="utf-8"))
    assert len(examples) == 8
    assert {read(example) for example in examples} == {Domain(OUTER), Domain(OUTER, [HOLE])}
