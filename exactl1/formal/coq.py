"""Finding Coq, and running it within a time limit."""

import errno
import math
import os
import re
import shutil
import signal
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen, TimeoutExpired
from typing import NamedTuple

from exactl1 import progress
from exactl1.errors import InputError

INSTALL = "sudo apt-get install coq libcoq-bignums"
# The flags of every compilation. Deprecation warnings are off: Rocq 9 deprecates the `From Coq` that Coq 8 needs.
FLAGS = "-q", "-noglob", "-w", "-deprecated"
TICK_SECONDS = 0.2
_LONGEST_ALARM = 10**6
_SHOWN_CHARACTERS = 1000
_TRIAL_BYTES = 16384


class CoqRun(NamedTuple):
    """The exit code, standard output and standard error of a run of Coq that has ended."""

    code: int
    output: str
    errors: str

    @property
    def complaint(self) -> str:
        """The end of Coq's error message on one line, or how the process ended if there is none."""
        ending = f"it was ended by signal {-self.code}" if self.code < 0 else f"it ended with exit code {self.code}"
        return " ".join(self.errors.split())[-_SHOWN_CHARACTERS:] or ending


class Coq:
    """The `coqc` on the PATH, or else `rocq compile`. All its runs together must end within `seconds`."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._deadline = seconds, time.monotonic() + seconds
        self._command = _find_compiler()
        version = re.search(r"version (([0-9]+)\.([0-9]+)\S*)", self._ask("--version"))
        if version is None:
            raise self._broken("it does not tell its version")
        self.version = version[1]
        self.is_too_old = (int(version[2]), int(version[3])) < (8, 16)

    def installed_under(self) -> Path:
        return Path(self._ask("-where"))

    def compile(self, file: Path, name: str, folders: list[Path], activity: str) -> CoqRun:
        """Compile the file, with the folders bound to the logical name. The progress line shows `activity`."""
        # Coq's own limit is for the case that this process is killed, and can no longer stop it.
        alarm = math.ceil(min(self._deadline - time.monotonic() + 10, _LONGEST_ALARM))
        load_path = [word for folder in folders for word in ("-Q", str(folder), name)]
        arguments = [*FLAGS, "-set", f"Default Timeout={alarm}", *load_path, file.name]
        run = self._run(arguments, file.parent, activity)
        if run.code != 0 and (cause := _lack_of_room(run) or _write_error(file.parent)):
            raise InputError(f"Coq cannot write to {file.parent}: {cause}")
        if run.code != 0 and "out of memory" in run.errors.lower():
            raise MemoryError
        return run

    def report(self, activity: str) -> None:
        """Show the activity on the progress line, or raise `InputError` if the time is up."""
        if time.monotonic() > self._deadline:
            raise InputError(f"no verdict in the time limit of {self._seconds:g} s ({activity}): raise the timeout")
        progress.status(activity)

    def _ask(self, option: str) -> str:
        run = self._run([option], None, "starting Coq")
        if run.code != 0 or not run.output.strip():
            raise self._broken(run.complaint)
        return run.output.strip()

    def _broken(self, reason: str) -> InputError:
        return InputError(f"{self._command[0]} does not work: {reason}. On Debian or Ubuntu: {INSTALL}")

    def _run(self, arguments: list[str], folder: Path | None, activity: str) -> CoqRun:
        """Run Coq to its end. Its output goes through pipes, since a file on a full disk would lose it."""
        command = [*self._command, *arguments]
        with Popen(
            command, cwd=folder, stdin=DEVNULL, stdout=PIPE, stderr=PIPE, text=True, errors="replace"
        ) as process:
            try:
                while True:
                    self.report(activity)
                    with suppress(TimeoutExpired):
                        output, errors = process.communicate(timeout=TICK_SECONDS)
                        return CoqRun(process.returncode, output, errors)
            finally:
                process.kill()
                process.wait()


def _find_compiler() -> list[str]:
    """The command that compiles a file. The referee's Makefile makes the same choice."""
    if coqc := shutil.which("coqc"):
        return [os.path.abspath(coqc)]
    if rocq := shutil.which("rocq"):
        return [os.path.abspath(rocq), "compile"]
    raise InputError(f"Coq is missing: there is no coqc or rocq on the PATH. On Debian or Ubuntu: {INSTALL}")


def _lack_of_room(run: CoqRun) -> str | None:
    """The system's error message, if Coq failed at a full disk, a quota or a limit on the size of files."""
    if run.code in (-signal.SIGXFSZ, 128 + signal.SIGXFSZ):  # the latter if a shell script starts Coq
        return os.strerror(errno.EFBIG)
    causes = map(os.strerror, (errno.ENOSPC, errno.EDQUOT, errno.EFBIG))
    return next((cause for cause in causes if cause in run.complaint), None)


def _write_error(folder: Path) -> str | None:
    """The system's error message, if no file can be written in the folder.

    A tactic that cannot write its cache simply fails, and Coq then names no cause.
    """
    try:
        with tempfile.TemporaryFile(dir=folder) as file:
            file.write(bytes(_TRIAL_BYTES))
    except OSError as error:
        return error.strerror
    return None
