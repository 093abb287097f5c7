"""Ipe drawings."""

import random
from fractions import Fraction

import pytest

from exactl1 import Domain, InputError, load
from tests.formats.ipe.programs import needs_ipe, rendered, script
from tests.formats.samples import box, notices, read

TRIANGLE = [(0, 0), (4, 0), (0, 3)]


def ring(points, end="h"):
    (x, y), *rest = points
    return " ".join([f"{x} {y} m", *(f"{x} {y} l" for x, y in rest), end])


def path(*rings, attributes=""):
    return (
        f"<path {attributes}>\n"
        + "\n".join(each if isinstance(each, str) else ring(each) for each in rings)
        + "\n</path>"
    )


def drawing(*pages, style=""):
    body = "".join(page if page.startswith("<page") else f"<page>\n{page}\n</page>" for page in pages)
    return f'<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe version="70218">{style}{body}</ipe>'


def test_subpaths_are_holes_in_any_order_and_numbers_are_exact():
    text = drawing(path([(1, 1), (2, "0.1"), ("1.5", 3)], box(0, 0, "1e1", 9), box(5, 5, 6, 6)))
    assert read(text) == Domain(box(0, 0, 10, 9), [[(1, 1), (2, Fraction(1, 10)), ("3/2", 3)], box(5, 5, 6, 6)])
    assert notices(text) == []


def test_the_matrix_of_a_group_applies_after_that_of_its_object():
    inner = path(TRIANGLE, attributes='matrix="0 1 -1 0 0.1 0"')  # (x, y) to (0.1 - y, x)
    text = drawing(f'<group matrix="3 0 0 1 0 7"><group>{inner}</group></group>')
    assert read(text) == Domain([("0.3", 7), ("0.3", 11), ("-8.7", 7)])


def test_a_symbol_of_the_style_sheet_is_not_drawn_and_what_is_left_out_is_named():
    style = f'<ipestyle><symbol name="mark/box(sx)">{path(box(0, 0, 9, 9))}</symbol></ipestyle>'
    others = '<use name="mark/box(sx)"/><text pos="0 0">$s$</text><x-own><path>0 0 m</path></x-own>'
    text = drawing(path(TRIANGLE) + others + path("0 0 m 1 1 l") + path("0 0 m 1 1 2 0 c"), style=style)
    assert read(text) == Domain(TRIANGLE)
    assert notices(text) == [
        "left out 1 symbol (line 8)",
        "left out 1 open polyline (line 8); a boundary must be joined into one path and closed",
        "left out 1 open Bézier spline (line 10); a boundary must be joined into one path and closed",
    ]


@pytest.mark.parametrize(("end", "attributes"), [("0 0 l", ""), ("", 'fill="red"')])
def test_a_path_that_looks_closed_is_closed(end, attributes):
    assert read(drawing(path(ring(TRIANGLE, end), attributes=attributes))) == Domain(TRIANGLE)


@pytest.mark.parametrize(
    ("curve", "name"),
    [
        ("1 0 0 1 2 2 e", "circle or ellipse"),
        ("1 1 2 1 2 2 u", "closed spline"),
        ("1 1 m 2 1 l 1 0 0 1 1 1 1 2 a h", "arc"),
        ("1 1 m 2 1 2 2 1 2 c h", "Bézier spline"),
        ("1 1 m 2 1 2 2 q h", "Bézier spline"),
        ("1 1 m 2 1 2 2 s h", "B-spline"),
        ("1 1 m 2 1 2 2 1 1 0.5 C", "cardinal spline"),
        ("1 1 m 2 1 2 2 1 2 * 2 1 1 2 L h", "clothoid spline"),
    ],
)
def test_a_curve_is_refused_by_name(curve, name):
    for page, line in (path(box(0, 0, 9, 9), curve), 6), (path(box(0, 0, 9, 9)) + path(curve), 7):
        with pytest.raises(InputError, match=f"line {line}: the path has a curve, the {name} of the operator"):
            read(drawing(page))


def test_separate_paths_are_holes_only_on_request():
    text = drawing(path(box(0, 0, 9, 9)) + path(box(1, 1, 2, 2)))
    with pytest.raises(InputError, match=r"holds 2 polygons.*--obstacles makes the others holes"):
        read(text)
    assert read(text, part="largest", obstacles=True) == Domain(box(0, 0, 9, 9), [box(1, 1, 2, 2)])
    with pytest.raises(InputError, match="circle or ellipse"):
        read(drawing(path(box(0, 0, 9, 9)) + path("1 0 0 1 2 2 e")), part="1", obstacles=True)


def test_a_page_is_chosen_by_its_number_or_its_title():
    text = drawing(path(TRIANGLE), f'<page title="Hall">{path(box(0, 0, 1, 1))}</page>')
    assert read(text, page="1") == Domain(TRIANGLE)
    assert read(text, page="2") == read(text, page="Hall") == Domain(box(0, 0, 1, 1))
    with pytest.raises(InputError, match=r"has 2 pages; choose with --page among 1, 2 \('Hall'\)"):
        read(text)
    with pytest.raises(InputError, match="0 pages with the number or title '3'"):
        read(text, page="3")
    with pytest.raises(InputError, match="--page does not apply"):
        read("[[0, 0], [1, 0], [0, 1]]", page="1")


LAYERS = '<layer name="floor"/><layer name="pillars"/><layer name="draft"/>'
IN_LAYERS = (
    path(box(0, 0, 9, 9))  # in the first layer
    + path(box(1, 1, 2, 2), attributes='layer="pillars"')
    + f"<group>{path(box(3, 3, 4, 4))}</group>"  # in the layer of the object before it
    + path(TRIANGLE, attributes='layer="draft"')
)


def test_the_layers_that_a_view_shows_are_read_unless_others_are_named():
    text = drawing(f'{LAYERS}<view layers="floor" active="floor"/>{IN_LAYERS}')
    assert read(text) == Domain(box(0, 0, 9, 9))
    assert notices(text) == ["left out 2 hidden layers: 'pillars', 'draft'; see --layer"]
    assert read(text, layer="DRAFT") == Domain(TRIANGLE)
    hall = Domain(box(0, 0, 9, 9), [box(1, 1, 2, 2), box(3, 3, 4, 4)])
    assert read(text, layer="floor,pillars", part="floor", obstacles=True) == hall
    with pytest.raises(InputError, match="among 'floor', 'pillars', 'draft'"):
        read(text, layer="roof")
    with pytest.raises(InputError, match="holds 4 polygons"):
        read(drawing(LAYERS + IN_LAYERS))


def test_a_layer_is_transformed_as_its_views_agree():
    moved = '<view layers="floor" active="floor"><transform layer="floor" matrix="2 0 0 2 1 0"/></view>'
    assert read(drawing(LAYERS + moved + path(TRIANGLE))) == Domain([(1, 0), (9, 0), (1, 6)])
    text = drawing(LAYERS + moved + '<view layers="floor" active="floor"/>' + path(TRIANGLE))
    assert read(text) == Domain(TRIANGLE) and "read as it is stored" in notices(text)[0]


def test_the_winding_rule_is_followed_or_refused():
    outer, hole = box(0, 0, 9, 9), box(1, 1, 2, 2)
    assert read(drawing(path(outer, hole[::-1], attributes='fill="red" fillrule="wind"'))) == Domain(outer, [hole])
    by_style = '<ipestyle><pathstyle fillrule="wind"/></ipestyle>'
    for attributes, style in ('fill="red" fillrule="wind"', ""), ('fill="red"', by_style):
        with pytest.raises(InputError, match="filled by the winding rule"):
            read(drawing(path(outer, hole, attributes=attributes), style=style))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (drawing(f'<group clip="{ring(box(0, 0, 1, 1))}">{path(TRIANGLE)}</group>'), "line 4: .* a clipping path"),
        (drawing(path(TRIANGLE, attributes='matrix="1 0 0 1"')), "line 4: a matrix has 6 numbers"),
        (drawing(path(TRIANGLE, attributes='matrix="1 1 -1 1 0 0" transformations="rigid"')), "irrational"),
        (drawing(path(TRIANGLE, attributes='layer="roof"')), "line 4: the page has no layer 'roof'"),
        (drawing(path("0 0 m\n1/3 0 l 0 1 l h")), "line 6: '1/3' is a fraction"),
        (drawing(path("0 0 m 1 l 0 1 l h")), "line 5: the operator 'l' cannot follow 1 number"),
        (drawing(path("0 0 l 1 0 l 0 1 l h")), "starts with the operator 'm'"),
        (drawing(path(ring(TRIANGLE) + " 5 5")), "ends with 2 numbers and no operator"),
        (drawing(path("0 0 m 1&zero; 0 l 0 1 l h")), "line 5: the XML has an entity of its own"),
        (drawing('<group matrix="1e999 0 0 1 0 0">' * 5 + path(TRIANGLE) + "</group>" * 5), "limit of 4000 digits"),
        (drawing("<group>" * 99), "nested deeper"),
        (drawing(path(TRIANGLE))[:-9], "broken XML"),
        (drawing(), "has no page"),
        (drawing(path(TRIANGLE)).replace("70218", "60032"), "ipe6upgrade"),
    ],
    ids=range(14),
)
def test_what_cannot_be_read_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@needs_ipe
def test_a_drawing_that_ipe_has_made_is_read(tmp_path):
    script(
        tmp_path,
        """
        local function ring(...)
          local numbers, curve = {...}, {type = "curve", closed = true}
          for k = 1, #numbers - 3, 2 do
            curve[#curve + 1] = {
              type = "segment", ipe.Vector(numbers[k], numbers[k + 1]), ipe.Vector(numbers[k + 2], numbers[k + 3])}
          end
          return curve
        end
        local document, page = ipe.Document(), ipe.Page()
        local yard = ipe.Path({}, {ring(0, 0, 64, 0, 64, 32, 0, 32), ring(8, 8, 16.25, 8, 8, 16)})
        yard:setMatrix(ipe.Translation(ipe.Vector(100, 0)))
        local group = ipe.Group({yard})
        group:setMatrix(ipe.Matrix(0, 1, -1, 0, 0, 0))
        page:addLayer("yard")
        page:insert(nil, group, nil, "yard")
        page:insert(nil, ipe.Path({}, {{type = "ellipse", ipe.Matrix(5, 0, 0, 5, 0, 0)}}), nil, "alpha")
        document:append(page)
        document:save("yard.ipe")
        """,
    )
    expected = Domain(box(-32, 100, 0, 164), [[(-8, 108), (-8, "116.25"), (-16, 108)]])
    assert load(tmp_path / "yard.ipe", page=2, layer="yard") == expected
    with pytest.raises(InputError, match="circle or ellipse"):
        load(tmp_path / "yard.ipe", page=2)


@needs_ipe
@pytest.mark.parametrize("in_path", ["affine", "rigid", "translations"])
@pytest.mark.parametrize("in_group", ["affine", "rigid", "translations"])
def test_the_domain_is_what_ipe_fills(in_group, in_path, tmp_path):
    shape = path(
        [(0, 0), (90, 0), (90, 30), (0, 70)],
        box(10, 10, 50, 30),
        attributes=f'fill="black" matrix="0 1.5 1 0.5 -10 5" transformations="{in_path}"',
    )
    view = '<view layers="floor" active="floor"><transform layer="floor" matrix="1 0 0 1 20 -30"/></view>'
    # The group's matrix turns both axes by the angle of the triangle with the sides 3, 4 and 5, and stretches one.
    group = f'<group matrix="0.9 1.2 -0.8 0.6 180 130" transformations="{in_group}">{shape}</group>'
    style = '<ipestyle><layout paper="400 400" origin="0 0" frame="400 400"/></ipestyle>'
    (file := tmp_path / "a.ipe").write_text(drawing(LAYERS + view + group, style=style))
    domain, image, rng = load(file), rendered(file, "-nocrop"), random.Random(1)
    pixels = [(rng.randrange(400), rng.randrange(400)) for _ in range(3000)]
    shades = {(x + 0.5, 399.5 - y): image.getpixel((x, y))[0] for x, y in pixels}
    black, white = ([p for p, shade in shades.items() if shade == wanted] for wanted in (0, 255))
    assert len(black) > 30 and all(p in domain for p in black) and not any(p in domain for p in white)
