"""Answer the question of each certificate in this folder again, and replace the certificate."""

from pathlib import Path

import exactl1

for path in sorted(Path(__file__).parent.glob("*.cert.json")):
    domain, proved = exactl1.load(path), exactl1.check(path)
    if proved.ends:
        exactl1.distance(domain, *proved.ends).certificate.save(path)
    elif proved.faces:
        exactl1.envelope(domain, at_most=proved.at_most).certificate.save(path)
    elif proved.periphery:
        exactl1.periphery(domain).certificate.save(path)
    else:
        exactl1.solve(domain, all_centers=proved.centers is not None).certificate.save(path)
    print(path.name)
