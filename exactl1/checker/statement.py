"""What an accepted certificate proves, as values and in words."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .convex import Function, Point
from .refusal import written

Pieces = tuple[tuple[Point, ...], ...]


@dataclass(frozen=True)
class Statement:
    """What an accepted certificate proves. Printing it gives the statement in words.

    Numbers are of the class `Fraction`. What belongs to a claim that the certificate does not make is None.

    Attributes:
        vertices: The number of vertices of the domain.
        holes: The number of its holes.
        arithmetic: The name of the exact numbers that the checker has used.
        diameter: The diameter.
        pair: Two points whose distance is the diameter.
        radius: The radius.
        center: A center.
        farthest: A point whose distance from `center` is the radius.
        distance: The distance between the `ends`.
        ends: The two points that `distance` is about.
        eccentricity: The eccentricity of `point`.
        point: The point that `eccentricity` is about.
        farthest_from_point: A point whose distance from `point` is that eccentricity.
        centers: The points, segments and convex polygons whose union is the set of all centers, each by its corners.
        faces: Pairs of a function and its pieces, which are convex shapes as in `centers`. The function (a, b, c) says
            that the eccentricity of each point (x, y) of the pieces is ax + by + c. All pieces together are the domain.
        periphery: The pieces whose union is the set of points whose eccentricity is the diameter.
        region: The pieces whose union is the set of points whose eccentricity is at most `at_most`. There may be none.
        at_most: The level of `region`.
    """

    vertices: int
    holes: int
    arithmetic: str
    diameter: Fraction | None = None
    pair: tuple[Point, Point] | None = None
    radius: Fraction | None = None
    center: Point | None = None
    farthest: Point | None = None
    distance: Fraction | None = None
    ends: tuple[Point, Point] | None = None
    eccentricity: Fraction | None = None
    point: Point | None = None
    farthest_from_point: Point | None = None
    centers: Pieces | None = None
    faces: tuple[tuple[Function, Pieces], ...] | None = None
    periphery: Pieces | None = None
    region: Pieces | None = None
    at_most: Fraction | None = None

    def __str__(self) -> str:
        lines = [f"The domain is valid. It has {self.vertices} vertices and {self.holes} hole(s)."]
        if self.diameter is not None and self.pair:
            s, t = map(written, self.pair)
            lines.append(f"Its L1 geodesic diameter is {written(self.diameter)}.")
            lines.append(f"  The pair {s} and {t} attains it.")
        if self.periphery:
            lines += listed("The ends of its farthest pairs", self.periphery)
        if self.radius is not None and self.center and self.farthest:
            lines.append(f"Its L1 geodesic radius is {written(self.radius)}.")
            lines.append(f"  {written(self.center)} is a center, and {written(self.farthest)} is farthest from it.")
        if self.centers:
            lines += listed("Its centers", self.centers)
        if self.faces:
            lines.append(f"Its eccentricity function is the one that is listed, in {len(self.faces)} face(s).")
        if self.at_most is not None and self.region:
            lines += listed(f"Its points with an eccentricity of at most {written(self.at_most)}", self.region)
        elif self.at_most is not None:
            lines.append(f"None of its points has an eccentricity of at most {written(self.at_most)}.")
        if self.distance is not None and self.ends:
            s, t = map(written, self.ends)
            lines.append(f"The L1 geodesic distance from {s} to {t} is {written(self.distance)}.")
        if self.eccentricity is not None and self.point and self.farthest_from_point:
            lines.append(f"The L1 geodesic eccentricity of {written(self.point)} is {written(self.eccentricity)}.")
            lines.append(f"  {written(self.farthest_from_point)} is farthest from it.")
        return "\n".join([*lines, f"Checked in exact arithmetic, with {self.arithmetic}."])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """What a notebook shows."""
        printer.text(str(self))


def listed(subject: str, pieces: Pieces) -> list[str]:
    heading = f"{subject} are exactly the points of {len(pieces)} piece(s):"
    return [heading, *(f"  {described(corners)}" for corners in pieces)]


def described(corners: tuple[Point, ...]) -> str:
    points = [written(corner) for corner in corners]
    if len(points) == 1:
        return f"the point {points[0]}"
    if len(points) == 2:
        return f"the segment from {points[0]} to {points[1]}"
    return f"the convex polygon {', '.join(points)}"
