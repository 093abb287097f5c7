"""Both ends of the pipe to the second process. `Child` is the solver's end, and the process runs this file as a script.

It is a new interpreter, not a fork or a worker of `multiprocessing`. So it is safe beside threads and in daemonic
workers, and it never imports the caller's main module. Its arguments are the solver's `sys.path`.

It reads pickles from standard input: the text of the domain, any number of tuples with the arguments of `prepare_map`,
and the text of the certificate. It writes pickles too: strings that say how far the check has come, and last the
statement, if the checker accepts. Otherwise it just ends.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import time
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Thread
from types import ModuleType
from typing import IO, Any, cast

_MAIN = os.path.abspath(__file__)
_SECONDS_BETWEEN_REPORTS = 0.1
"""Each report wakes the solver, and a full pipe would hold up the checker until the solver reads it."""


class Child:
    """A running second process."""

    def __init__(self) -> None:
        """Start it. Raises `OSError` or `RuntimeError` if the system refuses the process or its feeding thread."""
        # -S and -P: it imports from our own path and from nowhere else, not from the current folder either.
        options = ["-S", "-P", *(["-B"] if sys.dont_write_bytecode else [])]
        path = [folder for folder in sys.path if isinstance(folder, str) and os.path.isabs(folder)]
        self._outbox: SimpleQueue[object] = SimpleQueue()
        self._feeder = Thread(target=self._feed, name="exactl1 checker", daemon=True)
        self._process = subprocess.Popen(
            [sys.executable, *options, _MAIN, *path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._input, self._output = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        try:
            self._feeder.start()
        except BaseException:
            self.end()
            raise

    def send(self, message: object) -> None:
        """Queue a message, and return at once even if the process is too busy to read. None closes its input."""
        self._outbox.put(message)

    def answer(self) -> object:
        """The next thing that the process writes, or None if it ends before it has written all of it."""
        try:
            return pickle.load(self._output)
        except Exception:  # a broken pickle can raise nearly anything
            return None

    def end(self) -> None:
        self._process.kill()
        self.send(None)
        self._process.wait()
        if self._feeder.is_alive():
            self._feeder.join()
        self._close_input()
        self._output.close()

    def _feed(self) -> None:
        if hasattr(signal, "pthread_sigmask"):  # the caller may have asked to die of a broken pipe
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])
        with suppress(OSError, MemoryError):
            while (message := self._outbox.get()) is not None:
                self._input.write(pickle.dumps(message))
                self._input.flush()
        self._close_input()  # which ends the process, so that nobody waits for its answer in vain

    def _close_input(self) -> None:
        with suppress(OSError):
            self._input.close()


# What follows runs in the second process.


def _main() -> None:
    gc.disable()
    inbox: SimpleQueue[Any] = SimpleQueue()
    has_certificate = Event()
    Thread(target=_receive, args=(inbox, has_certificate), daemon=True).start()
    _skip_the_solver()
    from exactl1 import checker  # only now, when that no longer loads the solver

    next_report = 0.0

    def report(text: str) -> None:
        nonlocal next_report
        if has_certificate.is_set() and (now := time.monotonic()) >= next_report:
            next_report = now + _SECONDS_BETWEEN_REPORTS
            _write(text)

    prepared = checker.Prepared(inbox.get(), report=report)
    while not isinstance(message := inbox.get(), str):
        if not has_certificate.is_set():  # from then on, only the maps that are really needed are built
            with suppress(checker.Rejected):
                x, y, everywhere = message
                prepared.prepare_map(x, y, everywhere=everywhere)
    _write(prepared.verify(message))


def _write(message: object) -> None:
    sys.stdout.buffer.write(pickle.dumps(message))
    sys.stdout.buffer.flush()


def _receive(inbox: SimpleQueue[Any], has_certificate: Event) -> None:
    """Ends the process as soon as its input ends: the solver is gone then, however that came about."""
    try:
        inbox.put(pickle.load(sys.stdin.buffer))
        while True:
            message = pickle.load(sys.stdin.buffer)
            if isinstance(message, str):
                has_certificate.set()
            inbox.put(message)
    finally:
        os._exit(1)


def _skip_the_solver() -> None:
    """Let `exactl1.checker` be imported without `exactl1/__init__.py`, which would load the whole package."""
    sys.path[:] = sys.argv[1:]
    package = sys.modules["exactl1"] = ModuleType("exactl1")
    package.__path__ = [os.path.dirname(os.path.dirname(__file__))]


if __name__ == "__main__":
    try:
        _main()
    finally:
        os._exit(0)  # freeing millions of objects one by one would take a tenth of the check's time
