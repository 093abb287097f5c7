"""The result that most tests of pictures draw."""

import pytest

from exactl1 import Domain, solve
from tests.export.samples import HOLE, OUTER


@pytest.fixture(scope="module")
def ring():
    return solve(Domain(OUTER, [HOLE]))
