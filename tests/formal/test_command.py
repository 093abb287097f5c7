"""`exactl1 formalize` and `exactl1.formalize`, with the real Coq and with stand-ins that misbehave."""

import errno
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from exactl1.cli.main import main
from tests.checker.making import FROZEN_2

ROOT = Path(__file__).parents[2]
COURTYARD = ROOT / "certificates" / "courtyard.cert.json"
AXIOMS_OF_THE_REALS = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
]

# It makes an empty compiled file for each module, and counts its runs. `on_claim` stands for the last run.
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
LISTS_AXIOMS = f"echo Axioms:; echo '{AXIOMS_OF_THE_REALS[0]} : Prop'"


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


def test_the_theorem_of_the_manual(library, run):
    code, output, _ = run(COURTYARD, "-o", "proof")
    theorem, answer = output.split("\n\n")
    acceptance, *axioms, hint = map(str.strip, answer.splitlines())
    assert code == 0
    assert theorem in (ROOT / "docs" / "formal.md").read_text()
    assert re.fullmatch(r"(Coq 8|Rocq 9)\.\S+ accepts it\..*", acceptance)
    assert axioms == [*AXIOMS_OF_THE_REALS, "51 primitives and specifications of machine integers, which --json lists"]
    assert hint.endswith("run `make` in proof")


def test_machine_integers_take_one_line_but_not_in_json(run, stand_in):
    machine = ["PrimInt63.int", "Uint63.add_spec", "Uint63Axioms.sub_spec"]
    stand_in(f"{LISTS_AXIOMS}; printf '%s : Prop\\n' {' '.join(machine)}")
    assert run(COURTYARD)[1].endswith(
        f":\n  {AXIOMS_OF_THE_REALS[0]}\n  3 primitives and specifications of machine integers, which --json lists\n"
    )
    assert json.loads(run(COURTYARD, "--json")[1])["axioms"] == [AXIOMS_OF_THE_REALS[0], *machine]
    stand_in()
    assert run(COURTYARD, "--no-machine-integers")[1].endswith(f":\n  {AXIOMS_OF_THE_REALS[0]}\n")


def test_a_disagreement_is_an_internal_fault(library, run, monkeypatch):
    document = json.loads(FROZEN_2["distance"])
    document["claims"]["distance"] = "1/7"
    Path("false.json").write_text(json.dumps(document))
    assert run("false.json")[0] == 1
    monkeypatch.setattr(checker, "verify", lambda _: None)
    code, output, errors = run("false.json")
    assert (code, output) == (3, "")
    assert re.search(r"the Python checker accepts the certificate, but Coq refuses `distance P .* \(1 # 7\)\)`", errors)


def test_a_rejected_certificate_leaves_nothing(run):
    Path("bad.json").write_text(COURTYARD.read_text().replace('"23"', '"22"', 1))
    code, output, errors = run("bad.json", "-o", "proof")
    assert (code, output) == (1, "")
    assert "rule 'center'" in errors
    assert not Path("proof").exists()


@pytest.mark.parametrize(("data", "code"), [(COURTYARD.read_bytes(), 0), (b"\xff{}", 1)], ids=["good", "no UTF-8"])
def test_standard_input(run, stand_in, monkeypatch, data, code):
    stand_in()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert run("-")[0] == code


def test_json_and_the_function(run, stand_in):
    stand_in()
    theorem = exactl1.formalize(exactl1.Certificate(COURTYARD.read_text()), Path("a") / "b")
    assert theorem.source == Path("a/b/Claim.v").read_text()
    assert json.loads(run(COURTYARD, "--json", "-o", "a/b")[1]) == {
        "theorem": str(theorem),
        "axioms": AXIOMS_OF_THE_REALS[:1],
        "coq": "8.16.0",
        "folder": "a/b",
    }


def test_without_coq(run, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    code, output, errors = run(COURTYARD)
    assert (code, output) == (2, "")
    assert "apt-get install coq libcoq-bignums" in errors


def test_rocq_without_coqc(run, stand_in):
    stand_in(version="9.2")
    Path("bin/coqc").rename("bin/as-compile")
    Path("bin/rocq").write_text('#!/bin/sh\nexec "as-$@"\n')
    Path("bin/rocq").chmod(0o755)
    code, output, _ = run(COURTYARD)
    assert code == 0
    assert "Rocq 9.2 accepts it." in output


@pytest.mark.parametrize(
    ("changes", "code", "message"),
    [
        ({"version": "unknown"}, 2, "does not work: it does not tell its version"),
        ({"on_where": "false"}, 2, "does not work: it ended with exit code 1"),
        ({"on_statement": "echo 'Cannot find a physical path' >&2; exit 1"}, 2, "standard library is missing"),
        ({"on_number": "exit 1", "version": "8.9.1"}, 2, "Coq 8.9.1 is too old"),
        ({"on_number": "exit 1", "version": "9.3+rc1"}, 3, "Coq 9.3+rc1 cannot build Number.v"),
    ],
)
def test_a_coq_that_cannot_be_used(run, stand_in, changes, code, message):
    stand_in(**changes)
    found, _, errors = run(COURTYARD)
    assert found == code
    assert message in errors


def test_without_bignums(run, stand_in):
    stand_in(on_number="echo 'Error: Cannot find a physical path bound to BigQ with prefix Bignums.' >&2; exit 1")
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert "apt-get install coq libcoq-bignums" in errors
    assert "--no-machine-integers" in errors


@pytest.mark.parametrize(
    ("on_claim", "message"),
    [
        (":", "did not list the axioms"),
        ("echo 'Closed under the global context'", "did not list the axioms"),
        ("echo Axioms:", "did not list the axioms"),
        (f"{LISTS_AXIOMS}; echo 'Classical_Prop.classic : Prop'", "not allowed: Classical_Prop.classic"),
        (f"{LISTS_AXIOMS}; echo 'Error: Stack overflow.' >&2; exit 1", "no verdict on Claim.v: Error: Stack overflow."),
        (f"{LISTS_AXIOMS}; kill -9 $$", "ended by signal 9"),
        ("echo 'Error: Out of memory.' >&2; exit 1", "exactl1: out of memory"),
    ],
)
def test_only_an_acceptance_is_a_success(run, stand_in, on_claim, message):
    stand_in(on_claim)
    code, output, errors = run(COURTYARD)
    assert (code, output) == (3, "")
    assert message in errors


def test_machine_integers_are_no_allowed_axiom_without_them(run, stand_in):
    stand_in(f"{LISTS_AXIOMS}; echo 'PrimInt63.int : Set'")
    assert run(COURTYARD)[0] == 0
    assert run(COURTYARD, "--no-machine-integers")[0] == 3


def test_the_time_limit_ends_coq(run, stand_in, tmp_path):
    stand_in()
    assert run(COURTYARD)[0] == 0
    stand_in(f"echo $$ > {tmp_path}/pid; exec sleep 600")
    code, output, errors = run(COURTYARD, "--timeout", "3")
    assert (code, output) == (2, "")
    assert "time limit of 3 s" in errors
    with pytest.raises((ProcessLookupError, FileNotFoundError)):  # the latter if a busy machine did not get that far
        os.kill(int((tmp_path / "pid").read_text()), 0)


@pytest.mark.parametrize("seconds", ["0", "-1", "nan"])
def test_a_time_limit_that_is_none(run, seconds):
    code, _, errors = run(COURTYARD, f"--timeout={seconds}")
    assert code == 2
    assert "above 0" in errors


def test_runs_side_by_side_build_the_library_once(stand_in):
    log = stand_in(on_number="sleep 1")
    script = "import sys, exactl1; exactl1.formalize(sys.argv[1])"
    runs = [subprocess.Popen([sys.executable, "-c", script, COURTYARD], cwd=ROOT) for _ in range(3)]
    assert [run.wait() for run in runs] == [0, 0, 0]
    assert log.read_text().split().count("Checker.v") == 1
    assert log.read_text().split().count("Claim.v") == 3


def test_a_damaged_cache_is_built_again(run, stand_in):
    log = stand_in()
    assert "building the Coq library" in run(COURTYARD)[2]
    assert run(COURTYARD)[2] == ""
    next(Path("cache").glob("*/Maps.vo")).write_text("damage")
    assert run(COURTYARD)[0] == 0
    assert log.read_text().split().count("Checker.v") == 2


def test_another_coq_gets_a_build_of_its_own(run, stand_in, monkeypatch):
    def builds():
        code, _, errors = run(COURTYARD)
        assert code == 0
        return "building the Coq library" in errors

    stand_in()
    assert builds()
    stand_in(version="9.2")
    assert builds()
    Path("coq/user-contrib/Stdlib/Reals").mkdir(parents=True)
    Path("coq/user-contrib/Stdlib/Reals/Reals.vo").touch()
    assert builds()
    monkeypatch.setenv("ROCQPATH", "elsewhere")
    assert builds()
    assert not builds()


@pytest.mark.parametrize(("step", "folder"), [("on_number", "/cache/coq-"), ("on_claim", "/theorem")])
@pytest.mark.parametrize(
    ("failure", "number"),
    [
        ("""echo 'Error: System error: "{}"' >&2; exit 1""", errno.ENOSPC),
        ("""echo 'Fatal error: exception Sys_error("{}")' >&2; exit 2""", errno.EDQUOT),
        ("ulimit -c 0; ulimit -f 0; echo words > file", errno.EFBIG),
        ("ulimit -c 0; (ulimit -f 0; echo words > file); exit", errno.EFBIG),
    ],
    ids=["disk", "quota", "size", "size in a child"],
)
def test_no_room_for_coq_is_no_internal_fault(run, stand_in, step, folder, failure, number):
    stand_in(**{step: failure.format(os.strerror(number))})
    code, output, errors = run(COURTYARD)
    assert (code, output) == (2, "")
    assert re.search(f"Coq cannot write to .*{folder}.*: {os.strerror(number)}", errors)
    stand_in()
    assert run(COURTYARD)[0] == 0


def test_a_full_disk_that_coq_does_not_name(run, stand_in, monkeypatch):
    def without_room(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    stand_in(on_number="echo 'Error: Tactic failure: Cannot find witness.' >&2; exit 1")
    assert run(COURTYARD)[0] == 3
    monkeypatch.setattr(tempfile, "TemporaryFile", without_room)
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert re.search("Coq cannot write to .*/cache/coq-.*: No space left on device", errors)


@pytest.mark.parametrize(("function", "name"), [("mkdir", "theorem"), ("mkdir", "coq-"), ("open", "coq-")])
def test_no_room_for_python_is_an_input_error(stand_in, monkeypatch, function, name):
    original = getattr(os, function)

    def without_room(path, *arguments, **options):
        if f"/{name}" in str(path):
            raise OSError(errno.ENOSPC, "No space left on device", path)
        return original(path, *arguments, **options)

    stand_in()
    with monkeypatch.context() as patch:
        patch.setattr(os, function, without_room)
        with pytest.raises(exactl1.InputError, match=f"/{name}.*: No space left on device"):
            exactl1.formalize(COURTYARD)
    assert exactl1.formalize(COURTYARD).axioms == (AXIOMS_OF_THE_REALS[0],)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("certificate", [None, 3, [COURTYARD], COURTYARD.read_bytes()]),
        ("folder", [3, True, ["proof"], b"proof", "", "-", "a\0b", "a" * 5000]),
        ("timeout", [None, "60", [60], True, 1j]),
    ],
)
def test_arguments_of_a_wrong_kind(name, values):
    for value in values:
        with pytest.raises(exactl1.InputError):
            exactl1.formalize(**{"certificate": COURTYARD, name: value})


@pytest.mark.parametrize("seconds", [10**400, float("inf")], ids=["integer", "float"])
def test_a_time_limit_that_is_never_reached(stand_in, seconds):
    stand_in()
    assert exactl1.formalize(COURTYARD, timeout=seconds).coq_version == "8.16.0"


def test_a_cache_that_cannot_be_written(run, stand_in):
    stand_in()
    Path("cache").write_text("a file")
    code, _, errors = run(COURTYARD)
    assert code == 0
    assert "cannot be cached" in errors


@pytest.mark.parametrize("name", ["Makefile", "README.md", "Claim.v"])
def test_a_file_of_the_user_is_not_replaced(run, name):
    Path(name).write_text("mine")
    code, _, errors = run(COURTYARD, "-o", ".")
    assert code == 2
    assert name in errors
    assert os.listdir() == [name]
    assert run(COURTYARD, "-o", name)[0] == 2
    assert Path(name).read_text() == "mine"


def test_a_folder_of_an_earlier_release_is_written_over(run, stand_in):
    stand_in()
    Path("Makefile").write_text(
        "# `make` checks the theorem of Claim.v with Coq. It builds everything anew, and so trusts no compiled file.\n"
        "COQC = coqc\n"
    )
    Path("Claim.v").write_text("old")
    assert run(COURTYARD, "-o", ".")[0] == 0
    assert "coqchk" in Path("Makefile").read_text()
    assert "Theorem result" in Path("Claim.v").read_text()


def test_a_system_without_file_locks_is_refused(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    code, _, errors = run(COURTYARD)
    assert code == 2
    assert "needs POSIX file locks" in errors
