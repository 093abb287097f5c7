"""A temporary folder that goes away however the process ends."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_REMOVE_AT_END_OF_INPUT = 'read -r line; command -p rm -rf -- "$1"'


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A killed process cannot clean up. So a shell waits at a pipe from it, which the system closes in any case."""
    with ExitStack() as outlasting, tempfile.TemporaryDirectory(prefix="exactl1-") as folder:
        if os.name == "posix":
            with suppress(OSError):  # without a shell, the folder is still removed after any end but a kill
                watcher = outlasting.enter_context(_watcher(folder))
                outlasting.callback(watcher.kill)
        yield Path(folder)


def _watcher(folder: str) -> "subprocess.Popen[bytes]":
    """Start the shell that removes the folder. It has its own session, so a signal to the whole command spares it."""
    command = ["/bin/sh", "-c", _REMOVE_AT_END_OF_INPUT, "sh", folder]
    silent = subprocess.DEVNULL
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=silent, stderr=silent, start_new_session=True)
