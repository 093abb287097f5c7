"""The command `family`, which finds the diameter and the radius as formulas in a parameter."""

import argparse
import builtins
import keyword
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from exactl1 import api
from exactl1.cli.arguments import (
    Commands,
    add_certificate_arguments,
    add_command,
    add_json_argument,
    add_set_argument,
    certificate_target,
    read_input,
)
from exactl1.cli.output import Value, save_and_report, show
from exactl1.formats.json_formats import read_family

if TYPE_CHECKING:
    from exactl1.parametric.claims import FamilyClaims


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "family",
        "find the diameter and the radius as formulas in a parameter, with a checked certificate",
        "The certificate proves the formulas for every rational value in the open range.",
    )
    parser.add_argument(
        "file", metavar="FILE", help="a native file with the keys parameter and range, or - for standard input"
    )
    add_set_argument(parser, "also give the diameter and the radius of the member with this value")
    add_json_argument(parser)
    add_certificate_arguments(parser, "family")
    parser.set_defaults(run=_family)


def _family(options: argparse.Namespace) -> int:
    from exactl1.parametric.claims import FamilyClaims  # sympy is slow to load, and `--help` does not need it

    family = read_family(*read_input(options.file))
    if options.set:
        family.require_in_range(options.set.value_of(family.parameter))
    target = certificate_target(options)
    certificate = api.certified_family(family, check=not options.no_check)
    claims = FamilyClaims(certificate)
    values = _as_json(claims) if options.json else _as_text(claims)
    if options.set:
        member = {name: formulas.at(options.set.value) for name, formulas in claims.formulas.items()}
        where = f"at {family.parameter} = {options.set.value}"
        in_words = tuple(f"{name} {show(value)} {where}" for name, value in member.items())
        values["member"] = {"at": options.set.value, **member} if options.json else in_words
    if not options.json:
        values["checker"] = "not run" if options.no_check else "accepted"
    save_and_report(values, options.json, certificate, target)
    return 0


def _as_json(claims: "FamilyClaims") -> dict[str, Value]:
    import sympy

    name = claims.family.parameter
    is_taken = hasattr(sympy, name) or hasattr(builtins, name) or keyword.iskeyword(name)
    symbol = sympy.Symbol(f"Symbol('{name}')" if is_taken else name)  # sympy would read `beta` as its function
    answer = claims.answer(symbol)
    piecewise: Any = {claim: answer[claim] for claim in claims.formulas}
    return {
        "parameter": name,
        "range": answer["range"],
        **answer["stretches"],
        "jumps": answer["jumps"],
        "limits": answer["limits"],
        "piecewise": piecewise,
    }


def _as_text(claims: "FamilyClaims") -> dict[str, Value]:
    from exactl1.parametric.ends import Root, in_words

    family, name = claims.family, claims.family.parameter
    values: dict[str, Value] = {claim: tuple(_cases(claims, claim)) for claim in claims.formulas}
    ends = (interval.end for formulas in claims.formulas.values() for interval in formulas.intervals)
    if roots := dict.fromkeys(end for end in ends if isinstance(end, Root)):
        values["where"] = tuple(map(in_words, roots))
    values["jumps"] = tuple(_jumps(claims)) or "none"
    values["limits"] = tuple(
        f"as {name} -> {end}: " + ", ".join(f"{claim} {f.limits()[side]}" for claim, f in claims.formulas.items())
        for side, end in enumerate((family.low, family.high))
    )
    return values


def _cases(claims: "FamilyClaims", claim: str) -> Iterator[str]:
    """A line for each stretch, with the conditions in a column."""
    import sympy

    from exactl1.parametric.ends import as_sympy
    from exactl1.parametric.functions import expression

    name, rows = claims.family.parameter, []
    for (start, end, formula), holds_at_end in claims.formulas[claim].conditions():
        between = f"{as_sympy(start)} < {name} {'<=' if holds_at_end else '<'} {as_sympy(end)}"
        rows.append((str(expression(formula, sympy.Symbol(name))), f"{name} = {start}" if start == end else between))
    width = max(len(formula) for formula, _ in rows)
    return (f"{formula:{width}}  for {condition}" for formula, condition in rows)


def _jumps(claims: "FamilyClaims") -> Iterator[str]:
    for claim, formulas in claims.formulas.items():
        for at, left, value, right in formulas.jumps.values():
            there = "" if value is None else f"{value} there, "
            yield f"the {claim} at {claims.family.parameter} = {at}: {left} just before, {there}{right} just after"
