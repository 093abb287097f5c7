"""A plain certificate, which is about one domain: its top-level keys, and the rule that checks each of them."""

from collections.abc import Callable, Hashable

from .centers import centers
from .context import Context
from .diameter import diameter
from .domain import Domain, Located
from .maps import Map
from .progress import Progress, Report
from .radius import radius
from .reader import Numbers, Record, later, list_of, members, record, require_form
from .refusal import at
from .sets import faces, periphery, region, short_centers
from .tiling import tiling
from .witnesses import distance, eccentricity

VERSIONS = {b"1": 1, b"2": 2, b"3": 3}
# Each checks the evidence under its key against the claimed number, and gives fields of the Statement.
CLAIMS = {"diameter": diameter, "radius": radius, "distance": distance, "eccentricity": eccentricity}
FIRST_VERSIONS = {"distance": 2, "eccentricity": 2, "centers": 2, "tiling": 3}  # of the keys that version 1 lacks
# The top-level keys that belong to no claim. Each needs one of some other keys, and perhaps a claim.
MORE_KEYS = "centers", "tiling", "faces", "periphery", "region"
NEEDED_KEYS = {"tiling": ["faces", "periphery"], "faces": ["tiling"], "periphery": ["tiling"], "region": ["faces"]}
NEEDED_CLAIMS = {"centers": "radius", "periphery": "diameter"}


def theorem(
    top: Record,
    numbers: Numbers,
    domain: Domain,
    map_from: Callable[[Located], Map],
    prepared_laps: dict[Hashable, tuple[Map, Map]],
    report: Report | None,
) -> Record:
    """Check all evidence, and give the fields of the Statement that it proves."""
    sources = at("sources", list_of(domain.locate), top["sources"])

    def context(key: str) -> Context:
        return Context(top["version"], numbers, domain, map_from, sources, prepared_laps, Progress(report, key))

    proved: Record = {}
    for name, claim in top["claims"].items():
        proved |= at(name, CLAIMS[name], context(name), claim, top[name])
    if "centers" in top and "faces" not in top:
        proved |= at("centers", centers, context("centers"), proved["radius"], top["centers"])
    if "tiling" in top:
        parts = at("tiling", tiling, context("tiling"), top["tiling"])
        if "faces" in top:  # from here on, every part is known to be exact
            proved |= at("faces", faces, context("faces"), parts, top["faces"])
            if "region" in top:
                proved |= at("region", region, context("region"), parts, top["region"])
            if "centers" in top:
                proved |= at("centers", short_centers, context("centers"), parts, proved["radius"], top["centers"])
        if "periphery" in top:
            proved |= at("periphery", periphery, context("periphery"), parts, proved["diameter"], top["periphery"])
    return proved


def read_top(document: object, numbers: Numbers) -> Record:
    """The top-level keys. The domain and the evidence stay as they were parsed."""
    top = members(document)
    require_form(top.get("format") == "exactl1-certificate", "this is not an exactl1-certificate")
    version = top.get("version")
    require_form(isinstance(version, bytes) and version in VERSIONS, "this checker knows versions 1 to 3 only")
    claims = at("claims", members, top.get("claims"))
    claimed = [name for name in CLAIMS if name in claims]
    require_form(claimed, f"none of {', '.join(CLAIMS)} is claimed")
    evidence = claimed + [key for key in MORE_KEYS if key in top]
    require_what_keys_need(evidence, VERSIONS[top["version"]])
    return record(
        format=later,
        version=VERSIONS.get,
        claims=record(**dict.fromkeys(claimed, numbers.claim)),
        **dict.fromkeys(evidence, later),
        domain=later,
        sources=list_of(numbers.point),
    )(top)


def require_what_keys_need(keys: list[str], version: int) -> None:
    """The keys are those of the claims, and the others that hold evidence."""
    for key, claim in NEEDED_CLAIMS.items():
        require_form(key not in keys or claim in keys, f"the key '{key}' needs the claim '{claim}'")
    for key, others in NEEDED_KEYS.items():
        reason = f"the key '{key}' needs the key {' or '.join(map(repr, others))}"
        require_form(key not in keys or any(other in keys for other in others), reason)
    for key, first in FIRST_VERSIONS.items():
        require_form(key not in keys or version >= first, f"the key '{key}' needs version {first}")


def read_rings(value: object, numbers: Numbers) -> Record:
    ring = list_of(numbers.point)
    return record(outer=ring, holes=list_of(ring))(value)
