"""How many of the default 100 cases catch each faulty program: `python -m benchmarks.zoo [--seeds ...] [WORD ...]`.

It prints a table, for the programs whose name or kind contains one of the words, or for all. The faults of the C
program have the kind `floating`.
"""

import argparse
import tempfile
from collections import Counter

from exactl1.oracle.cases import GeneratedCase
from tests.oracle.floating import program as floating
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
            _row(name, program.fault, [list(catches(program, seed)) for seed in options.seeds])
    with tempfile.TemporaryDirectory() as folder:
        built = floating.build(folder)
        for fault in floating.faults(built):
            if any(word in fault or word in "floating" for word in options.words):
                _row("floating.c", fault, [list(floating.catches(built, fault, seed)) for seed in options.seeds])


def _row(name: str, fault: str, caught: list[list[GeneratedCase]]) -> None:
    counts = " ".join(str(len(cases)) for cases in caught)
    families = Counter(case.family for cases in caught for case in cases)
    best = "".join(f"`{family}`" for family, _ in families.most_common(1))
    print(f"| `{name}` | {fault} | {counts} | {best} |", flush=True)


if __name__ == "__main__":
    main()
