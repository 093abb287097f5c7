"""`python time_check.py FILE [PART]` prints the seconds for solving, checking, and checking without gmpy2.

The first two take turns in one process, so that a noisy machine slows both alike.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

from measure import LONG_SECONDS

import exactl1
from exactl1.checker import verify
from exactl1.memory import collector_paused


def timed(function: Callable[..., Any], *arguments: Any, **settings: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    with collector_paused():
        result = function(*arguments, **settings)
    return time.perf_counter() - start, result


def certificate(path: str, part: str | None = None) -> str:
    return exactl1.solve(exactl1.load(path, part=part), check=False).certificate.text


if __name__ == "__main__":
    solving, checking = [], []
    while len(solving) < 3 and sum(solving) <= LONG_SECONDS:
        seconds, text = timed(certificate, *sys.argv[1:])
        solving.append(seconds)
        checking.append(timed(verify, text)[0])
    print(min(solving), min(checking), timed(verify, text, use_gmpy2=False)[0])
