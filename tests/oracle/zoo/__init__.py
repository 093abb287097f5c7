"""Faulty programs, as test material for the generated cases. Importing a module here enters its programs in `ZOO`."""

import importlib
import pkgutil

from tests.oracle.zoo.kit import ZOO

for _module in pkgutil.iter_modules(__path__):
    if _module.name not in ("kit", "catching", "test_zoo"):
        importlib.import_module(f"{__name__}.{_module.name}")

__all__ = ["ZOO"]
