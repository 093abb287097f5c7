"""How many of the default 100 cases catch each faulty program: `python -m benchmarks.zoo [--seeds ...] [WORD ...]`.

It prints a table, for the programs whose name or kind contains one of the words, or for all.
"""

import argparse
from collections import Counter

from tests.oracle.zoo import ZOO
from tests.oracle.zoo.catching import catches


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--seeds", nargs="+", type=int, default=range(5))
    options = parser.parse_args()
    print("| program | its fault | cases, by seed | mostly of |\n| --- | --- | --- | --- |")
    for name, program in ZOO.items():
        if any(word in name or word in program.kind for word in options.words):
            caught = [list(catches(program, seed)) for seed in options.seeds]
            counts = " ".join(str(len(cases)) for cases in caught)
            families = Counter(case.family for cases in caught for case in cases)
            best = "".join(f"`{family}`" for family, _ in families.most_common(1))
            print(f"| `{name}` | {program.fault} | {counts} | {best} |", flush=True)


if __name__ == "__main__":
    main()
