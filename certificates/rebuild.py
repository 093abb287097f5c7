"""Answer the question of each certificate in this folder again, and replace the certificate."""

import json
from pathlib import Path

import exactl1


def proved_again(path: Path) -> exactl1.Certificate:
    proved = exactl1.check(path)
    if isinstance(proved, exactl1.FamilyStatement):
        rings = json.loads(path.read_text())["domain"]
        return exactl1.family(rings["outer"], rings["holes"], proved.parameter, proved.range).certificate
    domain = exactl1.load(path)
    if proved.ends:
        return exactl1.distance(domain, *proved.ends).certificate
    if proved.faces:
        return exactl1.envelope(domain, at_most=proved.at_most).certificate
    if proved.periphery:
        return exactl1.periphery(domain).certificate
    return exactl1.solve(domain, all_centers=proved.centers is not None).certificate


for path in sorted(Path(__file__).parent.glob("*.cert.json")):
    proved_again(path).save(path)
    print(path.name)
