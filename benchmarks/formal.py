"""Have Coq check many certificates: the gallery, the known cases with all their sets, and seeded domains.

python -m benchmarks.formal [FIRST [COUNT]]
"""

import argparse
import json
import random
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from pathlib import Path

import exactl1
from exactl1.formal.coq import Coq
from exactl1.formal.coq_library import Library, compiled
from exactl1.oracle.editions import EDITIONS
from exactl1.oracle.families import generate
from tests.checker.making import text as text_of
from tests.formal.batch import PATIENCE, refused
from tests.formal.wide_cells import with_a_wide_cell
from tests.shapes import KNOWN, known

BATCH = 25


def certificates(seeds: range) -> Iterator[tuple[str, str]]:
    for path in sorted((Path(__file__).parents[1] / "certificates").glob("*.json")):
        if "family" not in path.name:  # Coq takes single domains only
            yield f"gallery {path.name}", path.read_text()
    for name in KNOWN:
        yield f"known {name}", exactl1.solve(known(name), all_centers=True).certificate.text
        yield from with_tilings(name, known(name))
    families = list(EDITIONS[1].schedules)
    for seed in seeds:
        family = families[seed % len(families)]
        text = exactl1.solve(generate(family, seed=seed), all_centers=seed % 4 == 0).certificate.text
        yield f"seeded {family} {seed}", text
        if seed % 4 < 2 and (other := recut(text, random.Random(seed))):
            yield f"recut {family} {seed}", other
        if seed % 4 == 0:
            yield f"widened {family} {seed}", text_of(with_a_wide_cell(text, random.Random(seed)))
        if seed % 4 == 2:
            yield from with_tilings(f"{family} {seed}", generate(family, seed=seed))


def with_tilings(name: str, domain: exactl1.Domain) -> Iterator[tuple[str, str]]:
    """The certificates of the faces, with a region halfway from the radius to the diameter, and of the periphery."""
    solution = exactl1.solve(domain)
    level = (solution.radius + solution.diameter) / 2
    yield f"envelope {name}", exactl1.envelope(domain, at_most=level).certificate.text
    yield f"periphery {name}", exactl1.periphery(domain).certificate.text


def recut(text: str, rng: random.Random) -> str | None:
    """A proof that the solver would not write: each cover runs twice, after a slanted cut. None if that fails."""
    document = json.loads(text)

    def line() -> list[str]:
        x, y = map(Fraction, rng.choice(document["diameter"]["path"] + document["radius"]["path"]))
        a, b = rng.randint(1, 5), rng.randint(-5, 5)
        return [str(a), str(b), str(-a * x - b * y)]

    for key in sorted({"diameter", "centers"} & document.keys()):
        cover = document[key]["cover"]
        cover[:] = [{"rule": "cut", "side": int(key == "centers"), "line": line()}, *cover, *cover]
    for entry in document["radius"]["cover"].get("facets", []):
        entry["steps"] = [{"rule": "cut", "line": line()}, *entry["steps"] * 2]
    try:
        exactl1.check(exactl1.Certificate(json.dumps(document)))
    except exactl1.CertificateError:
        return None
    return json.dumps(document)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, nargs="?", default=0)
    parser.add_argument("count", type=int, nargs="?", default=300)
    options = parser.parse_args()
    pending = certificates(range(options.first, options.first + options.count))
    kinds: Counter[str] = Counter()
    rules: Counter[str] = Counter()
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        library = compiled(Coq(PATIENCE), Library(machine_integers=True), Path(scratch))
        while batch := dict(islice(pending, BATCH)):
            for name, verdict in refused(library, batch).items():
                print(f"{name}: {verdict}")
                failures += 1
            for name, text in batch.items():
                kinds[name.split()[0]] += 1
                rules.update(set(re.findall(r'"rule": ?"(\w+)"', text)))
            print(f"{kinds.total()} tried, {failures} refused", flush=True)
    for counts in kinds, rules:
        print(", ".join(f"{count} {what}" for what, count in sorted(counts.items())))
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
