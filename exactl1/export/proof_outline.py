"""The outline of a certificate's proof: first a sentence for each claim that says why it holds, and then the steps.

`theorem.py` introduces the symbols. `pair_steps.py` words the upper bounds, and `facet_steps.py` the lower ones.
"""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from exactl1.domain.domain import Domain
from exactl1.exact.convex import ZERO, Box
from exactl1.export.facet_steps import FacetSteps
from exactl1.export.narration import Argument, Narrator, Step, series, shaded
from exactl1.export.pair_steps import PairSteps
from exactl1.export.scene import (
    BLUE,
    GREEN,
    GREY,
    INDIGO,
    PLUM,
    VERMILION,
    WINE,
    YELLOW,
    Lines,
    ZOrder,
    closed,
    thinned,
)
from exactl1.messages import counted
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import (
    ClaimedCenters,
    ClaimedValue,
    Claims,
    all_steps,
    center_parts,
    read_points,
    tiling_parts,
    wide_cells_used,
)

_GATE_LEMMA = (
    "A wide cell is a set of trapezoids that a path can leave only through its gates, which are horizontal sides of "
    "trapezoids. Let the witness $p$ lie in one of the convex shapes that the certificate lists in the cell, and let "
    "$q$ lie in a trapezoid outside the cell. For each gate, with the ends $u$ and $u'$, the certificate gives a "
    r"linear function $h$, and the map from $u$ shows that $h(p) + |u - u'| \le d(u, p)$ on the shape. By the triangle "
    "inequality, a path from $p$ through that gate to $q$ is at least $h(p) + d(u', q)$ long. Every path meets a gate, "
    "so the least of these sums is a lower bound on $d(p, q)$. This is the gate lemma."
)
_THIN_ODD_PATH = (
    "Join $q$ by shortest paths to closely spaced stops on an odd path. One of the thin closed paths between "
    "neighbouring stops is odd too, so some point is at least $r$ from $q$."
)
_ODD_NUMBER = "an odd number of times, from bottom to top or back"
_BY_ROUTES = "a route from $p$ through a pivot to $q$, or a weighted mean of routes, or a segment, shows that"


def outline_of_proof(domain: Domain, claims: Claims, certificate: Certificate) -> list[Step]:
    narrator = Narrator(domain, claims)
    arguments = list(_arguments(narrator, claims))
    steps = [*(argument.reason for argument in arguments), _distance_maps(narrator)]
    steps += [step for argument in arguments for step in argument.steps]
    if any(map(wide_cells_used, _proofs_by_facets(claims))):
        steps.append(Step(_GATE_LEMMA))
    return [*steps, closing_words(certificate)]


def closing_words(certificate: Certificate) -> Step:
    return Step(
        "The checker of exactl1 has verified, in rational arithmetic, that each step of the certificate meets its "
        "rule. That the rules are sound is proved in the specification of the certificate format. "
        f"The certificate's SHA-256 digest is `{sha256(certificate.text.encode()).hexdigest()}`."
    )


def _arguments(narrator: Narrator, claims: Claims) -> Iterator[Argument]:
    if claims.diameter:
        yield _diameter(narrator, claims.diameter)
    if claims.radius:
        yield _radius(narrator, claims.radius)
    if claims.radius and claims.centers and not claims.faces:
        yield _centers(narrator, claims.radius, claims.centers)
    if claims.tiling:
        yield _tiling(narrator, claims)
    if claim := claims.distance:
        text = f"The distance is right because the exact map from $a$ gives that value at $b$, {_path(claim)}."
        yield Argument(narrator.with_path(text, "ab", claim.path, INDIGO))
    if claim := claims.eccentricity:
        text = (
            "The eccentricity is right because the exact map from $z$ is at most $E$ on all of $P$, and gives "
            f"$d(z, g) = E$, {_path(claim)}."
        )
        yield Argument(narrator.with_path(text, "zg", claim.path, WINE))


def _distance_maps(narrator: Narrator) -> Step:
    borders = closed([trapezoid.polygon() for trapezoid in narrator.maps.trapezoids])
    text = (
        "The maximal horizontal segments in $P$ through its vertices cut it into "
        f"{counted(len(borders), 'trapezoid')}. On each, the distance from a fixed point is the least of finitely many "
        "cones, and a cone is a constant plus the $L_1$ distance from its apex. This description, the map from "
        "that point, is computed exactly."
    )
    return Step(text, [Lines(borders, GREY, thinned(0.7, len(borders)), ZOrder.MESH, "trapezoids")])


def _path(claim: ClaimedValue) -> str:
    if len(claim.path) == 1:
        return "as the two points are the same"
    return f"which a path of {counted(len(claim.path) - 1, 'segment')} realizes"


def _diameter(narrator: Narrator, claim: ClaimedValue) -> Argument:
    cover = PairSteps(narrator, claim.cover, claim.value, "D")
    if pivot := cover.sole_pivot():
        cause = f"every point of $P$ is within $D/2 = {claim.value / 2}$ of {narrator.introduced(pivot, 'v')}"
    else:
        cause = f"any two points are joined by a path of length at most $D$ {cover.way()}"
    attained = f"$D$ is attained: the map from $s$ gives $d(s, t) = D$, {_path(claim)}."
    opening = (
        "No pair is farther apart. A route leads from a point $p$ through a fixed point, its pivot, to a point $q$. "
        "So $d(p, q)$ is at most its length, and at most any weighted mean of such lengths. The trapezoids are cut "
        "into convex pieces, and every pair is settled in one of its two orders."
    )
    return Argument(
        Step(f"No pair is farther apart than $s$ and $t$, because {cause}.", cover.pivots_shown()),
        [
            narrator.with_path(attained, "st", claim.path, VERMILION),
            *cover.steps(opening, farthest_pair=(claim.path[0], claim.path[-1])),
        ],
    )


def _radius(narrator: Narrator, claim: ClaimedValue) -> Argument:
    lower_bound = {"half": _half, "loop": _loop, "circuit": _circuit, "envelope": _envelope}[claim.cover["rule"]]
    cause, steps = lower_bound(narrator, claim)
    attained = (
        f"$r$ is attained: the map from $c$ is at most $r$ on all of $P$ and gives $d(c, f) = r$, {_path(claim)}."
    )
    reason = cause._replace(text=f"No point is more central than $c$, because {cause.text}.")
    return Argument(reason, [narrator.with_path(attained, "cf", claim.path, BLUE), *steps])


# Each of the next four functions words one rule for the radius. Its reason is the clause that follows "because".


def _half(narrator: Narrator, claim: ClaimedValue) -> Argument:
    pair = read_points(claim.cover["pair"])
    witnesses, shown = (
        series([narrator.introduced(p, "w") for p in pair]),
        narrator.marked(pair, "w", WINE, "witnesses"),
    )
    text = (
        f"No point does better. The witnesses {witnesses} are $2r$ apart. By the triangle inequality, every point of "
        "$P$ is at least $r$ from one of them."
    )
    cause = f"{witnesses} are $2r$ apart, so no point is nearer than $r$ to both"
    return Argument(Step(cause, shown), [Step(text, shown)])


def _loop(narrator: Narrator, claim: ClaimedValue) -> Argument:
    ring, name = narrator.domain.holes[claim.cover["hole"]], f"hole {claim.cover['hole'] + 1}"
    x0, x1, y0, y1 = box = Box.around(ring)
    shown = [
        Lines(closed([ring]), WINE, 2.5, ZOrder.GRAPH, name),
        Lines(closed([box.corners()]), INDIGO, 1.2, ZOrder.GRAPH, "its bounding box", dashed=True),
    ]
    text = (
        f"No point does better. The witnesses are the points on the boundary of {name}, which has the vertex "
        f"${ring[0]}$ and touches no ring. The width plus the height of its bounding box is "
        f"${x1 - x0} + {y1 - y0} = r$. Of the shortest paths from any point $q$ to the witnesses, two that end "
        "arbitrarily close together enclose the hole. A closed curve around it is no shorter than the perimeter of the "
        "box, so some witness is at least $r$ from $q$."
    )
    cause = f"every way round {name} is at least $2r$ long, so from any point its far side is at least $r$ away"
    return Argument(Step(cause, shown), [Step(text, shown)])


def _circuit(narrator: Narrator, claim: ClaimedValue) -> Argument:
    entries = claim.cover["fence"]
    fence = [narrator.maps.trapezoids[entry["trapezoid"]].polygon() for entry in entries]
    starts, shown = sum(len(entry["starts"]) for entry in entries), shaded(fence, GREEN, "fence")
    text = (
        f"No point does better. The fence is {narrator.described(fence, 'trapezoid')}. Call a closed path in $P$ odd "
        f"if it crosses the trapezoids of the fence {_ODD_NUMBER}. Take two copies of $P$ that change places at the "
        f"fence. There, maps from {counted(starts, 'point')} of the fence show that an odd path exists, and that none "
        f"is shorter than $2r$. Take any point $q$. {_THIN_ODD_PATH}"
    )
    cause = (
        "every closed path that crosses a certain set of trapezoids an odd number of times is at least $2r$ long, so "
        "from any point the far side of such a path is at least $r$ away"
    )
    return Argument(Step(cause, shown), [Step(text, shown)])


def _envelope(narrator: Narrator, claim: ClaimedValue) -> Argument:
    facets = FacetSteps(narrator, claim.cover, "r")
    opening, causes = "No point does better. Convex facets cover $P$.", []
    if facets.has_witnesses:
        opening += f" A witness of a point $q$ is a point that is at least $r$ from it. {facets.why_corners_decide()}"
        causes.append(f"is at least $r$ from {facets.one_witness()}")
    if facets.has_laps:
        opening += (
            f" A lap names a trapezoid, and calls a closed path odd if it crosses that trapezoid {_ODD_NUMBER}. Maps "
            "from its two sides show that an odd path from each point $q$ of a facet exists, and give a concave lower "
            f"bound on its length, which is at least $2r$ at the facet's corners. {_THIN_ODD_PATH}"
        )
        causes.append("needs at least $2r$ to go round a loop that is chosen for it and return")
    cause = Step(f"every point {', or '.join(causes)}", facets.witnesses_shown())
    return Argument(cause, facets.steps(opening, center=claim.path[0]))


def _centers(narrator: Narrator, radius: ClaimedValue, centers: ClaimedCenters) -> Argument:
    """The proof has two halves: every point of the set is a center, and no other point is."""
    cover = PairSteps(narrator, centers.proof["cover"], radius.value, "r", center_parts(narrator.domain, centers))
    facets = FacetSteps(narrator, centers.proof, "r", needs_area=False)
    inside = rf"Every point $p$ of $C$ is a center. For each point $q$ of $P$, {_BY_ROUTES} $d(p, q) \le r$."
    cause = f"each of them has a path of length at most $r$ to every point, {cover.way()}"
    if facets.has_witnesses:
        cause += f", while any other point is more than $r$ from {facets.one_witness()}"
        outside = facets.steps(
            "No other point is a center. Convex facets cover the rest of $P$, and each point of a facet has a witness "
            f"that is at least $r$ from it. {facets.why_corners_decide()} The bound exceeds $r$, except on the convex "
            "hull of the corners where it equals $r$. That hull lies in $C$, or is covered in turn."
        )
    else:
        outside = [Step("No other point is a center, since $C$ is all of $P$.")]
    shown = [*shaded([list(piece) for piece in centers.pieces], PLUM, "centers"), *facets.witnesses_shown()]
    return Argument(
        Step(f"The centers are the points of $C$, because {cause}.", shown), [*cover.steps(inside), *outside]
    )


def _tiling(narrator: Narrator, claims: Claims) -> Argument:
    """The proof has two halves: a linear function bounds R from above on each part, and from below on some."""
    parts = tiling_parts(narrator.domain, claims.tiling)
    ceilings = sum(
        len(entry["trapezoids"])
        for entry in claims.tiling["facets"]
        for step in all_steps(entry)
        if step["rule"] == "ceiling"
    )
    cover = PairSteps(narrator, claims.tiling["cover"], ZERO, "F(p)", parts)
    facets = FacetSteps(narrator, claims.tiling, "F(q)")
    exact = f"{len(parts) - ceilings} of the parts" if ceilings else "every part"
    reason = (
        f"What is said of $R$ holds because $P$ falls into {counted(len(parts), 'convex part')}, each with a linear "
        f"function $F$, such that a point $p$ has a path of length at most $F(p)$ to every point, {cover.way()}, while "
        f"on {exact} it is that far from {facets.one_witness()}."
    )
    above = rf"On every part, $R \le F$. For each point $q$ of $P$, {_BY_ROUTES} $d(p, q) \le F(p)$."
    below = (
        f"The certificate marks {exact} as exact, and there $R = F$. Convex facets cover such a part, and each point "
        f"$q$ of a facet has a witness that is at least $F(q)$ from it. {facets.why_corners_decide()}"
    )
    sets = Step(" ".join(_sets_from_parts(claims, has_ceilings=ceilings > 0)))
    shown = shaded([part.shape for part in parts], YELLOW, "parts")
    return Argument(Step(reason, shown), [*cover.steps(above), *facets.steps(below), sets])


def _sets_from_parts(claims: Claims, *, has_ceilings: bool) -> Iterator[str]:
    """Yield the sentences that derive each claimed set from the parts of the tiling."""
    if claims.faces:
        yield "For each function, the listed pieces have the same union as the parts with that function."
    if claims.faces and claims.centers:
        yield r"Since $R \ge r$, the centers are the points $p$ with $F(p) \le r$."
    if claims.periphery and has_ceilings:
        yield "On the parts that are not marked exact, $F < D$ at every corner, so no farthest pair has an end there."
    if claims.periphery:
        yield r"Since $R \le D$, the points with $R = D$ are the points $p$ of exact parts with $F(p) \ge D$."
    if region := claims.region:
        yield rf"The points with $R \le {region.level}$ are the points $p$ with $F(p) \le {region.level}$."
    yield "Each stated set is compared with these parts exactly, also in its points and segments."


def _proofs_by_facets(claims: Claims) -> Iterator[Any]:
    if claims.radius and claims.radius.cover["rule"] == "envelope":
        yield claims.radius.cover
    if claims.centers and not claims.faces:
        yield claims.centers.proof
    if claims.tiling:
        yield claims.tiling
