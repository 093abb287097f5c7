"""A time limit for Python code in the calling thread. That need not be the main thread, as on a Dask worker."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TypeVar

from exactl1.errors import InputError

R = TypeVar("R")

LONGEST_TIMEOUT = 10**6
_RETRY_SECONDS = 0.05


class OutOfTime(Exception):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"no answer within {seconds:g} s")
        self.seconds = seconds


class _Interruption(BaseException):
    """Raised inside the work when time is up. It is no `Exception`, so that the work's own handlers let it pass."""


def check_seconds(seconds: object, name: str) -> None:
    """Validate an argument that is a time limit, or None for no limit."""
    if seconds is not None and not (isinstance(seconds, int | float) and 0 < seconds <= LONGEST_TIMEOUT):
        raise InputError(f"{name} must be None, or above 0 and at most {LONGEST_TIMEOUT} seconds")


def within(seconds: float | None, work: Callable[[], R]) -> R:
    """The result of the work, or `OutOfTime`. A call into compiled code cannot be interrupted before it returns."""
    if seconds is None:
        return work()
    has_signals = threading.current_thread() is threading.main_thread() and sys.platform != "win32"
    with _by_signal() if has_signals else _by_exception() as interrupt:
        ended = threading.Event()

        def watch() -> None:
            delay = seconds
            while not ended.wait(delay):
                interrupt()
                delay = _RETRY_SECONDS  # the moment may have been a bad one, or the work may have caught it

        watchdog = threading.Thread(target=watch, daemon=True)
        watchdog.start()
        try:
            try:
                return _interruptible(work)
            finally:
                ended.set()
                watchdog.join()  # an interruption that is under way arrives by now
        except _Interruption:
            ended.set()
            raise OutOfTime(seconds) from None


def _interruptible(work: Callable[[], R]) -> R:
    """Call the work. `_may_interrupt` recognises the work by this frame on the stack."""
    return work()


def _may_interrupt(frame: FrameType | None) -> bool:
    """Whether the thread is inside the work and outside any import, which would be left half done."""
    while frame is not None and not frame.f_code.co_filename.startswith("<frozen importlib"):
        if frame.f_code is _interruptible.__code__:
            return True
        frame = frame.f_back
    return False


@contextmanager
def _by_signal() -> Iterator[Callable[[], None]]:
    """Interrupt by a signal, which also ends a sleep or a read. SIGURG is harmless, and leaves SIGALRM to others."""
    thread = threading.get_ident()

    def handle(_: int, frame: FrameType | None) -> None:
        if _may_interrupt(frame):
            raise _Interruption

    before = signal.signal(signal.SIGURG, handle)
    try:
        yield lambda: signal.pthread_kill(thread, signal.SIGURG)
    finally:
        signal.signal(signal.SIGURG, signal.SIG_DFL if before is None else before)


@contextmanager
def _by_exception() -> Iterator[Callable[[], None]]:
    """Interrupt by an asynchronous exception, where signals cannot be used."""
    import ctypes  # some builds of Python lack it

    thread = threading.get_ident()

    def interrupt() -> None:
        if _may_interrupt(sys._current_frames().get(thread)):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(_Interruption))

    yield interrupt
