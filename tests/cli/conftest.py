"""The fixture that runs a command."""

import io
import json
import sys
from pathlib import Path

import pytest

from exactl1.cli.main import main
from tests.cli.samples import RING


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds ring.json; gives the exit code, the output and the messages."""
    monkeypatch.chdir(tmp_path)
    Path("ring.json").write_text(json.dumps(RING))

    def command(line, stdin=None):
        if stdin is not None:
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return main(line.split()), *capsys.readouterr()

    return command
