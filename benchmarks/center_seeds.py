"""Find the set of centers of many seeded domains, again with x and y swapped, and test points on it and just off it.

python -m benchmarks.center_seeds [FIRST [COUNT]]
"""

import sys

from benchmarks.seeds import run_seeds
from tests.search.center_invariants import check_center_seed


def kinds(seed: int) -> list[str]:
    result = check_center_seed(seed)
    found = {
        "are one point": result.unique,
        "have area": any(len(piece) > 2 for piece in result.centers),
        "are not connected": result.components > 1,
    }
    return [kind for kind, applies in found.items() if applies]


if __name__ == "__main__":
    sys.exit(run_seeds(kinds, __doc__, 2_000))
