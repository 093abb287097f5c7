"""Numbers as spreadsheets write them: with a decimal point or a decimal comma, and perhaps with grouped digits."""

import re
from collections.abc import Callable
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.messages import excerpt
from exactl1.progress import notice

_SPACERS = "'\N{RIGHT SINGLE QUOTATION MARK}\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_SIGN = "[-+\N{MINUS SIGN}]?"
_OTHER = {".": ",", ",": "."}
_is_ambiguous = re.compile(rf"{_SIGN}[1-9][0-9]{{0,2}}[.,][0-9]{{3}}").fullmatch
_are_ungrouped_with_points = re.compile(r"(?>-?[0-9]++(?>\.[0-9]++)?+\n)*+").fullmatch


class _Value(NamedTuple):
    line: int
    text: str

    def __str__(self) -> str:
        return f"line {self.line} has {excerpt(self.text)}"


def plain_numbers(texts: list[str], line_of: Callable[[int], int], usual_mark: str) -> list[str]:
    """The texts with a decimal point and ungrouped. What is no number stays as it is, for `parse` to refuse."""
    if usual_mark == "." and _are_ungrouped_with_points("\n".join(texts) + "\n"):
        return texts
    values = [_Value(line_of(k), text) for k, text in enumerate(texts)]
    ambiguous = [value for value in values if _is_ambiguous(value.text)]
    proofs = {mark: _first_with(mark, values) for mark in _OTHER}
    if proofs["."] and proofs[","]:
        raise InputError(f"{proofs['.']} and {proofs[',']}; use one decimal mark")
    mark = next((mark for mark in _OTHER if proofs[mark]), None) or _guess(ambiguous, values, usual_mark)
    is_grouped = _grouped(mark, _OTHER[mark]).fullmatch
    # Beside 0.5, the value 1,250 may be a thousand or a slip. Only a value like 1,250.5 shows grouped digits.
    odd_one = next((value for value in ambiguous if mark not in value.text), None)
    if odd_one and not any(is_grouped(text) and not _is_ambiguous(text) for _, text in values):
        raise _ambiguity(odd_one)
    is_number = _number(mark).fullmatch
    table = str.maketrans(mark, ".", _OTHER[mark] + _SPACERS)
    return [text.translate(table) if is_number(text) else text for _, text in values]


def _grouped(mark: str, separators: str) -> re.Pattern[str]:
    return re.compile(rf"{_SIGN}[1-9][0-9]{{0,2}}(?>[{separators}][0-9]{{3}})++(?:[{mark}][0-9]*+)?")


def _number(mark: str) -> re.Pattern[str]:
    grouped = _grouped(mark, _OTHER[mark] + _SPACERS).pattern
    return re.compile(rf"{_SIGN}[0-9]*+[{mark}][0-9]*+(?:[eE]{_SIGN}[0-9]++)?|{grouped}")


def _first_with(mark: str, values: list[_Value]) -> _Value | None:
    """A value that is a number only if this is the decimal mark."""
    fits, fits_other = _number(mark).fullmatch, _number(_OTHER[mark]).fullmatch
    return next((value for value in values if fits(value.text) and not fits_other(value.text)), None)


def _guess(ambiguous: list[_Value], values: list[_Value], usual_mark: str) -> str:
    """The mark, where no value proves it. 1,234 is taken for a decimal if the comma is usual in such a file."""
    if not ambiguous:
        return usual_mark
    first = ambiguous[0]
    mark = "," if "," in first.text else "."
    if mark != usual_mark and not any(re.match(f"{_SIGN}[0-9]{{4}}", text) for _, text in values):
        raise _ambiguity(first)
    if mark == ",":
        notice(f"{first}; the comma is read as a decimal mark")
    return mark


def _ambiguity(value: _Value) -> InputError:
    whole = re.sub("[.,]", "", value.text)
    return InputError(f"{value}, which may be a decimal or have grouped digits; write {value.text}0 or {whole}")
