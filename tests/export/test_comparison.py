"""A right answer beside a wrong one."""

from xml.etree import ElementTree

from gmpy2 import mpq

from exactl1 import Domain, Point
from exactl1.export.comparison import Panel, comparison

BOX = Domain([(0, 0), (4, 0), (4, 3), (0, 3)])
START, END, FAR = Point(mpq(0), mpq(0)), Point(mpq(4), mpq(3)), Point(mpq(10**900), mpq(1))


def test_any_title_and_any_point_can_be_shown():
    right = Panel("diameter 7", [START, END], [[START, END]])
    wrong = Panel("$\\frac{$ <b> \0\nsecond line", [START, FAR], [[START, FAR]])
    svg = comparison(BOX, [right, wrong])
    ElementTree.fromstring(svg)
    for text in (b"diameter 7", b"second line", b"(1.00000e+900, 1) is out of the picture", b"#0072b2", b"#d55e00"):
        assert text in svg
    assert comparison(BOX, [right, wrong]) == svg
