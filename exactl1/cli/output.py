"""What a command prints: its results on standard output, and its progress on standard error.

Results are either text, with a decimal beside each fraction, or one JSON object.
"""

import json
import shutil
import sys
import time
from collections.abc import Mapping
from typing import TypeAlias

from gmpy2 import mpq

from exactl1 import progress
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import Point, strings
from exactl1.proof.certificate import Certificate
from exactl1.results import Result

_Single: TypeAlias = mpq | Point | str | int | bool
Value: TypeAlias = "_Single | tuple[Value, ...] | dict[str, Value]"
"""A value that `report` can print. A tuple takes a line for each of its items, and is a list in JSON. A dict
is for JSON alone."""

_QUIET_SECONDS = 0.5
"""The time before the status line first appears, so that a quick command shows none."""
_REFRESH_SECONDS = 0.1


def report(values: Mapping[str, Value], as_json: bool) -> None:
    """Clear the status line, and print the named values as two columns of text or as one JSON object."""
    progress.status("")
    if as_json:
        print(json.dumps(_for_json(dict(values))))
        return
    width = max(map(len, values)) + 2
    for key, value in values.items():
        for k, line in enumerate(_lines(value)):
            print(f"{'' if k else key:{width}}{show(line)}")


def save_and_report(values: dict[str, Value], as_json: bool, result: Result | Certificate, target: str | None) -> None:
    """Save the certificate, or that of a result, to `target`, unless that is `None`, and print the values.

    They are printed even if the file cannot be written, so that a full disk does not lose the answer.
    """
    if target is None:
        report(values, as_json)
        return
    # A query's certificate is checked here. If it is rejected, nothing is printed.
    certificate = result if isinstance(result, Certificate) else result.certificate
    try:
        certificate.save(target)
        values = {**values, "certificate": target}
    finally:
        report(values, as_json)


def show(value: _Single) -> str:
    """Return a value as text. A fraction gets its decimal beside it: `589/2 = 294.5` or `1/3 ~ 0.333333333333`."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str | int):
        return str(value)
    numbers = list(value) if isinstance(value, Point) else [value]
    if all(int(number) == number for number in numbers):
        return str(value)
    sign = "=" if all(map(is_exact_decimal, numbers)) else "~"
    rounded = f"({decimal(value.x)}, {decimal(value.y)})" if isinstance(value, Point) else decimal(value)
    return f"{value} {sign} {rounded}"


def _lines(value: Value) -> list[_Single]:
    assert not isinstance(value, dict)
    if isinstance(value, Point) or not isinstance(value, tuple):
        return [value]
    return [line for item in value for line in _lines(item)]


def _for_json(value: Value) -> object:
    if isinstance(value, Point):
        return strings(value)
    if isinstance(value, tuple):
        return [_for_json(item) for item in value]
    if isinstance(value, dict):
        return {key: _for_json(item) for key, item in value.items()}
    return value if value is None or isinstance(value, int) else str(value)


class ProgressDisplay:
    """The listener that shows a command's progress on standard error.

    Notices are always printed. The status line, which each new status overwrites, is shown only on a terminal.
    """

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._start = time.monotonic()
        self._next_refresh = self._start + _QUIET_SECONDS
        self._width = 0

    def __enter__(self) -> "ProgressDisplay":
        return self

    def __exit__(self, *_: object) -> None:
        self._show("")

    def status(self, text: str) -> None:
        """Update the status line. An empty text clears it at once, which is needed before results are printed."""
        if not text:
            self._show("")
        elif self._is_terminal and (now := time.monotonic()) >= self._next_refresh:
            self._next_refresh = now + _REFRESH_SECONDS
            self._show(f"[{now - self._start:.0f} s] {text}"[: shutil.get_terminal_size().columns - 1])

    def notice(self, text: str) -> None:
        self._show("")
        print(f"exactl1: {text}", file=sys.stderr, flush=True)

    def _show(self, line: str) -> None:
        if line or self._width:
            print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(line)
