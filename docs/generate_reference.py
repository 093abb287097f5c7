"""Write reference/python.md from the docstrings, and reference/commands.md from the parsers of the commands.

Run `python docs/generate_reference.py` after changing either. Signatures are read from the source and usage lines are
put together here, because `inspect` and `argparse` print them differently in each version of Python.
"""

import argparse
import ast
import inspect
import re
import textwrap
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import exactl1
import exactl1.oracle
from exactl1.cli.parser import GROUPS, build_parser

FOLDER = Path(__file__).parent / "reference"
ARGUMENT_TYPES = ("NumberLike", "PointLike", "RingLike")
IMPORTS_OF_EXAMPLES = ("import exactl1", "from exactl1 import *")
WIDTH = 120


def pages():
    """Return the text of each generated page, by its path."""
    notice = "<!-- Written by docs/generate_reference.py. Edit the source of the package, and run that script. -->"
    return {
        FOLDER / name: "\n\n".join(filter(None, [next(paragraphs), notice, *paragraphs])) + "\n"
        for name, paragraphs in (("python.md", python_page()), ("commands.md", commands_page()))
    }


# Reading the source.


@dataclass
class Entry:
    """A public function, class or method, as its source describes it.

    Attributes:
        name: Its name.
        text: The docstring, up to the first section.
        sections: The text under each of the docstring's titles, such as "Args".
        function: Its definition, or that of a class's `__init__`, with readable types.
        attributes: The type and the description of each field and property of a class, inherited ones included.
        methods: The public methods of a class, inherited ones included.
        bases: The public classes that a class is derived from.
        owner: The name of the class that defines a method.
    """

    name: str
    text: str
    sections: dict[str, str]
    function: ast.FunctionDef | None = None
    attributes: dict[str, tuple[str, str]] = field(default_factory=dict)
    methods: list["Entry"] = field(default_factory=list)
    bases: list[str] = field(default_factory=list)
    owner: str | None = None

    def items(self, title):
        """Return the names and descriptions in a section that is a list, such as "Args"."""
        found = re.findall(r"(?m)^(\S[^:\n]*):(.*(?:\n(?:[ ].*)?(?=\n|\Z))*)", self.sections.get(title, ""))
        return [(name, " ".join(text.split())) for name, text in found]


def public(package):
    """Return the functions and classes in the `__all__` of a package, by name."""
    values = {name: getattr(package, name) for name in sorted(package.__all__, key=str.lower)}
    return {name: value for name, value in values.items() if inspect.isclass(value) or inspect.isfunction(value)}


PUBLIC = public(exactl1) | public(exactl1.oracle)


def describe(value):
    """Return the entry of a public function or class."""
    value = inspect.unwrap(value)
    node = definition(value)
    if not inspect.isclass(value):
        return function_entry(node, value.__module__)
    entry = Entry(node.name, *split_docstring(node))
    entry.bases = [base.__name__ for base in value.__bases__ if base in PUBLIC.values()]
    methods = {}
    for owner in reversed(value.__mro__):
        if owner.__module__.startswith("exactl1."):
            add_members(entry, methods, owner)
    if constructor := methods.pop("__init__", None):
        entry.function, entry.sections = constructor.function, constructor.sections | entry.sections
    entry.methods = [methods[name] for name in sorted(methods)]
    return entry


def add_members(entry, methods, owner):
    """Add what the body of one class defines, over what its bases have defined."""
    node, module = definition(owner), owner.__module__

    def add(name, annotation, text):
        if not name.startswith("_"):
            known_type, known_text = entry.attributes.get(name, ("", ""))
            new_type = ast.unparse(readable(annotation, module)) if annotation else ""
            entry.attributes[name] = new_type or known_type, " ".join(text.split()) or known_text

    for member, following in zip(node.body, [*node.body[1:], None]):
        if isinstance(member, ast.AnnAssign):
            add(member.target.id, member.annotation, string_of(following))
        elif not isinstance(member, ast.FunctionDef):
            continue
        elif any(ast.unparse(decorator).endswith("property") for decorator in member.decorator_list):
            add(member.name, member.returns, split_docstring(member)[0])
        elif member.name == "__init__" or not member.name.startswith("_"):
            methods[member.name] = function_entry(member, module, owner.__name__)
            for target in ast.walk(member):
                if isinstance(target, ast.Attribute) and isinstance(target.ctx, ast.Store):
                    add(target.attr, None, "")
    for names, text in Entry(node.name, *split_docstring(node)).items("Attributes"):
        for name in names.split(", "):
            add(name, None, text)


def function_entry(node, module, owner=None):
    function = ast.parse(ast.unparse(node)).body[0]  # a copy
    arguments = function.args
    if owner:
        del arguments.args[0]
    for argument in parameters(function):
        argument.annotation = readable(argument.annotation, module)
    function.returns = readable(function.returns, module)
    for defaults in (arguments.defaults, arguments.kw_defaults):
        for index, default in enumerate(defaults):
            if isinstance(default, ast.Name):  # a constant of the module
                defaults[index] = ast.Constant(getattr(import_module(module), default.id))
    return Entry(node.name, *split_docstring(node), function, owner=owner)


def parameters(function):
    return [node for node in ast.walk(function.args) if isinstance(node, ast.arg)]


def split_docstring(node):
    """Return the text before the first title of a Google-style docstring, and the text under each title."""
    text, *rest = re.split(r"(?m)^([A-Z][a-z]+(?: [A-Za-z]+)?):\n(?= )", ast.get_docstring(node) or "")
    return text.strip(), {title: textwrap.dedent(body).strip() for title, body in zip(rest[::2], rest[1::2])}


def readable(annotation, module):
    """Return a type without quotes, and with the package's internal aliases written out."""

    class Rewriter(ast.NodeTransformer):
        def visit_Constant(self, node):
            return self.visit(ast.parse(node.value, mode="eval").body) if isinstance(node.value, str) else node

        def visit_Subscript(self, node):
            return node if ast.unparse(node.value) == "Literal" else self.generic_visit(node)

        def visit_Attribute(self, node):
            return ast.Name(node.attr) if node.attr in PUBLIC else node

        def visit_Name(self, node):
            return node if node.id in ARGUMENT_TYPES else alias(node.id, module) or node

    return Rewriter().visit(ast.parse(ast.unparse(annotation), mode="eval").body)


def alias(name, module):
    """Return the type that a name stands for in a module, or None if it is no alias of ours."""
    for node in statements(module):
        if isinstance(node, ast.ImportFrom) and any(imported.name == name for imported in node.names):
            source = f"{module.rsplit('.', node.level)[0]}.{node.module}" if node.level else node.module
            return alias(name, source) if source.startswith("exactl1.") else None
        if assigned_name(node) == name and not isinstance(node.value, ast.Call):
            return readable(node.value, module)
    return None


def assigned_name(node):
    if isinstance(node, ast.Assign | ast.AnnAssign):
        return ast.unparse(node.target if isinstance(node, ast.AnnAssign) else node.targets[0])
    return None


def string_of(node):
    """Return the text of a statement that is only a string, as follows a field or an alias to describe it."""
    is_string = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return inspect.cleandoc(node.value.value) if is_string else ""


def definition(value):
    """Return the last definition of the name in its module, since overloads come before it."""
    return [node for node in statements(value.__module__) if getattr(node, "name", None) == value.__name__][-1]


@cache
def statements(module):
    return ast.parse(inspect.getsource(import_module(module))).body


# The Python reference.


def python_page():
    entries = {name: describe(value) for name, value in PUBLIC.items()}
    main = public(exactl1)
    errors = [name for name, value in main.items() if inspect.isclass(value) and issubclass(value, Exception)]
    groups = {
        "Functions": [name for name in main if not is_class(name)],
        "Classes": [name for name in main if is_class(name) and name not in errors],
        "Errors": sorted(errors, key=lambda name: len(main[name].__mro__)),
        "Testing other programs": sorted(public(exactl1.oracle), key=is_class),
    }
    yield "# Python"
    yield wrap(
        "This page describes every public name of `exactl1`, and [of `exactl1.oracle`](#testing-other-programs). "
        "`exactl1.__version__` is the version, as a string. [Conventions and limits](usage.md) has the rules that hold "
        "for all functions. The examples assume these imports:"
    )
    yield fenced("python", "\n".join(IMPORTS_OF_EXAMPLES))
    for title, names in groups.items():
        yield f"## {title}"
        yield table(("name", "summary"), [(link(name), first_sentence(entries[name].text)) for name in names])
        for name in names:
            yield from entry_paragraphs(entries[name], "exactl1" if name in main else "exactl1.oracle")
        if title == "Classes":
            yield "## Methods of several classes"
            yield from shared_methods(entries.values())
    yield from argument_types()


def shared_methods(entries):
    """Yield the description of each method that public classes inherit from an internal one."""
    users = {}
    for entry in entries:
        for method in entry.methods:
            if method.owner not in PUBLIC:
                users.setdefault(method_title(method), (method, []))[1].append(entry.name)
    for title, (method, names) in sorted(users.items()):
        yield f"### {title}"
        yield wrap(f"A method of {listed(map(link, names))}.")
        yield from docstring_paragraphs(method, method.name)


def is_class(name):
    return inspect.isclass(PUBLIC[name])


def entry_title(name):
    return f"class {name}" if is_class(name) else f"{name}()"


def method_title(method):
    return f"{method.owner}.{method.name}()" if method.owner in PUBLIC else f"method {method.name}()"


def link(name):
    return f"[`{name}`](#{anchor(entry_title(name))})"


def entry_paragraphs(entry, package):
    yield f"### {entry_title(entry.name)}"
    yield from docstring_paragraphs(entry, f"{package}.{entry.name}")
    if entry.bases:
        yield f"**Subclass of** {listed(map(link, entry.bases))}."
    if entry.methods:
        links = (f"[`{method.name}`](#{anchor(method_title(method))})" for method in entry.methods)
        yield wrap(f"**Methods:** {', '.join(links)}.")
    for method in entry.methods:
        if method.owner == entry.name:
            yield f"#### {method_title(method)}"
            yield from docstring_paragraphs(method, f"{entry.name}.{method.name}")


def docstring_paragraphs(entry, full_name):
    if entry.function:
        yield fenced("python", signature(entry.function, full_name))
    yield from prose(entry.text)
    titles = [title for title in entry.sections if title != "Attributes"]
    if entry.attributes:
        titles.insert(int("Args" in titles), "Attributes")
    for title in titles:
        yield f"**{'Arguments' if title == 'Args' else title}**"
        if title == "Attributes":
            yield bullets(
                f"`{name}` (`{kind}`): {text}" if kind else f"`{name}`: {text}"
                for name, (kind, text) in entry.attributes.items()
            )
        elif title in ("Args", "Raises"):
            yield bullets(
                f"{link(name) if title == 'Raises' and name in PUBLIC else f'`{name}`'}: {text}"
                for name, text in entry.items(title)
            )
        else:
            yield from prose(entry.sections[title])


def signature(function, name):
    """Return the signature in one line if it fits, and otherwise with a line for each parameter."""

    def written(argument, default=None, stars=""):
        value = " = " + ast.unparse(default).replace("'", '"') if default else ""
        return f"{stars}{argument.arg}: {ast.unparse(argument.annotation)}{value}"

    arguments = function.args
    positional = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults
    parts = list(map(written, positional, defaults))
    if arguments.posonlyargs:
        parts.insert(len(arguments.posonlyargs), "/")
    if arguments.vararg or arguments.kwonlyargs:
        parts.append(written(arguments.vararg, stars="*") if arguments.vararg else "*")
    parts += map(written, arguments.kwonlyargs, arguments.kw_defaults)
    if arguments.kwarg:
        parts.append(written(arguments.kwarg, stars="**"))
    result = "" if function.name == "__init__" else f" -> {ast.unparse(function.returns)}"
    line = f"{name}({', '.join(parts)}){result}"
    return line if len(line) <= 80 else "\n".join([f"{name}(", *(f"    {part}," for part in parts), f"){result}"])


def prose(text):
    """Yield the paragraphs of a docstring, with each example in a code block."""
    for index, part in enumerate(re.split(r"(?m)(^>>> .*(?:\n.+|\n(?=\n>>> ))*)", text)):
        yield fenced("pycon", re.sub(" +# doctest:.*", "", part)) if index % 2 else part.strip()


def argument_types():
    module = "exactl1.domain.coerce"
    body = statements(module)
    texts = {assigned_name(node): string_of(following) for node, following in pairwise(body)}
    yield "## Types of arguments"
    yield "These names appear in the signatures above. They only describe arguments, and need not be imported."
    yield bullets(f"`{name}`: {' '.join(texts[name].split())}" for name in ARGUMENT_TYPES)


# The reference of the commands. argparse has no public way to list the arguments of a parser.


def commands_page():
    top = build_parser()
    commands = next(action.choices for action in top._actions if isinstance(action, argparse._SubParsersAction))
    counts = Counter(group.title for parser in commands.values() for group in named_groups(parser))
    shared = {title: {} for title, count in counts.items() if count > 1}
    groups = [group for parser in commands.values() for group in named_groups(parser) if group.title in shared]
    for group in sorted(groups, key=lambda group: -len(group._group_actions)):
        for action in group._group_actions:
            shared[group.title].setdefault(row(action)[0], action)
    yield "# Commands"
    yield wrap(
        "`exactl1 COMMAND --help` prints the same descriptions, and `exactl1 --version` prints the version. "
        "[Conventions and limits](usage.md) has the exit codes and the keys of JSON output."
    )
    names = [name for group in GROUPS.values() for name in group]
    summaries = [(f"[`{name}`](#{name})", commands[name].description.splitlines()[0]) for name in names]
    yield table(("command", "what it does"), summaries)
    for use, group in GROUPS.items():
        yield f"## To {use}"
        for name in group:
            yield from command_paragraphs(name, commands[name], shared)
    yield "## Shared flags"
    for title, actions in shared.items():
        yield f"### {title[0].upper()}{title[1:]}"
        yield table(("flag", "meaning"), map(row, actions.values()))


def command_paragraphs(name, parser, shared):
    groups = [group for group in named_groups(parser) if group.title in shared]
    elsewhere = [action for group in groups for action in group._group_actions if is_as_shared(action, group, shared)]
    own = [action for action in parser._actions if action.dest != "help" and action not in elsewhere]
    yield f"### {name}"
    yield parser.description
    yield fenced("text", usage(parser))
    yield table(("argument", "meaning"), map(row, sorted(own, key=lambda action: bool(action.option_strings))))
    sentences = [parser.epilog] if parser.epilog else []
    for group in parser._mutually_exclusive_groups:
        sentences.append(f"Give at most one of {listed(map(name_of, group._group_actions))}.")
    for number, group in enumerate(groups):
        present = set(map(name_of, group._group_actions))
        absent = [flag for flag in map(name_of, shared[group.title].values()) if flag not in present]
        start = "Further flags are those" if number else "It also takes the flags"
        exception = f", except {listed(absent)}" if absent else ""
        sentences.append(f"{start} for [{group.title}](#{anchor(group.title)}){exception}.")
    yield wrap(" ".join(sentences))


def named_groups(parser):
    return [group for group in parser._action_groups if group not in (parser._positionals, parser._optionals)]


def is_as_shared(action, group, shared):
    label, text = row(action)
    return text == row(shared[group.title][label])[1]


def usage(parser):
    if parser.usage:
        return "\n".join(line.strip() for line in (parser.usage % {"prog": parser.prog}).splitlines())
    flags = [f"{a.option_strings[0]} {value_of(a)}" for a in parser._actions if a.option_strings and a.required]
    positional = [value_of(action) for action in parser._actions if not action.option_strings]
    return " ".join([parser.prog, "[options]", *flags, *positional])


def value_of(action):
    """Return how the value of an argument is written, such as `FILE...`."""
    name = action.metavar or ("|".join(action.choices) if action.choices else action.dest.upper())
    return {0: "", "?": f"[{name}]", "*": f"[{name}...]", "+": f"{name}..."}.get(action.nargs, name)


def name_of(action):
    return f"`{action.option_strings[-1] if action.option_strings else value_of(action).strip('[]')}`"


def row(action):
    label = f"{', '.join(action.option_strings)} {value_of(action)}".strip()
    text = (action.help or "") % vars(action)
    return f"`{label}`", re.sub(r"`([^`]*)`|(?<![\w-])(--[a-z][\w-]*|-)(?!\w)", r"`\1\2`", text)


# Markdown.


def anchor(title):
    return re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")


def bullets(items):
    return "\n".join(wrap(item, initial_indent="- ", subsequent_indent="  ") for item in items)


def fenced(language, code):
    return f"```{language}\n{code}\n```"


def first_sentence(text):
    return re.split(r"(?<=\.) (?=[A-Z`])", " ".join(text.split("\n\n")[0].split()))[0]


def listed(words):
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def table(titles, rows):
    lines = [titles, ["---"] * len(titles), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def wrap(text, **indents):
    """Break a paragraph into lines, but not inside code or a link, nor where a line would start a list."""
    unbreakable = r"`[^`]*`|\[[^]]*\]\(| (?=([-+*>#]|\d+[.)]) )"
    bound = re.sub(unbreakable, lambda found: found[0].replace(" ", "\0"), text)
    return textwrap.fill(bound, WIDTH, break_long_words=False, break_on_hyphens=False, **indents).replace("\0", " ")


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8", newline="\n")
