"""Lets the pickles of earlier releases load, although they name modules that have moved since.

A pickle stores a class as the path of its module and its name. For each path that is gone, a stand-in module hands out
the class from where it lives now. tests/promises/test_pickles.py loads pickles that each release has written.
"""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType

_MOVED: dict[str, dict[str, str | None]] = {
    "exactl1.corridors": {},
    "exactl1.corridors.hourglass": {"Corridor": "exactl1.paper.corridors"},
    "exactl1.corridors.inlets": {"Inlet": "exactl1.paper.corridors", "Pocket": "exactl1.paper.corridors"},
    "exactl1.corridors.ocean": {"CombinedSet": None},
    "exactl1.corridors.structure": {"Structure": "exactl1.paper.structure", "Combined": None},
    "exactl1.domain.grid": {"Grid": None, "GridCell": None},
    "exactl1.exact.box": {"Box": "exactl1.exact.convex"},
    "exactl1.formats.counted": {"_pol_place": "exactl1.formats.pol"},
    "exactl1.oracle.running": {},
    "exactl1.oracle.running.function": dict.fromkeys(("Finding", "StressReport"), "exactl1.oracle.stress_function"),
}
"""For each former module, the present module of each class. None marks a class that only served in a cache.

A former package needs an entry too, or its modules cannot be imported.
"""


class _Discarded:
    """Stands for any object in a cache that its owner drops when it is loaded."""

    def __new__(cls, *arguments: object) -> "_Discarded":
        return super().__new__(cls)

    def __setstate__(self, state: object) -> None:
        pass


def add_former_modules() -> None:
    for path in _MOVED:
        module = ModuleType(path)
        vars(module)["__getattr__"] = partial(_present_class, path)
        sys.modules[path] = module


def _present_class(path: str, name: str) -> object:
    if name not in _MOVED[path]:
        raise AttributeError(f"module {path!r} has no attribute {name!r}")
    home = _MOVED[path][name]
    return _Discarded if home is None else getattr(import_module(home), name)
