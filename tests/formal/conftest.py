import os
import shutil

import pytest

from exactl1.errors import InputError
from exactl1.formal.cache import compiled
from exactl1.formal.coq import Coq
from exactl1.formal.sources import Library

from .batch import PATIENCE


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    """Keep out of the home folder, but let all workers and later runs share one build."""
    if not os.environ.get("EXACTL1_CACHE"):
        monkeypatch.setenv("EXACTL1_CACHE", str(tmp_path_factory.getbasetemp().parent / "exactl1-cache"))


@pytest.fixture
def library(own_cache, tmp_path):
    """The folder of the compiled library. Without Coq the test is skipped, unless EXACTL1_REQUIRE_COQ is set."""
    try:
        if shutil.which("make") is None:
            raise InputError("make is missing")
        return compiled(Coq(PATIENCE), Library(machine_integers=True), tmp_path)
    except InputError as error:
        if os.environ.get("EXACTL1_REQUIRE_COQ") or "is missing" not in str(error):
            raise
        pytest.skip(str(error))
