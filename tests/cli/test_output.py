"""Results as text, and the status line."""

import sys

from exactl1 import progress
from exactl1.cli import output


def test_plain_output_has_a_decimal_beside_each_fraction(run):
    assert run("distance ring.json -9/2,0.5 -5,-2/3")[1].splitlines() == [
        "distance  5/3 ~ 1.66666666667",
        "path      (-9/2, 1/2) = (-4.5, 0.5)",
        "          (-5, -2/3) ~ (-5, -0.666666666667)",
    ]


def test_progress_shows_on_a_terminal_and_is_wiped(capsys, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    for is_terminal in (False, True):
        monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: answer)
        with output.ProgressDisplay() as listener, progress.listening(listener):
            progress.status("working")
    assert capsys.readouterr().err == f"\r[0 s] working\r\r{'':13}\r"
