"""The program of the second process. It is run as a script, with the solver's `sys.path` as its arguments.

It reads pickles from standard input: the text of the domain, any number of tuples with the arguments of
`prepare_map` and dicts with those of `prepare_lap`, and the text of the certificate. If the checker accepts that, it
writes the pickle of the statement. Otherwise it just ends.
"""

import gc
import os
import pickle
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Thread
from types import ModuleType
from typing import Any


def main() -> None:
    gc.disable()
    inbox: SimpleQueue[Any] = SimpleQueue()
    has_certificate = Event()
    Thread(target=_receive, args=(inbox, has_certificate), daemon=True).start()
    _skip_the_solver()
    from exactl1 import checker

    prepared = checker.Prepared(inbox.get())
    while not isinstance(message := inbox.get(), str):
        if not has_certificate.is_set():  # from then on, only the maps that are really needed are built
            with suppress(checker.Rejected):
                if isinstance(message, dict):
                    prepared.prepare_lap(**message)
                else:
                    x, y, everywhere = message
                    prepared.prepare_map(x, y, everywhere=everywhere)
    sys.stdout.buffer.write(pickle.dumps(prepared.verify(message)))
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
        main()
    finally:
        os._exit(0)  # freeing millions of objects one by one would take a tenth of the check's time
