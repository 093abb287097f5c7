"""Tables as MATLAB, QGIS, R and PostGIS export them, and rows that must not be lost."""

import json

import pytest
import shapely

from exactl1 import Domain, InputError
from tests.formats.samples import YARD, YARD_WKT, box, notices, read

OUTER, HOLE, SHED = box(0, 0, 14, 9), box(1, 1, 12, 7), box(20, 0, 22, 2)
HEX = shapely.to_wkb(shapely.from_wkt(YARD_WKT), hex=True)
GEOJSON = shapely.to_geojson(shapely.from_wkt(YARD_WKT)).replace('"', '""')
SMALL = "POLYGON ((20 0, 22 0, 22 2, 20 2, 20 0))"


def rows(ring, form):
    return "".join(form.format(x=x, y=y, k=k) + "\n" for k, (x, y) in enumerate(ring))


def qgis(*features):
    text = "X,Y,fid,name,vertex_index,vertex_part,vertex_part_ring,distance\n"
    for name, *polygons in features:
        vertices = [
            (p, a, b) for a, rings in enumerate(polygons) for b, ring in enumerate(rings) for p in ring + ring[:1]
        ]
        text += "".join(f"{x},{y},1,{name},{k},{a},{b},0.5\n" for k, ((x, y), a, b) in enumerate(vertices))
    return text


@pytest.mark.parametrize(
    "text",
    [
        rows(OUTER, "{x},{y}") + "NaN,NaN\n" + rows(HOLE, "{x},{y}") + "NaN,NaN\n",
        rows(HOLE, "   {x}.0000000e+00   {y}.0000000e+00") + "   NaN   NaN\n" + rows(OUTER, " {x} {y}"),
        "x,y\nNA,NA\n" + rows(OUTER, "{x},{y}") + "NA,NA\n" + rows(HOLE, "{x},{y}"),
        "x,y,ring\n" + rows(OUTER, "{x},{y},1") + "nan,nan,nan\n" + rows(HOLE, "{x},{y},2"),
        json.dumps([*OUTER, [float("nan")] * 2, *HOLE]),
        json.dumps([[[p] for p in ring] for ring in (HOLE, OUTER)]),
        qgis(("yard", [OUTER, HOLE])),
        '"","X","Y","L1","L2"\n' + rows(OUTER, '"{k}",{x},{y},1,1') + rows(HOLE, '"1{k}",{x},{y},2,1'),
        '"X" "Y" "L1" "L2"\n' + "".join(f'"{k + 1}" {x} {y} {k // 4 + 1} 1\n' for k, (x, y) in enumerate(OUTER + HOLE)),
        "WKT,vertex_part_ring\n" + rows(OUTER, '"POINT ({x} {y})",0') + rows(HOLE, "POINT Z ({x} {y} 1),1"),
        "ring,x,y\n" + rows(OUTER, "a,{x},{y}") + rows(HOLE, "#1,{x},{y}"),
        "id,x,y,ring\n" + rows(OUTER, "#{k},{x},{y},0") + rows(HOLE, '"% {k}",{x},{y},1'),
        '"a\nb",x,"y\n(m)",ring\n' + rows(OUTER, ",{x},{y},0") + rows(HOLE, ",{x},{y},1"),
        f'id,st_astext\n1,"{YARD_WKT}"\n',
        f"id,st_astext\n1,{YARD_WKT}\n",
        f"st_astext\n{YARD_WKT}\n",
        f"1|SRID=3857;{YARD_WKT}\n",
        f"1\t{HEX}\n",
        f'"{YARD_WKT}",yard\n',
        f"id;shape;area\n1;\\x{HEX.lower()};60,5\n",
        f" id | st_astext\n----+-----------\n  1 | {YARD_WKT}\n(1 row)\n",
        f'system:index,.geo\n0,"{GEOJSON}"\n',
        "id,area,shape\n" + "1,0,\n2,0,NULL\n" * 300 + f'3,60,"{YARD_WKT}"\n',
        f'name,x,y,wkt\na,1,1,POINT (1 1)\nb,2,2,"{YARD_WKT}"\n',
        f'Survey, 2024\n"my\nname",wkt\n"two\nlines","{YARD_WKT}"\ngeometry,\n',
        f'envelope,geom\n"{SMALL}","{YARD_WKT}"\n',
        f'#,wkt\n#1,"{YARD_WKT}"\n',
    ],
    ids=range(27),
)
def test_forms_of_the_yard(text):
    assert read(text) == YARD


@pytest.mark.parametrize(
    "text",
    [
        rows(OUTER, "{x},{y}") + "NaN,NaN\n" + rows(SHED, "{x},{y}") + "NaN,NaN\n" + rows(HOLE, "{x},{y}"),
        qgis(("a", [OUTER, HOLE], [SHED])),
        qgis(("a", [OUTER, HOLE]), ("a", [SHED])),
        "X,Y,L1,L2\n" + rows(OUTER, "{x},{y},1,1") + rows(HOLE, "{x},{y},2,1") + rows(SHED, "{x},{y},1,2"),
        "X,Y,L1,L2,L3\n" + rows(OUTER, "{x},{y},1,1,1") + rows(HOLE, "{x},{y},2,1,1") + rows(SHED, "{x},{y},1,1,2"),
        *(f'name,wkt\na,"{YARD_WKT}"\n{name},"{SMALL}"\n' for name in ("#2", "# 2", "% of", "//", '"#2\n"', "#N/A")),
        f'name,wkt\na,"{YARD_WKT}"\ngeometry,\nb,"{SMALL}"\n',
    ],
    ids=range(12),
)
def test_the_second_polygon_is_never_lost(text):
    assert [read(text, part=k) for k in (1, 2)] == [YARD, Domain(SHED)]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x,y\n0,0\n#5,5\n9,0\n0,9", "left out 1 comment with the cells of a row, from line 3 on"),
        ("# 5 5\n0 0\n9 0\n0 9", "left out 1 comment with the cells of a row, from line 1 on"),
        ("n,x,y\na,0,0\n# b,5,5\nc,9,0\nd,0,9", "left out 1 comment with the cells of a row, from line 3 on"),
        (
            "n,x,y\na,0,0\n#b,9,0\nc,0,9",
            "read 1 line with a comment mark and the cells of a row as data, from line 3 on",
        ),
        ("5,5\nx,y\n0,0\n9,0\n0,9", "line 1 has numbers, but is left out as a title above the header"),
        ("x,y,lon\n0,0,1\n9,0,2\n0,9,3", "left out further columns that may hold coordinates: 'lon'"),
        (f'wkt,n\n#"{SMALL}",1\n"{YARD_WKT}",2', "left out line 2, a comment with a polygon"),
        (f'n,wkt\na,\nb,"{YARD_WKT}"', "left out 1 row without a geometry, from line 2 on"),
        (f'geom,hull\n"{YARD_WKT}","{SMALL}"', "left out the polygons in the column 'hull', from line 2 on"),
        (f'x,y,wkt\n1,1,"{YARD_WKT}"', "read the polygons in the column 'wkt', and left out the columns for x and y"),
    ],
    ids=range(10),
)
def test_nothing_that_could_matter_is_left_out_in_silence(text, note):
    assert notices(text) == [note]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f'n,shape\na,"POLYGN ((0 0, 1 0, 0 1))"\nb,"{YARD_WKT}"', "line 2: 'POLYGN' is not POLYGON"),
        ('n,shape\na,"POLYGON ((0 0, 1 0, 0 1)"', "line 2: expected ',' or"),
        (f'n,m,wkt\n#a,"b\nc","{SMALL}"\nd,e,"{YARD_WKT}"', "line 2 may be a comment, or a row"),
        ("x,y,ring\n0,0,0\n9,0,0\nNaN,NaN,0\n0,9,0", "line 5: the row of NaN above it is in the middle of a ring"),
        ("x,y\n0,0\n9,0\nNaN,5\n0,9", "line 4: 'NaN' is not a number"),
        ("id,wkt\n1,POINT (0 0)\n2,POINT (9 0)\n3,POINT (0 9)", "the table holds points, not polygons"),
    ],
    ids=range(6),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text, part="largest")


def test_any_name_or_id_chooses():
    assert read(f'gid,lake_name,wkt\n7,Shed,"{SMALL}"\n9,Yard,"{YARD_WKT}"', part=9) == YARD
    assert read(qgis(("shed", [SHED]), ("yard", [OUTER, HOLE])), part="Yard") == YARD


def labelled(form, *features):
    """A row for each vertex. Features, polygons, rings and vertices count from 1, and `hole` from 0."""
    text = ""
    for feature, polygons in enumerate(features, 1):
        rings = [(p, hole, ring) for p, polygon in enumerate(polygons, 1) for hole, ring in enumerate(polygon)]
        order = 0
        for piece, (polygon, hole, ring) in enumerate(rings, 1):
            numbers = {"feature": feature, "polygon": polygon, "piece": piece, "ring": hole + 1, "hole": hole}
            for vertex, (x, y) in enumerate(ring + ring[:1], 1):
                text += form.format(x=x, y=y, n=order, vertex=vertex, flag=min(hole, 1), **numbers) + "\n"
                order += 1
    return text


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("geom,part,x,y,hole", "{feature},{polygon},{x},{y},{hole}"),
        ("object,part,hole,x,y", "{feature},{piece},{flag},{x},{y}"),
        ("long,lat,order,hole,piece,id,group", "{x},{y},{n},{flag},{piece},{feature},{feature}.{piece}"),
        ("sfg_id,polygon_id,linestring_id,x,y", "{feature},{polygon},{ring},{x},{y}"),
        ("x,y,id,subgroup", "{x},{y},{feature}.{polygon},{ring}"),
        ("X,Y,vertex_ind,vertex_par,vertex_p_1", "{x},{y},{n},{polygon},{hole}"),
        ("path,x,y", '"{{{polygon},{ring},{vertex}}}",{x},{y}'),
        ("gid,path,st_astext", '{feature},"{{{polygon},{ring},{vertex}}}",POINT({x} {y})'),
    ],
)
def test_rings_as_other_programs_label_them(header, form):
    text = f"{header}\n" + labelled(form, [[SHED], [OUTER, HOLE]], [[box(14, 0, 15, 9)]])
    assert read(text, part="largest") == YARD
    assert read(text, at=(21, 1)) == Domain(SHED)
    assert read(text, at=(15, 1)) == Domain(box(14, 0, 15, 9))


@pytest.mark.parametrize("header", ["Var1,Var2", "Vertices_1,Vertices_2", '"V1","V2"', '"","X1","X2"', ",0,1"])
def test_automatic_titles(header):
    form = "{x},{y}" if header.count(",") == 1 else "{k},{x},{y}"
    assert read(f"{header}\n" + rows([*OUTER, ("NaN", "NaN"), *HOLE], form)) == YARD


def test_closed_rings_in_a_row_are_not_repaired_as_one():
    rings = [OUTER, box(1, 1, 2, 2), box(3, 3, 4, 4), SHED]
    with pytest.raises(InputError, match="line 7: by the returns to a first point"):
        read("x,y\n" + "".join(rows(ring + ring[:1], "{x},{y}") for ring in rings), repair=True)


def test_a_json_list_of_rows_is_a_table():
    def records(key):
        return json.dumps([{"x": x, "y": y, key: k} for k, ring in enumerate([OUTER, HOLE]) for x, y in ring])

    assert read(records("ring")) == YARD
    assert read(json.dumps([{"x": x, "y": y} for x, y in [*OUTER, (None, None), *HOLE]])) == YARD
    with pytest.raises(InputError, match="point 5: by the column 'loop', a new ring may start here"):
        read(records("loop"))


@pytest.mark.parametrize(
    "text",
    [
        f"#1\t{YARD_WKT}\n\t{SMALL}\n",
        f"#1\t{HEX}\n",
        f'"{SMALL}",\n"{YARD_WKT}",b\n',
        f'"POINT (1 2)",a\n"{YARD_WKT}",b\n',
        f"1\t\\\\x{HEX}\n",
    ],
)
def test_a_table_without_a_header_is_not_taken_for_bare_geometries(text):
    assert read(text, part="largest") == YARD


@pytest.mark.parametrize("text", [f"{SMALL}\n# {YARD_WKT}", f"{HEX}\n#2 {HEX}"])
def test_a_polygon_in_a_comment_is_noted(text):
    assert notices(text) == ["left out a polygon in the comment on line 2"]


def test_invalid_contours_keep_to_their_own_polygons():
    island, whiskered = box(3, 3, 5, 5), [(20, 0), (22, 0), (22, 2), (25, 2), (22, 2), (20, 2)]
    text = json.dumps([[[p] for p in ring] for ring in ([(40, 40)], HOLE, whiskered, island, OUTER)])
    assert read(text, part="largest", repair=True) == YARD
    assert read(text, at=(21, 1), repair=True) == Domain(SHED)
    assert read(text, at=(4, 4)) == Domain(island)
