"""One domain, written in every text format, and ways to read it."""

from contextlib import contextmanager
from fractions import Fraction
from types import SimpleNamespace

from exactl1 import Domain, progress
from exactl1.domain.coerce import point
from exactl1.formats.load import read_data
from exactl1.formats.options import ReadOptions

OUTER = [(0, 0), (1000, 0), (1000, Fraction(33, 4)), (Fraction(-1, 2), 8)]
HOLE = [(1, 1), (2, Fraction(1, 10)), (Fraction(3, 2), 3)]

SAMPLES = {
    "native": """\
{"name": "Mälaren",
 "outer": [[0, 0], [1000, 0], [1000, "33/4"], [-0.5, 8]],
 "holes": [[[1, 1], [2, 0.1], [1.5, 3]]]}
""",
    "json": """\
[[[0, 0], [1000, 0], [1000, 8.25], [-0.5, 8]],
 [[1, 1], [2, 0.1], [1.5, 3]]]
""",
    "cgshop": """\
{"type": "CGSHOP2023_Instance", "name": "Mälaren", "n": 7,
 "outer_boundary": [{"x": 0, "y": 0}, {"y": 0, "x": 1000}, {"x": 1000, "y": 8.25}, {"x": -0.5, "y": 8}],
 "holes": [[{"x": 1, "y": 1}, {"x": 2, "y": 0.1}, {"x": 1.5, "y": 3}]]}
""",
    "geojson": """\
{"type": "Feature", "properties": {"name": "Mälaren"}, "geometry": {"type": "Polygon", "coordinates":
 [[[0, 0, 7], [1000, 0, 7], [1000, 8.25, 7], [-0.5, 8, 7], [0, 0, 7]],
  [[1, 1], [2, 0.1], [1.5, 3], [1, 1]]]}}
""",
    "wkt": """\
POLYGON ((0 0, 1000 0, 1000 8.25, -0.5 8, 0 0),
  (1 1, 2 0.1, 1.5 3, 1 1))
""",
    "poly": """\
7 2 0 0
1 0 0
2 1000 0
3 1000 8.25
4 -0.5 8
5 1 1
6 2 0.1
7 1.5 3
7 0
1 1 2
2 3 2
3 5 6
4 3 4
5 4 1
6 6 7
7 7 5
1
1 1.5 1
""",
    "pol": "4 0/1 0/1 1000/1 0/1 1000/1 33/4 -1/2 8/1  1 3 1/1 1/1 2/1 1/10 3/2 3/1\n",
    "line": "5\n0 0\n1000 0\n1000 8.25\n-0.5 8\n0 0\n\n4\n1 1\n2 0.1\n1.5 3\n1 1\n",
    "csv": "x,y,ring,label\n0,0,0,Mälaren\n1000,0,0,b\n1000,8.25,0,c\n-0.5,8,0,d\n1,1,1,e\n2,0.1,1,f\n1.5,3,1,g\n",
    "tsv": "ring\tx\ty\n0\t0\t0\n0\t1000\t0\n0\t1000\t8.25\n0\t-0.5\t8\n1\t1\t1\n1\t2\t0.1\n1\t1.5\t3\n",
}


def read(content, **options):
    options.update((key, point(options[key])) for key in ("at", "scale") if key in options)
    return read_data(content.encode() if isinstance(content, str) else content, "sample", ReadOptions(**options))


@contextmanager
def listening():
    heard = []
    with progress.listening(SimpleNamespace(notice=heard.append, status=str)):
        yield heard


def notices(content, **options):
    with listening() as heard:
        read(content, **options)
    return heard


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


YARD = Domain(box(0, 0, 14, 9), [box(1, 1, 12, 7)])
YARD_WKT = "POLYGON ((0 0, 14 0, 14 9, 0 9, 0 0), (1 1, 12 1, 12 7, 1 7, 1 1))"
RING = "[[0, 0], [4, 0], [0, 3]]"
POLYGON = f'{{"type": "Polygon", "coordinates": [{RING}]}}'
