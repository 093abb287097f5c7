"""The generated reference is up to date, and the docstrings and parsers that it is made from are complete."""

import ast
import inspect
import re

import pytest

from docs import generate_reference
from docs.generate_reference import PUBLIC, describe, function_entry, parameters, signature


def test_the_pages_are_up_to_date():
    stale = [path.name for path, text in generate_reference.pages().items() if path.read_text("utf-8") != text]
    assert stale == [], "run `python docs/generate_reference.py`"


def gaps(entry, *, needs_example=False):
    """What the docstrings of a function or class do not describe."""
    if not entry.text:
        yield "a summary"
    if entry.function:
        taken = {parameter.arg for parameter in parameters(entry.function)}
        described = {name.lstrip("*") for names, text in entry.items("Args") if text for name in names.split(", ")}
        yield from (f"the argument {name}" for name in sorted(taken - described))
        yield from (f"{name} is no argument" for name in sorted(described - taken))
        if ast.unparse(entry.function.returns) != "None" and "Returns" not in entry.sections:
            yield "the result"
    if needs_example and ">>> " not in entry.sections.get("Example", ""):
        yield "an example"
    yield from (f"the attribute {name}" for name, (_, text) in entry.attributes.items() if not text)
    yield from (f"{method.name}: {gap}" for method in entry.methods for gap in gaps(method))


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_a_full_docstring(name):
    assert list(gaps(describe(PUBLIC[name]), needs_example=inspect.isfunction(PUBLIC[name]))) == []


def test_every_argument_of_a_command_is_described():
    rows = "\n".join(generate_reference.commands_page())
    assert re.findall(r"(?m)^\| (.*) \|  \|$", rows) == []


def test_gaps_are_found():
    source = '''
def area(ring: list, *, signed: bool = False) -> int:
    """Return the area.

    Args:
        ring: The vertices,
            in order: either way round.
        unit: A former argument.
    """
'''
    entry = function_entry(ast.parse(source).body[0], __name__)
    assert entry.items("Args")[0] == ("ring", "The vertices, in order: either way round.")
    expected = ["the argument signed", "unit is no argument", "the result", "an example"]
    assert list(gaps(entry, needs_example=True)) == expected


@pytest.mark.parametrize("name", [name for name, value in PUBLIC.items() if inspect.isfunction(value)])
def test_a_printed_signature_is_the_true_one(name):
    def shape(function):
        return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]

    printed, defined = signature(describe(PUBLIC[name]).function, name), {}
    exec(f"from __future__ import annotations\ndef {printed}: pass", defined)
    assert shape(defined[name]) == shape(PUBLIC[name])


@pytest.mark.parametrize("name", [name for name, value in PUBLIC.items() if inspect.isclass(value)])
def test_no_member_of_a_class_is_left_out(name):
    entry = describe(PUBLIC[name])
    ours = [owner for owner in PUBLIC[name].__mro__ if owner.__module__.startswith("exactl1.")]
    members = {member for owner in ours for member in (*vars(owner), *inspect.get_annotations(owner))}
    shown = {*entry.attributes, *(method.name for method in entry.methods)}
    assert {member for member in members if not member.startswith("_")} <= shown
