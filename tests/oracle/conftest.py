import pytest

from exactl1.cli.main import main


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs `exactl1` in an empty folder, and gives its exit code, output and messages."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            code = main(list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
