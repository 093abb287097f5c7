"""The checker in a second process: the same results as without it, whatever happens to that process."""

import json
import multiprocessing
import os
import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import api, checker, progress
from exactl1.cli.main import main
from exactl1.domain import domain as domain_module
from exactl1.proof import child, second_process
from exactl1.proof.second_process import SecondProcess, one_process
from exactl1.proof.verify import verify_own
from tests.shapes import KNOWN, known

NAME = "square-ring"
ANSWER = KNOWN[NAME]["diameter"], KNOWN[NAME]["radius"]
EAGER = """
import os, exactl1
from exactl1.proof import child, second_process
second_process._WORTH_A_PROCESS = 0
os.sched_getaffinity = lambda pid: {0, 1}
os.environ.pop("EXACTL1_PROCESSES", None)
domain = exactl1.Domain([(0, 0), (4, 0), (4, 2), (0, 2)])
"""


@pytest.fixture
def seen(monkeypatch):
    """Makes every domain worth a second process. Lists the processes, and the checks that were made without one."""
    found = SimpleNamespace(processes=[], own_checks=[])
    popen, verify = subprocess.Popen, checker.verify

    def start(*arguments, **options):
        found.processes.append(process := popen(*arguments, **options))
        return process

    monkeypatch.setattr(subprocess, "Popen", start)
    monkeypatch.setattr(
        checker, "verify", lambda text, **options: found.own_checks.append(text) or verify(text, **options)
    )
    monkeypatch.setattr(second_process, "_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1}, raising=False)
    monkeypatch.delenv("EXACTL1_PROCESSES", raising=False)
    yield found
    assert all(process.returncode is not None for process in found.processes)
    assert "exactl1 checker" not in [thread.name for thread in threading.enumerate()]


def answer(result):
    return str(result.diameter), str(result.radius)


@contextmanager
def checking(domain):
    with SecondProcess() as second:
        second.expect_domain(domain)
        yield second


def honest_and_forged():
    domain = known(NAME)
    honest = exactl1.solve(domain, check=False).certificate
    forged = honest.text.replace(f'"diameter":"{ANSWER[0]}"', '"diameter":"1"')
    assert forged != honest.text
    return domain, honest, exactl1.Certificate(forged)


@pytest.mark.parametrize("name", list(KNOWN)[::20])
def test_the_certificate_is_the_same_with_and_without(seen, name):
    with_two = exactl1.solve(known(name))
    assert (len(seen.processes), seen.own_checks) == (1, [])
    with one_process():
        alone = exactl1.solve(known(name))
    assert (len(seen.processes), seen.own_checks) == (1, [with_two.certificate.text])
    assert answer(alone) == (KNOWN[name]["diameter"], KNOWN[name]["radius"])


@pytest.mark.parametrize("processes", [1, 2])
def test_the_check_tells_how_far_it_has_come(seen, monkeypatch, processes):
    monkeypatch.setenv("EXACTL1_PROCESSES", str(processes))
    shown = []
    with progress.listening(SimpleNamespace(status=shown.append)):
        assert answer(exactl1.solve(known(NAME))) == ANSWER
    assert (len(seen.processes), len(seen.own_checks)) == (processes - 1, 2 - processes)
    assert re.fullmatch(r"checking the certificate: (domain|diameter|radius), [a-z ]+ \d+ of \d+", shown[-1])


def test_the_command_starts_one_process_and_uses_its_answer(seen, tmp_path, capsys):
    (tmp_path / "box.json").write_text("[[[0, 0], [4, 0], [4, 2], [0, 2]]]")
    assert main(["solve", str(tmp_path / "box.json"), "--no-save"]) == 0
    assert "accepted" in capsys.readouterr().out
    assert (len(seen.processes), seen.own_checks) == (1, [])


def test_it_starts_before_a_large_file_is_read(seen, tmp_path):
    (tmp_path / "box.json").write_text("[[[0, 0], [4, 0], [4, 2], [0, 2]]]" + " " * 200_000)
    with SecondProcess() as second:
        second.expect_file(str(tmp_path / "missing.json"))
        assert not seen.processes
        second.expect_file(str(tmp_path / "box.json"))
        assert len(seen.processes) == 1
        assert answer(api.certified(exactl1.Solution, exactl1.load(tmp_path / "box.json"), "pruned", True, second)) == (
            "6",
            "3",
        )
    assert (len(seen.processes), seen.own_checks) == (1, [])


def test_the_command_sends_the_rings_before_it_validates_them(seen, monkeypatch, tmp_path):
    started, decompose = [], domain_module.decompose
    monkeypatch.setattr(
        domain_module, "decompose", lambda rings: started.append(len(seen.processes)) or decompose(rings)
    )
    (tmp_path / "box.json").write_text("[[[0, 0], [4, 0], [4, 0], [4, 2.5], [0, 2], [0, 0]]]")
    assert main(["solve", str(tmp_path / "box.json"), "--no-save"]) == 0
    assert (started, len(seen.processes), seen.own_checks) == ([1], 1, [])


def test_making_a_domain_starts_no_process(seen):
    with SecondProcess():
        known(NAME), exactl1.Domain([(0, 0), (1, 0), (0, 1)])
    assert not seen.processes


@pytest.mark.parametrize(("flag", "processes"), [("--repair", 2), ("--scale=2,3", 1), ("--clearance=1/4", 1)])
def test_the_process_gets_the_domain_that_the_flags_make(seen, tmp_path, flag, processes):
    spike = [[6, 2], [4, 2]] if flag == "--repair" else []
    (tmp_path / "box.json").write_text(json.dumps([[[0, 0], [4, 0], [4, 2], *spike, [4, 4], [0, 4]]]))
    assert main(["solve", str(tmp_path / "box.json"), "--no-save", flag]) == 0
    assert (len(seen.processes), seen.own_checks) == (processes, [])


def test_an_invalid_domain_is_refused_as_ever(seen, tmp_path, capsys):
    (tmp_path / "tie.json").write_text("[[[0, 0], [4, 4], [4, 0], [0, 4]]]")
    assert main(["solve", str(tmp_path / "tie.json"), "--no-save"]) == 2
    assert "crosses itself at (2, 2)" in capsys.readouterr().err


@pytest.mark.parametrize("reason", ["variable", "one core", "embedded", "frozen", "small", "no check"])
def test_what_keeps_it_off(seen, monkeypatch, reason):
    {
        "variable": lambda: monkeypatch.setenv("EXACTL1_PROCESSES", "1"),
        "one core": lambda: monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0}),
        "embedded": lambda: monkeypatch.setattr(sys, "executable", "/usr/bin/qgis"),
        "frozen": lambda: monkeypatch.setattr(sys, "frozen", True, raising=False),
        "small": lambda: monkeypatch.setattr(second_process, "_WORTH_A_PROCESS", 10_000),
        "no check": lambda: None,
    }[reason]()
    assert answer(exactl1.solve(known(NAME), check=reason != "no check")) == ANSWER
    assert (seen.processes, len(seen.own_checks)) == ([], reason != "no check")


def test_it_starts_late_when_the_sources_mount_up(seen, monkeypatch):
    domain, honest, _ = honest_and_forged()
    monkeypatch.setattr(second_process, "_WORTH_A_PROCESS", 6 * domain.vertex_count)
    with checking(domain) as second:
        second.expect_map((mpq(-5), mpq(-5)))  # a wrong hint does no harm
        assert not seen.processes
        second.expect_map((mpq(0), mpq(0)), everywhere=True)
        verify_own(honest, second)
    assert (len(seen.processes), seen.own_checks) == (1, [])


@pytest.mark.parametrize("killed", [False, True])
def test_a_forgery_is_rejected(seen, killed):
    domain, _, forged = honest_and_forged()
    with checking(domain) as second, pytest.raises(exactl1.InternalError, match="rule 'pair'"):
        if killed:
            seen.processes[0].kill()
        verify_own(forged, second)


def test_its_answer_counts_only_for_the_text_that_it_was_sent(seen):
    domain, honest, forged = honest_and_forged()
    with checking(domain) as second, pytest.raises(exactl1.InternalError, match="rule 'pair'"):
        second.begin_check(honest.text)
        verify_own(forged, second)


def test_a_killed_process_is_no_verdict(seen):
    domain, honest, _ = honest_and_forged()
    with checking(domain) as second:
        seen.processes[0].kill()
        verify_own(honest, second)
    assert seen.own_checks == [honest.text]


@pytest.mark.parametrize(
    "program",
    [
        "raise MemoryError",
        "print('hello')",
        "print('crash\\nin\\ntext')",
        "import pickle, sys; sys.stdout.buffer.write(pickle.dumps('accepted'))",
        "import pickle, sys; sys.stdout.buffer.write(pickle.dumps(list(range(99)))[:-9])",
    ],
)
def test_a_process_that_fails_is_no_verdict(seen, monkeypatch, tmp_path, program):
    (tmp_path / "main.py").write_text(program)
    monkeypatch.setattr(child, "_MAIN", str(tmp_path / "main.py"))
    assert answer(exactl1.solve(known(NAME))) == ANSWER
    assert (len(seen.processes), len(seen.own_checks)) == (1, 1)


@pytest.mark.parametrize("lacking", ["interpreter", "thread"])
def test_it_need_not_start(seen, monkeypatch, tmp_path, lacking):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    if lacking == "thread":
        monkeypatch.setattr(threading.Thread, "start", refuse)
    else:
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert answer(exactl1.solve(known(NAME))) == ANSWER
    assert len(seen.own_checks) == 1


def test_an_interrupt_ends_it(seen):
    with pytest.raises(KeyboardInterrupt), checking(known(NAME)):
        raise KeyboardInterrupt
    assert seen.processes[0].returncode is not None


def test_each_thread_has_its_own(seen):
    domain = known(NAME)
    with ThreadPoolExecutor(3) as pool:
        assert list(map(answer, pool.map(exactl1.solve, [domain] * 3))) == [ANSWER] * 3
    assert (len(seen.processes), seen.own_checks) == (3, [])


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="the worker must inherit `seen`")
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
def test_a_daemonic_worker_may_use_it(seen):
    def work():
        result = answer(exactl1.solve(known(NAME)))
        os._exit(0 if (result, len(seen.processes), seen.own_checks) == (ANSWER, 1, []) else 1)

    worker = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    worker.start()
    worker.join()
    assert worker.exitcode == 0


def test_a_script_without_a_guard_runs_once_and_its_folder_is_not_imported(tmp_path):
    (tmp_path / "here").mkdir()
    (tmp_path / "here" / "queue.py").write_text("raise SystemExit")
    (tmp_path / "script.py").write_text(EAGER + "exactl1.checker.verify = None\nprint(exactl1.solve(domain).radius)")
    run = subprocess.run([sys.executable, tmp_path / "script.py"], cwd=tmp_path / "here", capture_output=True)
    assert (run.stdout.split(), run.stderr) == ([b"3"], b"")


@pytest.mark.skipif(os.name != "posix", reason="signals")
def test_a_caller_that_dies_of_broken_pipes_survives_it():
    script = """
import signal
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
second = child.Child()
second._process.kill()
second._process.wait()
second.send("text")
second.end()
"""
    assert subprocess.run([sys.executable, "-c", EAGER + script]).returncode == 0


def test_it_ends_by_itself_when_the_solver_is_gone():
    second = child.Child()
    second.send('{"outer":[[0,0],[4,0],[4,2]],"holes":[]}')
    second.send(None)  # closes the pipe, as the solver's death would
    assert second.answer() is None
    second.end()


def test_lack_of_memory_is_no_rejection(monkeypatch):
    def fail(text, report):
        raise MemoryError

    _, honest, _ = honest_and_forged()
    monkeypatch.setattr(checker, "verify", fail)
    for attempt in (lambda: exactl1.check(honest), lambda: exactl1.solve(known(NAME))):
        with pytest.raises(MemoryError):
            attempt()
