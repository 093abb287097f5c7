"""Wall time and peak memory of a whole process."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
LONG_SECONDS = 30
"""A run that takes longer is not repeated."""

_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    status: int | None
    """None if the process was stopped at the time limit."""
    stdout: str
    stderr: str

    def time(self) -> str:
        """A table's cell."""
        if self.status is None:
            return f"> {self.seconds:g}"
        return "failed" if self.status else seconds(self.seconds)


def seconds(value: float) -> str:
    return f"{value:.3f}" if value < 0.1 else f"{value:.2f}" if value < 10 else f"{value:.1f}"


def exactl1(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "exactl1", *map(str, arguments)]


def script(name: str, *arguments: object) -> list[str]:
    return [sys.executable, str(HERE / name), *map(str, arguments)]


def best_of_three(command: list[str], limit: float, expected_status: int = 0) -> Measured:
    runs = [once(command, limit)]
    if runs[0].status not in (None, expected_status):
        print(f"{' '.join(command)} failed:\n{runs[0].stderr[-500:]}", file=sys.stderr)
    elif runs[0].status is not None and runs[0].seconds <= LONG_SECONDS:
        runs += [once(command, limit), once(command, limit)]
    return min(runs, key=lambda run: run.seconds)


def once(command: list[str], limit: float) -> Measured:
    with tempfile.TemporaryFile("w+") as stdout, tempfile.TemporaryFile("w+") as stderr:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=stdout, stderr=stderr, env=os.environ | _ONE_THREAD)
        alarm = threading.Timer(limit, process.kill)
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            alarm.cancel()
        elapsed = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        stdout.seek(0)
        stderr.seek(0)
        code = process.returncode if elapsed < limit else None
        return Measured(min(elapsed, limit), megabytes, code, stdout.read(), stderr.read())


def generated(scratch: Path, family: str, vertices: int, *more: object) -> Path:
    """The file of a generated domain."""
    path = scratch / f"{family}-{vertices}.json"
    path.write_bytes(subprocess.check_output(exactl1("generate", family, "--vertices", vertices, *more)))
    return path
