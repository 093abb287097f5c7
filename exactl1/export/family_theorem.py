"""A family's checked certificate as a theorem with an outline of its proof, as paragraphs for `typeset.py`."""

from collections.abc import Iterable

from exactl1.exact.number import decimal
from exactl1.export.narration import Step
from exactl1.export.notation import Notation
from exactl1.export.proof_outline import closing_words
from exactl1.export.typeset import MAX_LISTED
from exactl1.messages import counted
from exactl1.parametric.claims import FamilyClaims
from exactl1.parametric.ends import Root, approximate, read_end
from exactl1.parametric.family import DomainFamily, Ring
from exactl1.parametric.formulas import Formulas
from exactl1.parametric.functions import FIELD
from exactl1.proof.certificate import Certificate

_BOUNDS = {
    "diameter": "routes through a few points show that no pair is farther apart",
    "radius": "a far point for each point shows that none is more central",
}


def theorem_and_proof(certificate: Certificate, latex: bool) -> tuple[list[str], list[Step]]:
    claims = FamilyClaims(certificate)
    notation = Notation(claims, latex=latex)
    return _statement(claims, notation), [*map(Step, _outline(claims, notation.parameter)), closing_words(certificate)]


def _statement(claims: FamilyClaims, notation: Notation) -> list[str]:
    family, t = claims.family, notation.parameter
    paragraphs = [
        f"Let ${t}$ be a rational number with ${notation.end(family.low)} < {t} < {notation.end(family.high)}$. Then "
        f"{_description(family, notation)} a closed polygonal domain, by the even-odd rule. Let the distance of two "
        "points be the least $L_1$ length of a polygonal path between them in the domain. Such a path may pass where "
        "rings touch."
    ]
    paragraphs += [f"The {name} is {_cases(formulas, notation)}." for name, formulas in claims.formulas.items()]
    paragraphs += [_root(root, notation) for root in claims.irrational_breaks() if root in notation.named_roots]
    for side, end in enumerate((family.low, family.high)):
        limits = (f"the {name} tends to ${notation.of(f.limits()[side])}$" for name, f in claims.formulas.items())
        paragraphs.append(f"So as ${t}$ tends to ${notation.end(end)}$, {' and '.join(limits)}.")
    return paragraphs


def _root(root: Root, notation: Notation) -> str:
    polynomial, low, high = notation.function(FIELD(root.polynomial)), notation.end(root.low), notation.end(root.high)
    return (
        f"Here ${notation.end(root)}$ is the root of ${polynomial}$ between ${low}$ and ${high}$, which is about "
        f"{decimal(approximate(root))}."
    )


def _description(family: DomainFamily, notation: Notation) -> str:
    """The rings, with the verb that follows them."""

    def listed(ring: Ring) -> str:
        return ", ".join(f"$({notation.function(x)}, {notation.function(y)})$" for x, y in ring)

    outer, *holes = family.rings
    if (count := sum(map(len, family.rings))) > MAX_LISTED:
        return f"the rings in the certificate, which list {count} points and {counted(len(holes), 'hole')}, bound"
    if not holes:
        return f"the ring {listed(outer)} bounds"
    noun = "hole" if len(holes) == 1 else "holes"
    return f"the outer ring {listed(outer)} and the {noun} {_joined(map(listed, holes))} bound"


def _cases(formulas: Formulas, notation: Notation) -> str:
    return _joined(f"${notation.function(case.formula)}$ for ${notation.condition(case)}$" for case in formulas.cases())


def _joined(parts: Iterable[str]) -> str:
    return "; and ".join(parts)


def _outline(claims: FamilyClaims, t: str) -> list[str]:
    points = sum(read_end(entry["from"]) == read_end(entry["to"]) for entry in claims.proofs)
    parts = counted(len(claims.proofs) - points, "open interval")
    if points:
        parts += f" and {counted(points, 'break point')}"
    return [
        f"The formulas hold because the range falls into {parts}, on each of which one proof serves for all members, "
        f"with points that move as rational functions of ${t}$.",
        "Each proof is of the kind that is made for a single domain. Points and shortest paths attain the claimed "
        f"values. Then {', and '.join(_BOUNDS[name] for name in claims.formulas)}.",
        "Checking such a proof takes only arithmetic and comparisons. So the checker runs on the functions themselves, "
        "and records each polynomial whose sign it uses. Up to the next root of one of those, it would take the same "
        f"steps for every value of ${t}$. It tests that root separately if it is rational, and goes on from there "
        "until it reaches the end of the interval.",
    ]
