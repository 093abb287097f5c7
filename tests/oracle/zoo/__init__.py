"""Faulty programs, as test material for the generated cases. Importing a module here enters its programs in `ZOO`.

Each reports only the diameter and the radius, has one fault, and is otherwise exact. Many were suggested by a bug
report for a geometry library, which the docstring links; none runs that library's code. Models wrote the 42 programs of
the modules `blind_*` without sight of the cases.
"""

import importlib
import pkgutil

from tests.oracle.zoo.kit import ZOO

for _module in pkgutil.iter_modules(__path__):
    if _module.name not in ("kit", "catching", "expected", "test_zoo"):
        importlib.import_module(f"{__name__}.{_module.name}")

__all__ = ["ZOO"]
