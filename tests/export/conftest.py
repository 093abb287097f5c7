"""The results that most tests of pictures draw."""

import pytest

from exactl1 import Domain, envelope, solve
from tests.export.samples import BOX, COURTYARD, HOLE, OUTER


@pytest.fixture(scope="module")
def ring():
    return solve(Domain(OUTER, [HOLE]))


@pytest.fixture(scope="session")
def box():
    return envelope(BOX)


@pytest.fixture(scope="session")
def courtyard():
    return envelope(COURTYARD, at_most=27, check=False)
