"""The running programs of this process, kept from one task to the next.

Each stress run has a key of its own, so none is answered by a program that an earlier run has started.
"""

import threading
from typing import NamedTuple

from exactl1.oracle.running.process import Session

_IDLE_SECONDS = 120
"""A cluster's worker outlives a stress run that is killed, and then nobody else would end its programs."""


class _Idle(NamedTuple):
    key: str
    timer: threading.Timer


_idle: dict[Session, _Idle] = {}
_lock = threading.Lock()


def take(key: str) -> Session | None:
    """An idle session of the run. The caller must give it back, or close it."""
    with _lock:
        session = next((session for session, idle in _idle.items() if idle.key == key), None)
        if session is not None:
            _idle.pop(session).timer.cancel()
        return session


def give_back(key: str, session: Session) -> None:
    timer = threading.Timer(_IDLE_SECONDS, _expire, [session])
    timer.daemon = True
    with _lock:
        _idle[session] = _Idle(key, timer)
        timer.start()


def close_all(key: str) -> None:
    while (session := take(key)) is not None:
        session.close()


def _expire(session: Session) -> None:
    with _lock:
        was_idle = _idle.pop(session, None) is not None
    if was_idle:
        session.close()
