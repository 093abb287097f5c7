"""Progress on standard error: a passing status line on a terminal, and notices everywhere."""

import shutil
import sys
import time

_QUIET_SECONDS = 0.5
_REFRESH_SECONDS = 0.1


class Terminal:
    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._start = time.monotonic()
        self._due = self._start + _QUIET_SECONDS
        self._width = 0

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self._show("")

    def status(self, text: str) -> None:
        """An empty text clears the line at once, as it must be before results are printed."""
        if not text:
            self._show("")
        elif self._live and (now := time.monotonic()) >= self._due:
            self._due = now + _REFRESH_SECONDS
            self._show(f"[{now - self._start:.0f} s] {text}"[: shutil.get_terminal_size().columns - 1])

    def notice(self, text: str) -> None:
        self._show("")
        print(f"exactl1: {text}", file=sys.stderr, flush=True)

    def _show(self, line: str) -> None:
        if line or self._width:
            print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(line)
