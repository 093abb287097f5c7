"""The summary of a stress run, for people."""

import textwrap
from collections.abc import Mapping
from typing import Any

from exactl1.exact.number import counted


def family_table(families: Mapping[str, Mapping[str, int]]) -> str:
    columns = list(next(iter(families.values())))
    width = max(12, *map(len, families))
    lines = ["   ".join([f"{'family':{width}}", *columns])]
    for name, row in families.items():
        lines.append("   ".join([f"{name:{width}}", *(f"{row[column] or '.':>{len(column)}}" for column in columns)]))
    return "\n".join(lines)


def describe(finding: Mapping[str, Any], is_shrunk: bool = True) -> str:
    """From a finding's facts and its `families`."""
    families = ", ".join(f"{name} {count}" for name, count in finding["families"].items())
    case = f"case {finding['case']}"
    if finding.get("file") is not None:
        case += f" ({finding['file']!r}, polygon {finding['part']})"
    size = f"{finding['vertices']} vertices, {counted(finding['holes'], 'hole')}"
    if not finding["reproduced"]:
        fate = "did not fail in that way again, so it is not shrunk; the failure may depend on the cases before it"
    else:
        fate = f"shrunk to {size}" if is_shrunk else f"has {size}"
    details = textwrap.indent(f"{case} {fate}\n{finding['explanation']}", "  ")
    return f"{finding['kind']}: {finding['label']} ({families})\n{details}"


def verdict(findings: int, cases: int) -> str:
    return f"{counted(findings, 'finding') if findings else 'no findings'} in {counted(cases, 'case')}"
