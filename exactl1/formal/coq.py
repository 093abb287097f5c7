"""Finding Coq, and running it within a time limit."""

import math
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

from exactl1 import progress
from exactl1.errors import InputError

INSTALL = "sudo apt-get install coq libcoq-bignums"
TICK_SECONDS = 0.2
_LONGEST_ALARM = 10**6
_SHOWN_CHARACTERS = 1000


class Finished(NamedTuple):
    code: int
    output: str
    errors: str

    @property
    def complaint(self) -> str:
        """The end of what Coq said, on one line."""
        ending = f"it was ended by signal {-self.code}" if self.code < 0 else f"it ended with exit code {self.code}"
        return " ".join(self.errors.split())[-_SHOWN_CHARACTERS:] or ending


class Coq:
    """The `coqc` on the PATH. All its runs together must end within `seconds`."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._deadline = seconds, time.monotonic() + seconds
        program = shutil.which("coqc")
        if program is None:
            raise InputError(f"Coq is missing: there is no coqc on the PATH. On Debian or Ubuntu: {INSTALL}")
        self.program = Path(program).absolute()
        run = self._run(["--version"], None, "starting Coq")
        version = re.search(r"version (\S+)", run.output)
        if run.code != 0 or version is None:
            raise InputError(f"{program} does not work: {run.complaint}. On Debian or Ubuntu: {INSTALL}")
        self.version = version[1]

    def installed_under(self) -> Path:
        return Path(self._run(["-where"], None, "starting Coq").output.strip())

    def compile(self, file: Path, name: str, folders: list[Path], activity: str) -> Finished:
        """Check the file. What is in the folders is known to Coq under the name."""
        # Coq's own limit is for the case that this process is killed, and can no longer stop it.
        alarm = math.ceil(min(self._deadline - time.monotonic() + 10, _LONGEST_ALARM))
        load_path = [word for folder in folders for word in ("-Q", str(folder), name)]
        arguments = ["-q", "-noglob", "-set", f"Default Timeout={alarm}", *load_path, file.name]
        return self._run(arguments, file.parent, activity)

    def report(self, activity: str) -> None:
        """Show what is going on, unless the time is up."""
        if time.monotonic() > self._deadline:
            raise InputError(f"no verdict in the time limit of {self._seconds:g} s ({activity}): raise the timeout")
        progress.status(activity)

    def _run(self, arguments: list[str], folder: Path | None, activity: str) -> Finished:
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            command = [str(self.program), *arguments]
            process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
            try:
                while process.poll() is None:
                    self.report(activity)
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(TICK_SECONDS)
            finally:
                process.kill()
                process.wait()
            return Finished(process.returncode, _content(output), _content(errors))


def _content(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace")
