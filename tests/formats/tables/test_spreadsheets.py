"""CSV and TSV from spreadsheets and scripts. A `|` in a sample stands for a line end."""

import pytest

from exactl1 import Domain, InputError, load
from tests.formats.samples import notices, read

TRIANGLE = Domain([(0, 0), ("1200.5", 0), (0, 3)])
SQUARE, HOLE = "0,0|9,0|9,9|0,9", "1,1|2,1|1,2"


def table(text):
    return read(text.replace("|", "\n"))


@pytest.mark.parametrize(
    "text",
    [
        "0,0|1200.5,0|0,3",
        "0 0|1200.5  0|0 3",
        "sep=,|0,0|1200.5,0|0,3",
        "y,x,|0,0,1|0,1200.5,2|3,0,3",
        "0;0|1200,5;0|0;3",
        "Y , X|0,0|0,1200.5|3,0",
        "x;y|0;0|1200,5;0|0;3",
        "sep=;|x;y;|0;0;|;;|1.200,50;0;|0;3;",
        "x;y|0;0|1\xa0200,5;0|0;3",
        "x;y|0;0|1200.5;0|0;3",
        'x,y|0,0|"1,200.5",0|0,3',
        '"x","y"|"0","0"|"1200,5","0"|"0","3"',
        "x\ty|0\t0|1200,5\t0|0\t3",
        "Plot 7, x, y and more|12, 2024||x (m),y [m]|0,0|1200.5,0|0,3",
        "2024 survey|x,y|0,0|1200.5,0|0,3",
        "2024|x,y|0,0|1200.5,0|0,3",
        "# y x|0 0|0 1200.5|3 0",
        "x,y|# y,x|0,0|#5,5|1200.5,0|0,3",
        "id,x,y|1,0,0|# 2,5,5|3,1200.5,0|4,0,3",
        ",x,y,ring|0,0,0,|1,1200.5,0,|2,0,3,",
        'note,x,y|"two|# lines",0,0|5" nail,1200.5,0|,0,3',
        "x,y,note|0,0,polygon (see map)|1200.5,0,POINT (1 2)|0,3,",
        "x,y,ring|0,0,1|1200.5,0,1.0|0,3,01",
        "x,y,height,r,g,b|0,0,7,1,1,1|1200.5,0,8,1,1,1|0,3,9,1,1,1",
        "x,y,width,ring|0,0,7,0|1200.5,0,7,0|0,3,7,0",
        "x,y,x2,y2|0,0,1200.5,0|1200.5,0,0,3|0,3,0,0",
    ],
)
def test_forms_of_one_triangle(text):
    assert table(text) == TRIANGLE


@pytest.mark.parametrize(("hole", "outer"), [("2", "1"), ("hole", "Outer")])
def test_the_outer_ring_need_not_come_first(hole, outer):
    rows = [f"{row},{label}" for ring, label in ((HOLE, hole), (SQUARE, outer)) for row in ring.split("|")]
    assert table("|".join(["x,y,ring", *rows])) == Domain([(0, 0), (9, 0), (9, 9), (0, 9)], [[(1, 1), (2, 1), (1, 2)]])


def test_a_blank_row_inside_a_ring_means_nothing():
    assert table("x,y|0,0|4,0|6,2||4,4|0,4|-2,2").vertex_count == 6


@pytest.mark.parametrize(("outer", "hole"), [("x,y|# outer|", "# hole"), ("//outline|", "|//hole"), ("", "HOLE")])
def test_a_comment_or_the_word_hole_starts_a_ring(outer, hole):
    text = f"{outer}{SQUARE}|{hole}|{HOLE}|{hole}|5,5|6,5|5,6".replace("|", "\n")
    assert read(text) == Domain([(0, 0), (9, 0), (9, 9), (0, 9)], [[(1, 1), (2, 1), (1, 2)], [(5, 5), (6, 5), (5, 6)]])
    assert sum("took each comment for the start of a ring" in note for note in notices(text)) == (hole != "HOLE")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# a cube|o Cube|v 0 0 0|v 1 0 0|v 0 1 0|f 1 2 3", "the file is a mesh"),
        ("OFF|3 1 0|0 0 0|1 0 0|0 1 0|3 0 1 2", "the file is a mesh"),
        ("ply|format ascii 1.0|element vertex 3|end_header|0 0 0|1 0 0|0 1 0", "the file is a mesh"),
        ("solid a|facet normal 0 0 1|outer loop|vertex 0 0 0", "the file is a mesh"),
        ("$MeshFormat|2.2 0 8|$EndMeshFormat", "the file is a mesh"),
        ("0,0,1,1,0|0,1,1,1,0|0,0,0,1,0", "a table of vertices: each row has 5 numbers"),
        ("0 0 1 1 0|0 1 1 1 0|0 0 0 1 0", "a table of vertices: each row has 5 numbers"),
        ("ncols 4|nrows 2|cellsize 1|0 0 1 1|0 1 1 1", "a table of vertices: each row has 4 numbers"),
        ("0,0,3,2|9,1,2,2|8,7,4,1", "a table of vertices: each row has 4 numbers"),
        ("xmin,ymin,xmax,ymax|0,0,3,2|9,1,11,3", "a table of vertices: by 'xmax' and 'ymax'"),
        ("0.5,0,0|1,0,0|0,1,0|3,0,1,2", "a table of vertices: its rows have from 3 to 4 numbers"),
        ("V1,V2,V3,V4,V5|0,0,1,1,0|0,1,1,1,0", "a table of vertices: each row has 5 numbers"),
        ("id,E,N,Z|1,0,0,5|2,4,0,5|3,0,3,5", "name them x, y"),
    ],
)
def test_naming_the_columns_is_advised_only_where_it_can_help(text, message):
    with pytest.raises(InputError, match=message) as caught:
        table(text)
    assert ("name them" in str(caught.value)) == ("name them" in message)


@pytest.mark.parametrize(("titles", "is_noted"), [("breite,hoehe", True), ("dx,dy", True), ("id,z", False)])
def test_further_numbers_that_may_be_sizes_are_noted(titles, is_noted):
    heard = notices(f"x,y,{titles}\n0,0,4,2\n10,0,3,3\n10,5,2,2")
    names = ", ".join(map(repr, titles.split(",")))
    assert heard == [f"read each row as a vertex, and left out the numbers under {names}"] * is_noted


def test_comments_that_start_no_valid_rings_are_noted():
    text = "//outline|0 0|10 0|10 10|0 10|//hole|1 9|9 9|9 1|-1 1".replace("|", "\n")
    assert notices(text)[0].startswith("line 7: took no comment for the start of a ring")


def test_a_doubtful_decimal_comma_is_noted():
    text = "x;y\n0;0\n1,125;0\n0;3"
    assert read(text) == Domain([(0, 0), ("9/8", 0), (0, 3)])
    assert notices(text) == ["line 3 has '1,125'; the comma is read as a decimal mark"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y|0,0|4,5,0|0,3", "line 3: the row has 3 cells, but the header 2; decimal commas need semicolons"),
        ("x;y|0;0|4,5;0|0;3.5", "line 4 has '3.5' and line 3 has '4,5'; use one decimal mark"),
        ("x;y|0;0|1.200;0|0;3", "line 3 has '1.200', which may be a decimal or have grouped digits"),
        ("x\ty|0\t0|1,200\t0|0\t3", "line 3 has '1,200', which may be"),
        ("x;y|0;0|1.250;0|0;3,5", "line 3 has '1.250', which may be"),
        ("x,y|0,0|4,|0,3", "line 3: the cell for y is empty"),
        ("x,y|0,0|#N/A,#N/A|4,0|0,3", "line 3: '#N/A' is not a number"),
        ("x,y|0,0|#####,1|4,0|0,3", "line 3: '#####' is not a number"),
        ("id,x,y|1,0,0|#2,5,5|3,4,0|4,0,3", "line 3: '#2' may start a comment or a row"),
        ('x,y,note|0,0,a|4,0,b|4,4,"c|0,3,d', "line 4: a quote is not closed"),
        ("x,y,x|0,0,1|4,0,1|0,3,1", "line 1: two columns are named 'x'"),
        ("0,0,0|0,4,0|0,0,3", "line 1: the columns are unclear"),
        ("a,b|0,0|4,0|0,3", "line 2: the columns are unclear"),
        ("NaN,1|0,0|4,0|0,3", "line 2: the columns are unclear"),
        ("x,y,ring|0,0,0|1,1,1|4,0,0", "line 4: ring '0' already ended on line 2"),
        ("x,y,ring|0,0,0|4,0,|0,3,", "line 3: the cell for ring is empty"),
        (f"x,y|{SQUARE}||{HOLE}", "line 7: by the blank row above it, a new ring may start here"),
        (f"x,y|{SQUARE}|0,0|{HOLE}", "line 7: by the return to the first point, a new ring may start here"),
        ("x,y,loop|0,0,a|9,0,a|0,9,a|1,2,b|2,2,b|2,1,b", "line 5: by the column 'loop', a new ring may start here"),
        ("id,x,y|a,0,0|a,4,0|a,6,2|b,4,4|b,0,4|b,-2,2", "line 5: by the column 'id', a new ring or polygon may start"),
        ("x (m) y (m) z (m)|0 0 1|4 0 2|0 3 7", "line 2: the row has 3 cells, but the header 6"),
        ("n,x,y|a,0,0|b,4,0|c,0,3|Total,4,3", "line 5: 'Total' may be a row of sums"),
        ("x,y", "holds no polygon"),
    ],
)
def test_doubts_are_refused_with_their_line(text, message):
    with pytest.raises(InputError) as caught:
        table(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y|0,0|10,0|10,10|0,10|#5,5|4,7|6,7|5,3", "line 7: by the comment above it"),
        ("# a|0 0|3 0|0 3|0 0|# b|4 7|6 7|5 3|4 7", "line 7: by the comment above it"),
        ("x,y,width,height|0,0,3,2|9,1,2,2|8,7,4,1", "by 'width' and 'height', each row seems to be a shape"),
        ("X (m);Y (m);W;H|0;0;3;2|9;1;3;2|8;7;3;2", "by 'W' and 'H'"),
        ("x,y,width_m,height_m|0,0,3,2|9,1,2,2|8,7,4,1", "by 'width_m' and 'height_m'"),
        ("x,y,r|0,0,3|9,1,2|8,7,4", "by 'r'"),
        ("x,y,x2,y2|0,0,3,2|9,1,11,3|8,7,12,8", "by 'x2' and 'y2'"),
        ('[{"x":0,"y":0,"w":1,"h":1},{"x":9,"y":0,"w":1,"h":1},{"x":0,"y":9,"w":1,"h":1}]', "by 'w' and 'h'"),
        ("0,1|5,5|9,5|9,9|5,9", "line 1: 0 and 1 may be a vertex or the columns' titles"),
        ("order,x,y|1,0,0|2,9,0|3,9,9|5,0,9|4,4,5", "line 6: the column 'order' is out of sequence"),
    ],
)
def test_what_could_be_read_as_another_polygon_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        table(text)


@pytest.mark.parametrize("encoding", ["utf-8", "legacy"])
@pytest.mark.parametrize("error", ["#N/D", "#¡VALOR!", "#¿NOMBRE?", "#ÜBERLAUF!", "#ЗНАЧ!", "#I.T", "#HIÁNYZIK"])
def test_a_spreadsheet_error_in_any_language_is_no_comment(tmp_path, error, encoding):
    legacy = "cp1251" if error == "#ЗНАЧ!" else "cp1252"
    path = tmp_path / "sheet.csv"
    path.write_text(f"x;y\n0;0\n{error};{error}\n9;9\n0;9\n", legacy if encoding == "legacy" else encoding)
    with pytest.raises(InputError, match="line 3"):
        load(path)


@pytest.mark.parametrize("order", ["1234", "4321", "0120"])
def test_rows_in_sequence_and_harmless_comments(order):
    rows = zip(order, ["0,0|# SEE ABOVE", "1200.5,0", "0,3", "0,0"])
    assert table("seq,x,y|" + "|".join(f"{number},{row}" for number, row in rows)) == TRIANGLE


def test_further_coordinates_are_not_dropped_in_silence():
    said = notices("x,y,hole_x,hole_y\n0,0,1,1\n9,0,2,1\n0,9,1,2")
    assert said == ["left out further columns that may hold coordinates: 'hole_x', 'hole_y'"]
    with pytest.raises(InputError, match="'inner' seems to hold rings"):
        read('{"outer": [[0, 0], [9, 0], [0, 9]], "inner": {"a": [[1, 1], [2, 1], [1, 2]]}}')


def test_a_note_on_geojson_cells_is_given_once():
    cell = '{"type":"Polygon","coordinates":[[[0,0,1,2],[4,0,1,2],[0,4,1,2],[0,0,1,2]]]}'
    heard = notices("name\tgeometry\n" + "".join(f"{name}\t{cell}\n" for name in "abc"), part="a")
    assert sum("read as x, y, z and m" in note for note in heard) == 1
