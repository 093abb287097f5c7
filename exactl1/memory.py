"""Keeping Python's memory management out of the way of bulk geometry."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Turn Python's cyclic garbage collector off for a while, in the whole process.

    Sweeps and maps make millions of tuples and no cycles, so scanning them again and again only costs time. With
    several threads the pause may end early, but the collector is never left off.
    """
    was_on = gc.isenabled()
    try:
        if was_on:
            gc.disable()
        yield
    finally:
        if was_on:
            gc.enable()


def leave_to_the_system(value: object) -> None:
    """Never scan or free the value. For a command that is about to end: the system takes its memory back at once."""
    cycle: list[object] = [value]
    cycle.append(cycle)
    gc.freeze()
