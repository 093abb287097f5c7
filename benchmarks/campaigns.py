"""The rates of `stress` and `batch`, and the memory of `batch`: `python -m benchmarks.campaigns`.

The program under test looks its answers up in a corpus, so the time is that of making and judging the cases.
"""

import json
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.machine import describe_machine
from benchmarks.measure import exactl1, once

_CASES = 500
_LIMIT = 3600
_LOOK_UP = """
import json, sys
def key(problem): return json.dumps([problem[name] for name in ("outer", "holes", "queries")])
answers = {key(case): case["nearest"] for case in map(json.loads, open(sys.argv[1]))}
for line in sys.stdin:
    print(json.dumps(answers.get(key(json.loads(line)), {"diameter": 2})), flush=True)
"""


def main() -> None:
    describe_machine()
    print("\n| run | a second | a second of CPU time | peak MB |\n| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for metric in ("euclidean", "l1"):
            corpus, cases = scratch / "corpus.jsonl", ["--cases", _CASES, "--metric", metric]
            subprocess.run(exactl1("corpus", *cases, "-o", corpus), check=True)
            program = shlex.join([sys.executable, "-c", _LOOK_UP, str(corpus)])
            stress = ["stress", "--command", program, "--persistent", *cases, "--out", scratch / metric]
            _row(f"`stress --persistent --metric {metric}`, {_CASES} cases", _CASES, stress)
        for copies, jobs in [(1, 1), (6, 1), (6, 2)]:
            layer = _layer(corpus, copies, scratch / "layer.geojson")
            batch = ["batch", layer, "-o", scratch / "table.csv", "--jobs", jobs]
            _row(f"`batch --jobs {jobs}`, {copies * _CASES:,} polygons", copies * _CASES, batch)


def _layer(corpus: Path, copies: int, path: Path) -> Path:
    """It is written line by line: this process's memory would count for its children too."""
    with path.open("w") as layer:
        separator = '{"type": "FeatureCollection", "features": [\n'
        for _ in range(copies):
            with corpus.open() as lines:
                for case in map(json.loads, lines):
                    rings = [[*ring, ring[0]] for ring in [case["outer"], *case["holes"]]]
                    geometry = {"type": "Polygon", "coordinates": rings}
                    layer.write(separator + json.dumps({"type": "Feature", "properties": {}, "geometry": geometry}))
                    separator = ",\n"
        layer.write("\n]}\n")
    return path


def _row(title: str, count: int, arguments: list[object]) -> None:
    before = _cpu_seconds()
    run = once(exactl1(*arguments), _LIMIT)
    if run.status != 0:
        sys.exit(f"{title} failed:\n{run.stdout}{run.stderr}")
    cpu = _cpu_seconds() - before
    print(f"| {title} | {count / run.seconds:.0f} | {count / cpu:.0f} | {run.megabytes:.0f} |", flush=True)


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    main()
