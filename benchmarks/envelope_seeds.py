"""Find the eccentricity function of many seeded domains, again with x and y swapped, and test it with distance maps.

python -m benchmarks.envelope_seeds [FIRST [COUNT]]
"""

import sys

from benchmarks.seeds import run_seeds
from tests.search.envelope_invariants import check_envelope_seed


def kinds(seed: int) -> list[str]:
    result = check_envelope_seed(seed)
    found = {
        "have several farthest pairs": not result.unique_pair,
        "have no end on the boundary": not result.on_boundary,
        "have a local minimum above the radius": result.local_minima[-1].value > result.radius,
    }
    return [kind for kind, applies in found.items() if applies]


if __name__ == "__main__":
    sys.exit(run_seeds(kinds, __doc__, 2_000))
