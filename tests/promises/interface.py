"""What a program may rely on, as lines of text: names, signatures, flags, and the keys of JSON output.

`python -m tests.promises.interface` appends to interface.txt the lines that it lacks. No line is ever removed from it.
"""

import argparse
import csv
import dataclasses
import inspect
import io
import json
import shlex
import sys
import tempfile
from contextlib import chdir, redirect_stdout
from pathlib import Path
from unittest import mock

import exactl1
import exactl1.oracle
from exactl1.cli.main import main
from exactl1.cli.parser import build_parser
from tests.parametric.samples import as_file

PINNED = Path(__file__).with_name("interface.txt")

SPECIAL_METHODS = (
    "__contains__",
    "__eq__",
    "__hash__",
    "__str__",
    "__bool__",
    "__call__",
    "_repr_svg_",
    "_repr_pretty_",
)
RING = {"outer": [[0, 0], [4, 0], [4, 4], [0, 4]], "holes": [[[1, 1], [3, 1], [3, 3], [1, 3]]]}
TWO_HOLES = (
    [(7, 0), (17, 0), (24, 8), (18, 17), (6, 17), (0, 9)],
    [[(8, 2), (12, 4), (11, 15), (4, 8)], [(15, 3), (22, 7), (17, 16), (12, 9)]],
)
INPUTS = {
    "ring.json": json.dumps(RING),
    "latch.json": json.dumps(as_file("contact ends")),
    "points.csv": "name,x,y\na,0,0\nb,4,4\n",
    "answer.json": '{"diameter": 7, "pair": [[0, 0], [4, 4]], "colour": 1}',
    "full.json": json.dumps(
        {
            "radius": 4,
            "center": [0, 0],
            "farthest": [4, 4],
            "centers": [[[0, 0]]],
            "distances": [{"from": [0, 2], "to": [4, 2], "distance": 4, "path": [[0, 2], [4, 2]]}],
            "eccentricities": [{"from": [0, 0], "eccentricity": 8, "farthest": [4, 4]}],
        }
    ),
}
WRONG_PROGRAM = shlex.join([sys.executable, "-S", "-c", "print('{\"diameter\": 1e9}')"])
PRINTING_JSON = [
    "solve ring.json --json",
    "solve ring.json --all --json",
    "diameter ring.json --json",
    "diameter ring.json --all --json",
    "envelope ring.json --at-most 6 --json",
    "family latch.json --set t=5 --json",
    "center ring.json --json",
    "center ring.json --all --json",
    "distance ring.json 0,2 4,2 --json -o distance.json",
    "distance ring.json --points points.csv --json",
    "eccentricity ring.json 0,2 --json -o eccentricity.json",
    "structure ring.json --json",
    "export ring.json --all",
    "export distance.json",
    "export eccentricity.json",
    "compare ring.json answer.json --json",
    "compare ring.json full.json --json",
    "formalize distance.json --json -o proof",
    "generate comb",
]


def pinned():
    return PINNED.read_text("utf-8").splitlines()


def python_lines():
    yield f"name exactl1.__version__ is a {type(exactl1.__version__).__name__}"
    for package in (exactl1, exactl1.oracle):
        for name in package.__all__:
            yield from _described(f"{package.__name__}.{name}", getattr(package, name))
    yield from _attributes_of_values()


def _described(name, value):
    yield f"name {name}"
    if inspect.isclass(value):
        yield from _class_lines(name, value)
    elif inspect.isfunction(value):
        yield from _signature_lines(name, value)


def _class_lines(name, cls):
    for base in cls.__mro__[1:-1]:
        if base.__module__ == "builtins" or base.__name__ in exactl1.__all__:
            yield f"name {name} is a {base.__name__}"
    if issubclass(cls, BaseException):
        return
    yield from _signature_lines(name, cls)
    attributes = {field.name for field in dataclasses.fields(cls)} if dataclasses.is_dataclass(cls) else set()
    for owner in cls.__mro__:
        if owner.__module__.startswith("exactl1"):
            attributes |= set(vars(owner))
    for attribute in sorted(attributes):
        if attribute in SPECIAL_METHODS:
            yield f"name {name}.{attribute}"
        elif not attribute.startswith("_"):
            yield from _described(f"{name}.{attribute}", getattr(cls, attribute, None))


def _signature_lines(name, function):
    """A new optional parameter at the end changes no line. A new required one changes the last."""
    required = []
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.name.startswith("_") or parameter.name == "self":
            continue
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"name {name}({parameter.name}) by keyword"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"name {name}({parameter.name}) at position {place}"
        if parameter.default is parameter.empty:
            required.append(parameter.name)
        else:
            yield f"name {name}({parameter.name}) defaults to {parameter.default!r}"
    yield f"name {name} requires ({', '.join(required)})"


def _attributes_of_values():
    """Those that only an instance shows."""
    structure = exactl1.structure(exactl1.Domain(*TWO_HOLES))
    values = {"structure": structure, "corridor": structure.corridors[0], "canal": structure.canals[0]}
    for name, value in values.items():
        yield from (f"name of a {name}: {key}" for key in dir(value) if key[0] != "_" and not hasattr(tuple, key))
    for _, _, attributes in structure.reduced_graph.edges(data=True):
        yield from (f"name of an edge of reduced_graph: {key}" for key in attributes)


def flag_lines():
    root = build_parser()
    yield from (f"flag {flag}" for action in root._actions for flag in action.option_strings)
    (commands,) = (action.choices for action in root._actions if action.choices)
    for command, parser in commands.items():
        yield from _command_lines(command, parser)


def _command_lines(command, parser):
    positionals = [action for action in parser._actions if not action.option_strings]
    for place, action in enumerate(positionals):
        yield f"flag {command}: argument {place} takes {action.nargs or 1}"
    for action in parser._actions:
        for flag in action.option_strings:
            yield f"flag {command} {flag} takes {1 if action.nargs is None else action.nargs}"
            yield from (f"flag {command} {flag} may be {choice}" for choice in action.choices or ())
            if isinstance(action, argparse._AppendAction):
                yield f"flag {command} {flag} may be repeated"
            if action.nargs != 0 and action.default not in (None, []):
                yield f"flag {command} {flag} defaults to {action.default}"
    required = [action.option_strings[-1] for action in parser._actions if action.option_strings and action.required]
    yield f"flag {command} requires ({', '.join(required)})"


def key_lines():
    theorem = exactl1.Theorem("statement", "source", ("axiom",), "8.16.1")  # the keys do not depend on Coq
    without_coq = mock.patch("exactl1.cli.formalize.formalize", return_value=theorem)
    with tempfile.TemporaryDirectory() as folder, chdir(folder), without_coq:
        for name, text in INPUTS.items():
            Path(name).write_text(text)
        for command in PRINTING_JSON:
            yield from _keys(command, json.loads(_run(*command.split())))
        yield from _keys_of_files()


def _keys_of_files():
    _run("corpus", "ring.json", "--cases", "1", "--certificates", "--out", "corpus.jsonl")
    _run("batch", "ring.json", "-o", "table.geojson", "--certificates", "kept")
    _run("stress", "ring.json", "--command", WRONG_PROGRAM, "--cases", "1", "--family", "comb", "--out", "run")
    finding = min(Path("run/findings").iterdir())
    yield from (f"key of a finding: the file {file.name}" for file in sorted(finding.iterdir()))
    for file in ["corpus.jsonl", "run/results.jsonl"]:
        for line in Path(file).read_text().splitlines():
            yield from _keys(file, json.loads(line))
    for file in ["table.geojson", "run/run.json", "run/summary.json"]:
        yield from _keys(file, json.loads(Path(file).read_text()))
    for name in ["finding.json", "expected.json", "input.json"]:
        yield from _keys(name, json.loads((finding / name).read_text()))
    _run("batch", "ring.json", "-o", "table.csv")
    columns = next(csv.reader(Path("table.csv").read_text("utf-8-sig").splitlines()))
    yield from (f"key of table.csv: column {place} is {name}" for place, name in enumerate(columns))
    solution = exactl1.solve(exactl1.load("ring.json"), all_centers=True)
    yield from (f"key of to_sympy: {key}" for key in solution.to_sympy())
    yield from _keys("to_native", solution.domain.to_native())


def _run(*arguments):
    with redirect_stdout(io.StringIO()) as output:
        assert main(arguments) in (0, 1)
    return output.getvalue()


def _keys(where, value, path=""):
    """The path to each value, with its JSON type. A certificate has its own specification, so it is one value."""
    if isinstance(value, dict) and value.get("format") != "exactl1-certificate":
        if "role" in value:
            path += f"({value['role']})"
        for key, member in value.items():
            yield from _keys(where, member, f"{path}.{key}")
    elif isinstance(value, list) and value:
        for item in value:
            yield from _keys(where, item, f"{path}[]")
    else:
        kind = {dict: "object", list: "list", str: "string", bool: "boolean", int: "number", float: "number"}
        yield f"key of {where}: {path} is {kind.get(type(value), 'null')}"


if __name__ == "__main__":
    lines = dict.fromkeys([*pinned(), *python_lines(), *flag_lines(), *key_lines()])
    PINNED.write_text("".join(f"{line}\n" for line in lines), "utf-8")
