"""Run the solver's invariants on many seeded domains, each with its certificates checked.

python -m benchmarks.seeds [FIRST [COUNT]]
"""

import argparse
import sys
from collections import Counter

from tests.invariants import check_seed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, nargs="?", default=0)
    parser.add_argument("count", type=int, nargs="?", default=20_000)
    options = parser.parse_args()
    tally: Counter[str] = Counter()
    for seed in range(options.first, options.first + options.count):
        try:
            text = check_seed(seed).certificate.text
        except Exception as error:
            print(f"seed {seed}: {error!r}", flush=True)
            tally["failed"] += 1
        else:
            tally["passed"] += 1
            rules = ("half", "loop", "fixed", "moving", "average", "mixture")
            tally.update(f"used {rule}" for rule in rules if f'"rule":"{rule}"' in text)
    print(", ".join(f"{count} {what}" for what, count in sorted(tally.items())))
    return int(tally["failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
