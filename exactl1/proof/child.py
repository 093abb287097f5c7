"""The solver's end of the second process. `child_main.py` is the other end, and says what is sent.

It is a new interpreter, not a fork or a worker of `multiprocessing`. So it is safe beside threads and in daemonic
workers, and it never imports the caller's main module.
"""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, cast

_MAIN = os.path.join(os.path.dirname(os.path.abspath(__file__)), "child_main.py")


class Child:
    def __init__(self) -> None:
        """Raises `OSError` or `RuntimeError` if the system refuses the process or the thread that feeds it."""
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
        """Returns at once, also while the process is too busy to read. None closes its input."""
        self._outbox.put(message)

    def answer(self) -> object:
        """What the process writes, or None if it ends before it has written all of it."""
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
