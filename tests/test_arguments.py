"""Whatever a public callable is given, it works or raises an InputError that names the argument."""

import inspect
import re
from dataclasses import is_dataclass
from decimal import Decimal

import numpy as np
import pytest

import exactl1
from exactl1 import Certificate, Domain, InputError, oracle


class BytesPath:
    def __fspath__(self):
        return b"bytes.tex"


WRONG = {
    "None": None,
    "True": True,
    "-1": -1,
    "a huge int": 10**5000,
    "NaN": float("nan"),
    "a signalling NaN": Decimal("sNaN"),
    "a complex number": 1j,
    "text": "no such thing",
    "text with NUL": "a\0.tex",
    "a lone surrogate": "\ud800.tex",
    "bytes": b"cells",
    "a path of bytes": BytesPath(),
    "an empty list": [],
    "a list of text": ["cells"],
    "a list of None": [None, None],
    "a list of huge ints": [10**5000] * 3,
    "nested lists": [[["maze"]], [[]]],
    "a dict": {"type": [], 10**5000: 1},
    "a GeoJSON point of nothing": {"type": "Point", "coordinates": None},
    "a set": {1, 2},
    "an array": np.array([0.5, 1.5, 2.5]),
    "an array of text": np.array(["lower", "cells"]),
    "an array of NaN": np.full((3, 3), np.nan),
    "an array without dimensions": np.array(1.5),
    "a list of arrays": [np.array(1.5), np.zeros((2, 2))],
    "a list of one array without dimensions": [np.array(1.5)],
    "a span of time": np.timedelta64(1, "s"),
    "a class": float,
    "the class of arrays": np.ndarray,
    "an object": object(),
}

TRIANGLE = Domain([(0, 0), (1, 0), (0, 1)])
RESULT, FUNCTION = exactl1.solve(TRIANGLE), exactl1.envelope(TRIANGLE)
FAMILY_ARGUMENTS = {"outer": [(0, 0), (1, 0), (0, "t")], "holes": (), "parameter": "t", "range": (1, 2)}
FAMILY = exactl1.family(**FAMILY_ARGUMENTS)
DOMAIN, CERTIFICATE = {"domain": TRIANGLE}, {"certificate": RESULT.certificate}
SEARCH = DOMAIN | {"method": "pruned", "check": False}
ENDS = DOMAIN | {"p": (0, 0), "q": (1, 0)}
JUDGING = {"rtol": 0, "atol": 0, "bound": "lower", "ratio": None, "require": (), "metric": "l1"}
EXTRAS = {"title": True, "legend": True, "axes": True}

# Each callable, with a right value for each of its parameters.
CALLS = {
    Domain: {"outer": TRIANGLE.outer, "holes": ()},
    TRIANGLE.__contains__: {"point": (0, 0)},
    TRIANGLE.to_native: {},
    FUNCTION.plot: {
        "path": "picture.tex",
        "ax": None,
        "show": (),
        "source": None,
        "at_most": None,
        "letters": True,
        **EXTRAS,
    },
    RESULT.explain: {"latex": False, "fragment": False},
    RESULT.to_geojson: {},
    RESULT.to_sympy: {},
    FUNCTION.to_sympy: {},
    FUNCTION.__call__: {"p": (0, 0)},
    FAMILY.member: {"value": "3/2"},
    FAMILY.explain: {"latex": False, "fragment": False},
    FAMILY.plot: {"path": "picture.tex", "ax": None, **EXTRAS},
    Certificate: {"text": RESULT.certificate.text},
    RESULT.certificate.save: {"path": "certificate.json"},
    exactl1.center: SEARCH,
    exactl1.centers: SEARCH,
    exactl1.diameter: SEARCH,
    exactl1.periphery: SEARCH,
    exactl1.envelope: SEARCH | {"at_most": None},
    exactl1.solve: SEARCH | {"all_centers": False},
    exactl1.family: FAMILY_ARGUMENTS | {"check": False},
    exactl1.check: CERTIFICATE | DOMAIN,
    exactl1.explain: CERTIFICATE | {"latex": False, "fragment": False},
    exactl1.distance: ENDS,
    exactl1.distance_function: ENDS,
    exactl1.distance_matrix: DOMAIN | {"points": [(0, 0)], "targets": None},
    exactl1.eccentricity: DOMAIN | {"p": (0, 0)},
    exactl1.structure: DOMAIN,
    exactl1.Structure: DOMAIN,
    exactl1.formalize: CERTIFICATE | {"folder": None, "machine_integers": True, "timeout": 1},
    exactl1.load: {
        "path": np.ones((1, 1), bool),
        **dict.fromkeys(["format", "layer", "page", "part", "at", "scale", "free_thresh", "clearance", "set"]),
        **dict.fromkeys(["binary64", "invert", "labels", "repair", "obstacles"], False),
    },
    oracle.assert_agrees: DOMAIN | JUDGING | {"answer": {"diameter": 2}},
    oracle.domains: {"families": (), "max_vertices": 3, "holes": None},
    oracle.generate: {"family": "comb", "seed": 0, "vertices": 4, "holes": None},
    oracle.shrink: DOMAIN | {"predicate": lambda domain: True, "timeout": None},
    oracle.stress: {
        "function": lambda problem: {"diameter": 2},
        "cases": None,
        "seed": 0,
        "families": (),
        "vertices": None,
        "holes": None,
        "domains": TRIANGLE,
        "timeout": None,
        "shrink": False,
        "shrink_timeout": None,
        "fail_fast": False,
        "edition": None,
        "exclude_families": (),
        "touching": True,
        "persistent": False,
        **JUDGING,
    },
    oracle.StressReport.assert_passed: {},
}

# How a message may name a parameter, other than by its name.
OTHER_WORDS = {
    "holes": "hole",
    "point": "number",
    "points": "point",
    "targets": "target",
    "families": "family",
    "exclude_families": "family",
    "domains": "domain",
    "require": "required",
    "show": "layer",
    "path": "mask|cannot (read|write|draw)",
    "certificate": "cannot read",
    "free_thresh": "free threshold",
    "clearance": "half-width",
}
# The caller's own function fails, and an answer is found wrong.
NOT_INPUT_ERRORS = {
    ("predicate", "a class"),
    ("predicate", "the class of arrays"),
    ("answer", "a GeoJSON point of nothing"),
}


def is_record(kind):
    """It holds what it is given, and only exactl1 has a reason to make one."""
    return kind is not Certificate and (is_dataclass(kind) or issubclass(kind, tuple | Exception))


def test_the_table_has_every_public_callable_and_parameter():
    public = [getattr(module, name) for module in (exactl1, oracle) for name in module.__all__]
    classes = list(filter(inspect.isclass, public))
    wanted = {thing for thing in public if not (thing in classes and is_record(thing))}
    for kind in classes:
        methods = inspect.getmembers(kind, inspect.isfunction)
        wanted |= {
            method for name, method in methods if not name.startswith("_") or name in ("__contains__", "__call__")
        }
    assert {getattr(call, "__func__", call) for call in CALLS} == wanted
    for call, arguments in CALLS.items():
        assert set(inspect.signature(call).parameters) - {"self"} == set(arguments), call


def error_of(call, arguments):
    try:
        call(**arguments)
    except Exception as error:
        return error
    return None


@pytest.mark.parametrize("call", [call for call in CALLS if CALLS[call]], ids=lambda call: call.__name__)
def test_wrong_arguments(call, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", "")  # formalize then stops where it looks for Coq
    usual = error_of(call, CALLS[call])
    assert usual is None or (call is exactl1.formalize and "Coq" in str(usual))
    faults = []
    for name in CALLS[call]:
        errors = {label: error_of(call, CALLS[call] | {name: value}) for label, value in WRONG.items()}
        errors = {label: error for label, error in errors.items() if error and str(error) != str(usual)}
        if not errors:
            faults.append(f"{name} takes anything")
        naming = re.compile(rf"\b({name.replace('_', '[-_]')}|{OTHER_WORDS.get(name, name)})\b", re.IGNORECASE)
        for label, error in errors.items():
            is_clear = isinstance(error, InputError) and naming.search(str(error))
            if not is_clear and (name, label) not in NOT_INPUT_ERRORS:
                faults.append(f"{name}, given {label}: {type(error).__name__}: {str(error)[:100]!a}")
    assert not faults, "\n".join(faults)
