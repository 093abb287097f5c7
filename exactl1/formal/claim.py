"""Writing Claim.v, the file that a referee reads: the rings, the values and the theorem of a certificate."""

import re
from fractions import Fraction
from functools import cached_property

from gmpy2 import mpq

from exactl1.checker.convex import Point
from exactl1.checker.reader import Numbers, Record, members, parse
from exactl1.checker.refusal import Rejected, written
from exactl1.exact.convex import Linear
from exactl1.exact.shapes import Shape, hull
from exactl1.formal.margin import margin_to_boundary

_WIDTH = 116
_SHOWN_CHARACTERS = 1000
_CHUNK = 250  # the most items in one list; Coq reads a list in quadratic time, so a longer one is joined by ++
_POINT = re.compile(r"\([^(),]*,[^(),]*\)")

_TEMPLATE = """\
(* A theorem about one polygon. library/Statement.v defines its terms. p # q is the fraction p / q. *)
From Coq Require Import QArith Reals List.
From ExactL1 Require Import Statement.
Import ListNotations.
Open Scope Q_scope.

{data}

{statement}

(* The claim is now fixed. What is loaded from here on can only help to prove it. *)
From ExactL1 Require Checker Hints.
Theorem result : claim.
Proof. Checker.by_checking rings Hints.all. Qed.
Print Assumptions result.
"""


class ParsedCertificate:
    """A certificate as the checker's own reader parses it, so that Coq is given the numbers that were checked."""

    def __init__(self, text: str) -> None:
        self.keys: Record = members(parse(text.encode()))
        self.numbers = Numbers.choose(use_gmpy2=True)
        domain = self.keys["domain"]
        self.rings = [self.points(ring) for ring in [domain["outer"], *domain["holes"]]]
        """The rings as they are written, with any repeated points and in either direction."""
        self.claims: dict[str, Fraction] = {
            name: self.numbers.rational(value) for name, value in self.keys["claims"].items()
        }

    def points(self, values: list[object]) -> list[Point]:
        return [self.numbers.point(value) for value in values]

    def shapes(self, pieces: list[list[object]]) -> list[Shape]:
        """The convex hulls of the pieces, for the hints to compute with."""
        if not all(pieces):
            raise Rejected("piece", "it has no point")
        return [hull(in_mpq(self.points(piece))) for piece in pieces]

    def linear(self, value: object) -> Linear:
        return Linear(*map(mpq, self.numbers.function(value)))

    @cached_property
    def margin(self) -> mpq | None:
        """A distance that the periphery keeps from the boundary. None if it touches the boundary or is not listed."""
        if "periphery" not in self.keys:
            return None
        return margin_to_boundary(self.shapes(self.keys["periphery"]), list(map(in_mpq, self.rings)))


def in_mpq(points: list[Point]) -> Shape:
    return [(mpq(x), mpq(y)) for x, y in points]


class Claim:
    """The theorem of a certificate, as a conjunction of one statement for each value and path.

    The conjuncts stand in the order that `passes` in Checker.v needs: the proof of each may use the next.
    """

    def __init__(self, parsed: ParsedCertificate) -> None:
        self._parsed = parsed
        self._data = [_define_lists("rings", parsed.rings)]
        self.conjuncts: list[str] = []
        keys, point = parsed.keys, parsed.numbers.point
        if parsed.margin is not None:
            self._state("every_pair_interior")
        if "periphery" in keys:
            self._state("periphery", self._pieces("periphery_pieces", keys["periphery"]))
        if "diameter" in parsed.claims:
            self._state("diameter", _value(parsed.claims["diameter"]))
            self._shortest_path("diameter", *parsed.points(keys["diameter"]["pair"]))
        if "centers" in keys:
            self._state("centers", self._pieces("pieces", keys["centers"]["pieces"]))
        if "radius" in parsed.claims:
            self._state("radius", _value(parsed.claims["radius"]))
            self._eccentricity("radius", point(keys["radius"]["center"]))
        if "eccentricity" in parsed.claims:
            self._eccentricity("eccentricity", point(keys["eccentricity"]["point"]))
        if "distance" in parsed.claims:
            self._shortest_path("distance", *parsed.points(keys["distance"]["pair"]))
        if "faces" in keys:
            self._faces(keys["faces"])
        if "region" in keys:
            level = _value(parsed.numbers.rational(keys["region"]["level"]))
            self._state("sublevel", level, self._pieces("region_pieces", keys["region"]["pieces"]))

    @property
    def statement(self) -> str:
        conjunction = " /\\\n  ".join(self.conjuncts)
        return f"Definition P := domain rings.\nDefinition claim : Prop :=\n  {conjunction}."

    @property
    def summary(self) -> str:
        """The theorem with its definitions, in which long lists of points are left out."""
        return "\n".join([*map(_shortened, self._data), self.statement, "Theorem result : claim."])

    @property
    def text(self) -> str:
        """The whole file Claim.v."""
        return _TEMPLATE.format(data="\n".join(self._data), statement=self.statement)

    def _state(self, measure: str, *arguments: str) -> None:
        self.conjuncts.append(" ".join([measure, "P", *arguments]))

    def _pieces(self, name: str, pieces: list[list[object]]) -> str:
        """Define the pieces under this name, and return it."""
        self._data.append(_define_lists(name, list(map(self._parsed.points, pieces))))
        return name

    def _faces(self, faces: list[Record]) -> None:
        def face(given: Record) -> str:
            function = ", ".join(map(_rational, self._parsed.numbers.function(given["function"])))
            return f"({function}, {_lists(list(map(self._parsed.points, given['pieces'])))})"

        listed = _one_to_a_line(list(map(face, faces)))
        self._data.append(f"Definition listed_faces : list (Q * Q * Q * list (list (Q * Q))) := {listed}.")
        self._state("faces", "listed_faces")

    def _eccentricity(self, name: str, point: Point) -> None:
        self._state("eccentricity", _real(point), _value(self._parsed.claims[name]))
        self._shortest_path(name, point, self._parsed.numbers.point(self._parsed.keys[name]["farthest"]))

    def _shortest_path(self, name: str, start: Point, end: Point) -> None:
        length = _value(self._parsed.claims[name])
        path = self._parsed.points(self._parsed.keys[name]["path"])
        if path[:1] + path[-1:] != [start, end]:  # the theorem names the ends only once
            raise Rejected("path", "it does not join its two ends")
        self._data.append(f"Definition {name}_bends : list (Q * Q) :=\n  {_points(path[1:-1])}.")
        self._state("distance", _real(start), _real(end), length)
        self._state("path", _real(start), f"(map real {name}_bends)", _real(end), length)


def _shortened(definition: str) -> str:
    if len(definition) <= _SHOWN_CHARACTERS:
        return definition
    head, _, body = definition.partition(":=")
    return f"{head}:= ... (* {len(_POINT.findall(body))} points *)."


def _rational(number: Fraction) -> str:
    return written(number).replace("/", " # ")


def _pair(point: Point) -> str:
    return f"({_rational(point[0])}, {_rational(point[1])})"


def _value(number: Fraction) -> str:
    text = _rational(number)
    return f"(Q2R {text})" if text.isdigit() else f"(Q2R ({text}))"


def _real(point: Point) -> str:
    return f"(real {_pair(point)})"


def _chunks(items: list[str]) -> list[list[str]]:
    return [items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK)] or [[]]


def _points(points: list[Point]) -> str:
    return " ++\n  ".join(f"[{_filled(chunk)}]" for chunk in _chunks([_pair(point) for point in points]))


def _filled(items: list[str]) -> str:
    """The items with semicolons between them, in full lines."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 2 < _WIDTH:
            lines[-1] += f"; {item}"
        else:
            lines.append(item)
    return ";\n   ".join(lines)


def _one_to_a_line(items: list[str]) -> str:
    return " ++ ".join("[\n  " + ";\n  ".join(chunk) + "]" if chunk else "[]" for chunk in _chunks(items))


def _lists(lists: list[list[Point]]) -> str:
    return _one_to_a_line(list(map(_points, lists)))


def _define_lists(name: str, lists: list[list[Point]]) -> str:
    return f"Definition {name} : list (list (Q * Q)) := {_lists(lists)}."
