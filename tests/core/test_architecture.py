"""The import direction of docs/architecture.md."""

import ast
import re
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "exactl1"
ROWS = re.findall(r"^\| (`.*?`) \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.M)
LAYERS = [name for row in ROWS for name in re.findall(r"`(\w+)(?:/|\.py)`", row)]
SOURCES = [
    path.relative_to(PACKAGE)
    for path in sorted(PACKAGE.rglob("*.py"))
    if path.parent != PACKAGE or "__" not in path.name
]


def imports(path):
    """Every module or name that the file imports, inside functions too."""
    for node in ast.walk(ast.parse((PACKAGE / path).read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = ["exactl1", *path.parts[: -node.level]] if node.level else []
            yield from ([*base, *filter(None, (node.module or "").split(".")), alias.name] for alias in node.names)


def layer(path):
    return Path(path.parts[0]).stem


def test_the_page_lists_every_layer():
    assert sorted(LAYERS) == sorted({layer(path) for path in SOURCES})


@pytest.mark.parametrize("path", [path for path in SOURCES if layer(path) != "checker"], ids=str)
def test_imports_go_one_way(path):
    allowed = LAYERS[: LAYERS.index(layer(path)) + 1]
    assert [name for name in imports(path) if name[0] == "exactl1" and name[1:2] not in [[a] for a in allowed]] == []


def test_the_checker_stands_alone():
    names = [name for path in SOURCES if layer(path) == "checker" for name in imports(path)]
    assert {name[0] for name in names if name[:2] != ["exactl1", "checker"]} - sys.stdlib_module_names == {"gmpy2"}


def test_no_search_uses_the_checker():
    users = {layer(path) for path in SOURCES if any(name[:2] == ["exactl1", "checker"] for name in imports(path))}
    assert not users & {"exact", "domain", "corridors", "geodesic", "solvers"}
