"""Domains from Python objects."""

from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import shapely
import sympy

from exactl1 import Domain, InputError, distance

SQUARE, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (2, 1), (1, 2)]
POLYGON = shapely.Polygon(SQUARE, [HOLE])


def corner(value):
    x = Domain([(-1, 0), (value, 1), (-1, 2)]).outer[1].x
    assert type(x) is gmpy2.mpq
    return Fraction(int(x.numerator), int(x.denominator))


@pytest.mark.parametrize(
    "value", [Fraction(1, 10), Decimal("0.1"), Decimal("1E-1"), gmpy2.mpq(1, 10), "1/10", " .1", sympy.Rational(1, 10)]
)
def test_a_tenth(value):
    assert corner(value) == Fraction(1, 10)


@pytest.mark.parametrize("kind", [int, gmpy2.mpz, np.int64, np.uint64, sympy.Integer, Decimal, str])
def test_an_integer_is_never_rounded(kind):
    assert corner(kind(2**62 + 1)) == 2**62 + 1


@pytest.mark.parametrize("kind", [float, np.float64, sympy.Float, gmpy2.mpfr])
def test_a_float_means_its_binary_value(kind):
    assert corner(kind(0.1)) == Fraction(3602879701896397, 2**55)


def test_a_single_precision_float_too():
    assert corner(np.float32(0.1)) == Fraction(13421773, 2**27)


@pytest.mark.parametrize(
    "arguments",
    [
        (np.array(SQUARE), np.array([HOLE], dtype=float)),
        (iter(SQUARE), (map(list, ring) for ring in [HOLE])),
        ([{"x": x, "y": y} for x, y in SQUARE], [HOLE]),
        (sympy.Polygon(*SQUARE), [sympy.Polygon(*HOLE)]),
        (list(map(sympy.Point, SQUARE)), [list(map(shapely.Point, HOLE))]),
        (np.array([*SQUARE, (np.nan, np.nan), *HOLE]),),
        ([*HOLE, (float("nan"),) * 2, *SQUARE, np.full(2, np.nan, np.float32)],),
        (np.array(SQUARE, np.int32)[:, None], [np.array(HOLE, np.int32)[:, None]]),
        (list(np.array(SQUARE)[:, None]), [HOLE]),
        (POLYGON,),
        (shapely.force_3d(POLYGON, 5), None),
        (shapely.MultiPolygon([POLYGON]),),
        (shapely.GeometryCollection([shapely.LineString(HOLE), POLYGON]),),
        ({"type": "Feature", "geometry": POLYGON.__geo_interface__},),
        (POLYGON.exterior, POLYGON.interiors),
        (shapely.Polygon(SQUARE), [shapely.Polygon(HOLE)]),
    ],
)
def test_forms_of_one_domain(arguments):
    assert Domain(*arguments) == Domain(SQUARE, [HOLE])


def test_query_points_take_the_same_forms():
    assert distance(Domain(SQUARE), shapely.Point(1, 0.5), sympy.Point(3, 3)).distance == gmpy2.mpq(9, 2)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (sympy.sqrt(2), r"'sqrt\(2\)' is irrational"),
        (sympy.pi, "'pi' is irrational"),
        (sympy.Symbol("a"), "'a' is not an explicit rational number"),
        (sympy.oo, "'oo' is not an explicit rational number"),
        (sympy.Float(2) ** 10**9, "beyond the limit"),
        (gmpy2.mpfr(2) ** 10**9, "beyond the limit"),
        (True, "not a value of type bool"),
        (np.True_, "not a value of type bool"),
        (None, "not None"),
        (1j, "not a value of type complex"),
        (float("nan"), "nan is not a finite number"),
        (np.float32("inf"), "inf is not a finite number"),
        (Decimal("NaN"), "'NaN' is not a number"),
        (Decimal("1e999999999"), "beyond the limit"),
        ("1 2/3", "is not a number"),
    ],
    ids=range(15),
)
def test_bad_coordinates_are_named_with_their_place(value, message):
    with pytest.raises(InputError, match=f"hole 1, point 2: .*{message}"):
        Domain(SQUARE, [[(1, 1), (value, 1), (1, 2)]])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((5,), "the outer ring must be a list of points, not a value of type int"),
        (("room.json",), "not a value of type str"),
        ((set(SQUARE),), "not a value of type set"),
        ((["00", "40", "04"],), "point 1: a point must be a pair of coordinates, not a value of type str"),
        (([(0, 0, 0), (4, 0, 0), (0, 4, 0)],), "a point has two coordinates, not more"),
        ((np.array(SQUARE).T,), "a point has two coordinates"),
        (([SQUARE, HOLE],), "a point has two coordinates"),
        ((SQUARE, HOLE), "hole 1, point 1: a point must be a pair"),
        ((SQUARE, 0), "`holes` must be a list of rings"),
        ((SQUARE, [POLYGON]), "hole 1 is a polygon with holes of its own"),
        ((shapely.MultiPolygon([POLYGON, POLYGON]),), "holds 2 polygons; pass exactly one"),
        ((np.ones((3, 2), bool),), "for a mask, use exactl1.load"),
        ((shapely.Polygon(),), "holds 0 polygons"),
        (({"type": "Polygon"},), "does not follow GeoJSON"),
    ],
)
def test_wrong_shapes_are_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        Domain(*arguments)
