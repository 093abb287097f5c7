"""The diameter: at least D by the rule `pair`, and at most D by the cover of pairs."""

from fractions import Fraction

from .context import Context
from .pairs import PairCover
from .reader import Record, list_of, record
from .refusal import at
from .witnesses import pair_with_path


def diameter(context: Context, claim: Fraction, evidence: object) -> Record:
    cover, point = PairCover(context, claim), context.numbers.point
    found = record(pair=list_of(point, 2), path=list_of(point), cover=cover.read)(evidence)
    pair = pair_with_path(context, "pair", claim, found)
    at("cover", cover.prove, found["cover"])
    return {"diameter": claim, "pair": pair}
