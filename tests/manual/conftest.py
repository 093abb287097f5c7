import shutil

import pytest

from tests.formal.conftest import library, own_cache

from .markdown import ROOT

__all__ = ["library", "own_cache"]  # the examples share the compiled Coq library of the formal tests


@pytest.fixture
def enter_new_folder(tmp_path_factory, monkeypatch):
    """A function that changes to a new folder, which holds the files that examples may read."""

    def enter():
        folder = tmp_path_factory.mktemp("example")
        for name in ("docs/examples", "certificates"):
            shutil.copytree(ROOT / name, folder / name)
        monkeypatch.chdir(folder)

    return enter
