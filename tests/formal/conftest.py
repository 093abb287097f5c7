import os
import shutil

import pytest

from exactl1.cli.main import main
from exactl1.errors import InputError
from exactl1.formal.coq import Coq
from exactl1.formal.coq_library import Library, compiled

from .batch import PATIENCE
from .making import LISTS_AXIOMS

# A script in the place of coqc. It makes an empty compiled file for each module, and logs its runs.
STAND_IN = """\
#!/bin/sh
PATH={path}
for file; do :; done
case $file in
--version) echo 'The Coq Proof Assistant, version {version}'; exit;;
-where) {on_where}; exit;;
Statement.v) {on_statement};;
Number.v) {on_number};;
Claim.v) {on_claim};;
esac
echo "$file" >> {log}
: > "${{file}}o"
"""


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    """Keep out of the home folder, but let all workers and later runs share one build."""
    if not os.environ.get("EXACTL1_CACHE"):
        monkeypatch.setenv("EXACTL1_CACHE", str(tmp_path_factory.getbasetemp().parent / "exactl1-cache"))


@pytest.fixture
def library(own_cache, tmp_path):
    """The folder of the compiled library. Without Coq the test is skipped, unless EXACTL1_REQUIRE_COQ is set."""
    try:
        if shutil.which("make") is None:
            raise InputError("make is missing")
        return compiled(Coq(PATIENCE), Library(machine_integers=True), tmp_path)
    except InputError as error:
        if os.environ.get("EXACTL1_REQUIRE_COQ") or "is missing" not in str(error):
            raise
        pytest.skip(str(error))


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*words):
        code = main(["formalize", *map(str, words)])
        return code, *capsys.readouterr()

    return command


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Put a script in the place of coqc, with a cache of its own. Gives the file that lists what it compiled."""

    def install(on_claim=LISTS_AXIOMS, **changes):
        program, log = tmp_path / "bin" / "coqc", tmp_path / "compiled.log"
        program.parent.mkdir(exist_ok=True)
        usual = {"version": "8.16.0", "on_where": f"echo {tmp_path}/coq", "on_statement": ":", "on_number": ":"}
        program.write_text(STAND_IN.format(path=os.defpath, on_claim=on_claim, log=log, **usual | changes))
        program.chmod(0o755)
        monkeypatch.setenv("PATH", str(program.parent))
        monkeypatch.setenv("EXACTL1_CACHE", str(tmp_path / "cache"))
        return log

    return install
