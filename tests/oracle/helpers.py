import os
import shlex
import subprocess
import sys
import time
from pathlib import Path

PROGRAMS = Path(__file__).with_name("programs.py")
EXACTL1 = [sys.executable, "-m", "exactl1"]


def python(*words):
    """A command that starts quickly."""
    return shlex.join([sys.executable, "-S", "-E", *map(str, words)])


def shell(script):
    return shlex.join(["sh", "-c", script])


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def lines(path):
    return path.read_text().splitlines() if path.exists() else []


def is_running(pid):
    try:
        os.kill(int(pid), 0)
    except ProcessLookupError:
        return False
    stat = Path(f"/proc/{pid}/stat")
    try:  # in a container, nothing may be there to reap an orphan
        return stat.read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return not Path("/proc/self").exists()


def start(*arguments):
    return subprocess.Popen([*EXACTL1, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
