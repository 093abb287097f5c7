"""The hardware and the versions that the figures belong to."""

import os
import platform
import re
import subprocess
import sys
from pathlib import Path

_PACKAGES = ("exactl1", "gmpy2", "networkx", "numpy", "scipy", "pyvisgraph", "extremitypathfinder")


def describe_machine() -> None:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    print(f"- Hardware: {_processor()}, {os.cpu_count()} cores, {memory:.0f} GiB")
    print(f"- Load average at the start: {os.getloadavg()[0]:.2f}")
    print(f"- System: {platform.system()} {platform.machine()}, Python {platform.python_version()}")
    print(f"- Packages: {', '.join(f'{name} {_version(name)}' for name in _PACKAGES)}", flush=True)


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return found[1] if found else platform.processor() or platform.machine()


def _version(name: str) -> str:
    """Asked in a child, since the import would raise the floor of every peak memory that this process measures."""
    code = "import sys, importlib.metadata as m; print(m.version(sys.argv[1]))"
    return (
        subprocess.run([sys.executable, "-c", code, name], capture_output=True, text=True).stdout.strip() or "missing"
    )
