"""The examples in the docstrings.

Those that the Python reference shows get only the imports that it names. Others get the names of their module.
"""

import doctest
import importlib

import pytest

from docs.generate_reference import IMPORTS_OF_EXAMPLES, PUBLIC

from .markdown import ROOT
from .runner import needs_coq, run_doctest

SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path.read_text("utf-8")
    for path in sorted((ROOT / "exactl1").rglob("*.py"))
}
IN_THE_REFERENCE = {
    f"{owner.__module__}.{owner.__name__}" for value in PUBLIC.values() for owner in getattr(value, "__mro__", [value])
}


def calls_coq(source):
    return any(needs_coq(line.strip()) for line in source.splitlines())


@pytest.mark.parametrize(
    "module",
    [
        pytest.param(module, marks=[pytest.mark.slow] if calls_coq(source) else [])
        for module, source in SOURCES.items()
        if ">>> " in source
    ],
)
def test_examples(module, enter_new_folder, request):
    if calls_coq(SOURCES[module]):
        request.getfixturevalue("library")
    tests = [test for test in doctest.DocTestFinder().find(importlib.import_module(module)) if test.examples]
    assert tests
    for test in tests:
        if {test.name, test.name.rpartition(".")[0]} & IN_THE_REFERENCE:
            test.globs = {"__name__": "__main__"}
            exec("\n".join(IMPORTS_OF_EXAMPLES), test.globs)
        enter_new_folder()
        run_doctest(test)
