"""Who may import whom. docs/contributing/architecture.md gives the reasons."""

import ast
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    "checker",
    *("version", "moved", "errors", "messages", "progress", "files", "scratch", "memory"),
    *("exact", "domain", "overlay", "geodesic", "search", "paper", "proof", "parametric"),
    *("formal", "formats", "export", "results", "api", "campaign", "oracle", "cli"),
    *("__init__", "__main__"),
]
"""A module may import from its own layer and from those before it."""
DRAWING = "exactl1.domain.drawable", "exactl1.export.picture"
"""The one import against that order, by which a domain draws itself."""


def module_name(path):
    return ".".join(path.with_suffix("").parts).removesuffix(".__init__")


SOURCES = {module_name(path.relative_to(ROOT)): path for path in sorted((ROOT / "exactl1").rglob("*.py"))}


def imported_by(module):
    """Every module that it imports, inside functions and for type checkers too."""
    path = SOURCES[module]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = path.relative_to(ROOT).parts[: -node.level] if node.level else ()
            base = ".".join([*package, *filter(None, [node.module])])
            yield from (name if (name := f"{base}.{alias.name}") in SOURCES else base for alias in node.names)


IMPORTS = {(module, imported) for module in SOURCES for imported in imported_by(module)}
INTERNAL = {(module, imported) for module, imported in IMPORTS if imported in SOURCES} - {DRAWING}


def layer(module):
    return f"{module}.__init__".split(".")[1]


def test_every_module_has_a_layer():
    assert sorted(LAYERS) == sorted(set(map(layer, SOURCES)))


def test_imports_go_one_way():
    assert DRAWING in IMPORTS
    assert sorted((a, b) for a, b in INTERNAL if LAYERS.index(layer(a)) < LAYERS.index(layer(b))) == []


def test_imports_make_no_circle():
    assert [circle for circle in nx.strongly_connected_components(nx.DiGraph(INTERNAL)) if len(circle) > 1] == []


def test_the_checker_stands_alone():
    imported = {name for module, name in IMPORTS if layer(module) == "checker"}
    foreign = {name.split(".")[0] for name in imported if not name.startswith("exactl1.checker")}
    assert foreign - sys.stdlib_module_names == {"gmpy2"}


def test_no_search_uses_the_checker():
    users = {layer(module) for module, imported in INTERNAL if layer(imported) == "checker"}
    assert not users & {"exact", "domain", "overlay", "geodesic", "search", "paper"}


@pytest.mark.parametrize("package", [path.parent.name for path in (ROOT / "exactl1").glob("*/__init__.py")])
def test_each_package_has_its_tests(package):
    assert list((ROOT / "tests" / package).glob("test_*.py"))
