"""Run the solver's invariants on many seeded domains, each with its certificates checked.

python -m benchmarks.seeds [FIRST [COUNT]]
"""

import argparse
import sys
from collections import Counter
from collections.abc import Callable

from tests.invariants import check_seed


def rules_used(seed: int) -> list[str]:
    text = check_seed(seed).certificate.text
    rules = ("half", "loop", "circuit", "fixed", "moving", "average", "mixture")
    return [f"used {rule}" for rule in rules if f'"rule":"{rule}"' in text]


def run_seeds(check: Callable[[int], list[str]], description: str | None, count: int) -> int:
    """`check` raises if a seed fails, and otherwise names what to count of it."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("first", type=int, nargs="?", default=0)
    parser.add_argument("count", type=int, nargs="?", default=count)
    options = parser.parse_args()
    tally: Counter[str] = Counter()
    for seed in range(options.first, options.first + options.count):
        try:
            tally.update(check(seed))
        except Exception as error:
            print(f"seed {seed}: {error!r}", flush=True)
            tally["failed"] += 1
        else:
            tally["passed"] += 1
    print(", ".join(f"{count} {what}" for what, count in sorted(tally.items())))
    return int(tally["failed"] > 0)


if __name__ == "__main__":
    sys.exit(run_seeds(rules_used, __doc__, 20_000))
