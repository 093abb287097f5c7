"""Solve the domain of each certificate in this folder again, and replace the certificate."""

from pathlib import Path

import exactl1

for path in sorted(Path(__file__).parent.glob("*.cert.json")):
    result = exactl1.solve(exactl1.load(path))
    result.certificate.save(path)
    print(f"{path.name}: diameter {result.diameter}, radius {result.radius}")
