"""Recognising a format by how the file starts. Its extension only settles what the content leaves open."""

import re
from itertools import islice

from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.formats.lines import COMMENT, is_count, lines
from exactl1.formats.source import Source
from exactl1.formats.wkb_header import hex_header, wkb_header

_BINARY = {
    rb"\x89PNG\r\n": "png",
    rb"II[*+]\x00|MM\x00[*+]": "tiff",
    rb"P[1-6](?:\s|#[^\n]*\n)+[0-9]+(?:\s|#[^\n]*\n)+[0-9]+\s": "pgm",
    rb"\x00\x00\x27\x0a": "shapefile",
    rb"SQLite format 3\x00": "gpkg",
}
_FROM_DXF = (
    "convert its closed outlines with `ogr2ogr -nlt POLYGON -dim XY -where \"Layer IN ('floor', 'walls')\" out.geojson "
    "in.dxf`, with the names of the layers that hold the floor and the obstacles, and none with exits or zones"
)
_FROM_LAYOUT = "write its polygons as JSON with gdstk, or save it as DXF in KLayout; then read it with --repair"
_FROM_MESH = "write its cells as a JSON list of rings, and read that with --part union"
_WITH_OGR = "convert it with `ogr2ogr out.gpkg FILE`"
_GEOGEBRA = (
    "a GeoGebra construction, which is not read; write the coordinates of its vertices into a table with the columns "
    "x and y, and save that as CSV"
)
_FORMAT_OF_MEMBER = {".shp": "shapefile", ".kml": "kml"}
_NOT_READ = {
    rb"\x1f\x8b": "compressed with gzip; unpack it first",
    rb"\xfd7zXZ": "compressed with xz; unpack it first",
    rb"BZh[1-9]1AY": "compressed with bzip2; unpack it first",
    rb"\x00\x06\x00\x02": f"a GDSII layout, which is not read; {_FROM_LAYOUT}",
    rb"%SEMI-OASIS": f"an OASIS layout, which is not read; {_FROM_LAYOUT}",
    rb"AutoCAD Binary DXF": f"a DXF drawing, which is not read; {_FROM_DXF}",
    rb"AC10[0-9]{2}\x00": f"a DWG drawing, which is not read; save it as DXF, and {_FROM_DXF}",
    rb"ply\r?\nformat ": f"a mesh, which is not read; {_FROM_MESH}",
    rb"\xff\xd8\xff": "a JPEG image, which is not read; save it as PNG",
    rb"GIF8[79]a": "a GIF image, which is not read; save it as PNG",
    rb"BM....\x00{4}": "a BMP image, which is not read; save it as PNG",
    rb"RIFF....WEBP": "a WebP image, which is not read; save it as PNG",
    rb"%PDF-": (
        "a PDF document, which is not read; export the page as PNG, or if Ipe saved it, convert it with "
        "`ipetoipe -xml FILE out.ipe`"
    ),
    rb"\x93NUMPY": "a NumPy array; in Python, pass `numpy.load(FILE)` to exactl1.load or to exactl1.Domain",
    rb"fgb\x03": f"FlatGeobuf, which is not read; {_WITH_OGR}",
    rb"PAR1\x15": f"Parquet, which is not read; {_WITH_OGR}",
}

_PREAMBLE = r"(?>\s++|(?:#|//|%|--)[^\n]*+|/\*.*?\*/)*+"
_JSON = rf'\{{|\[(?>\s|{COMMENT})*+(?:[\[\]{{"/0-9-]|\Z)'
_WKT = r"""(?ix) ["']? (?:
    srid \s*+ =
  | (?: [a-z]{0,12} (?:point|string|polygon|collection|ring|surface|curve) | triangle | tin ) [zm\s]*+
    (?: empty | \( \s*+ (?: [-+.(\#0-9] | \Z | empty | [a-z]++ [zm\s]*+ (?:\(|empty) ) )
)"""
_CELL_AFTER_POLYGON = r'(?m)\)\)"? *+[,;|\t] *+"?\w[^()\n]*+$'
_POLYGON_AFTER_CELL = r'(?im)^[^\n(]*[^\s#%/][,;|\t] *+"?(?:srid=|(?:multi)?polygon[zm ]*+\( *+\(|0[01]0[0-9a-f]{40})'
_MOVING_AI = r"(?i)type[ \t]++\w++[ \t]*+\n"
_DXF = r"(?>999 *+\n[^\n]*+\n\s*+)*+0 *+\n\s*+SECTION\b"
_MESH = r"""(?mx)
    \A (?: [CN]?OFF\b | solid\b[^\n]*+\s++facet\s | \$MeshFormat | MeshVersionFormatted )
  | ^ DATASET\s++(?:POLYDATA|UNSTRUCTURED_GRID)  # VTK
  | ^ (?: v (?:[ \t]++[-+.0-9][-+.0-9eE]*+){3,} \s++ ){3}  # OBJ
"""
_XML_ROOT = r"(?s)(?><\?.*?\?>\s*+|<!--.*?-->\s*+)*+<(?:!DOCTYPE\s++)?(?:[\w.-]++:)?([\w.-]++)[\s/>]"
_START = 2**16


def detect(source: Source) -> str:
    """The name of the format. One that is known but not read is refused, with a way to convert it."""
    if format := _binary_format(source):
        return format
    text = _opening(source)
    if (start := content_start(text)) == len(text):
        text = source.text
        start = content_start(text)
    if start == len(text) and "," in text:  # perhaps a table, all of whose rows start with a comment mark
        return "csv"
    content = text[start : start + _START]
    is_of_geometries = not content or is_wkt(content) or hex_header(content)
    if is_of_geometries and re.search(_POLYGON_AFTER_CELL, text[: min(start, _START)]):  # a row with a label such as #1
        return "csv"
    return _text_format(source, content)


def refuse_unsupported(head: bytes) -> None:
    """Refuse a binary format that is known but not read, and name a way to convert it."""
    for pattern, description in _NOT_READ.items():
        if re.match(pattern, head, re.DOTALL):
            raise InputError(f"the file is {description}")


def content_start(text: str) -> int:
    """The position after the leading comments and blank lines."""
    preamble = re.match(_PREAMBLE, text, re.DOTALL)
    return preamble.end() if preamble else 0


def is_json(text: str) -> bool:
    return re.match(_JSON, text) is not None


def is_wkt(text: str) -> bool:
    return re.match(_WKT, text) is not None


def is_zip(source: Source) -> bool:
    return source.head.startswith(b"PK\x03\x04")


def _opening(source: Source) -> str:
    """The start of the text, in as many blocks as it takes to tell the format."""
    text = ""
    for block in source.blocks():
        if len(text := text + block) >= _START:
            break
    return text


def _suffix(source: Source) -> str:
    return source.path.suffix.lower() if source.path else ""


def _binary_format(source: Source) -> str | None:
    if is_zip(source):
        return _format_in_archive(source)
    if wkb_header(source.head):
        return "wkb"
    if source.path and _suffix(source) in (".dbf", ".shx", ".prj", ".cpg"):
        raise InputError(f"this is one part of a shapefile; give {source.path.with_suffix('.shp').name}")
    return next((format for pattern, format in _BINARY.items() if re.match(pattern, source.head)), None)


def _format_in_archive(source: Source) -> str:
    from exactl1.formats.gis import archive  # zipfile is slow to import

    with archive.opened(source) as packed:
        for suffix, format in _FORMAT_OF_MEMBER.items():
            if archive.members(packed, suffix):
                return format
        names = packed.namelist()
    if any(re.fullmatch(r"(_slide[0-9]+/)?geogebra(_macro)?\.xml", name) for name in names):
        raise InputError(f"the file is {_GEOGEBRA}")
    if {"[Content_Types].xml", "content.xml"} & set(names):
        raise InputError("the file is a workbook or another office document; save the sheet as CSV")
    raise InputError("the file is a zip archive without a shapefile or KML; unpack it first")


def _text_format(source: Source, start: str) -> str:
    if not start:
        raise InputError("the file is empty")
    if is_json(start):
        is_yaml = _suffix(source) in (".yaml", ".yml") and "image" in start and "resolution" in start
        return "ros" if is_yaml else "json"
    if is_wkt(start):
        return "csv" if re.search(_CELL_AFTER_POLYGON, _whole_lines(start)) else "wkt"
    if hex_header(start):
        return "wkb"
    if start.startswith("<") and (root := re.match(_XML_ROOT, start)):
        return _xml_format(root[1])
    if re.match(_MOVING_AI, start) and re.search(r"(?im)^\s*+height[ \t]", start):
        return "movingai"
    if all(re.search(rf"""(?m)^[ \t]*+["']?{key}["']?[ \t]*+:""", start) for key in ("image", "resolution")):
        return "ros"
    if re.match(_DXF, start):
        raise InputError(f"the file is a DXF drawing, which is not read; {_FROM_DXF}")
    if re.search(_MESH, start):
        raise InputError(f"the file is a mesh, which is not read; {_FROM_MESH}")
    return _format_with_count(source, start) or "csv"


def _whole_lines(start: str) -> str:
    """The text without comments, and without a last line that was cut off."""
    return re.sub(COMMENT, "", start if len(start) < _START else start.rpartition("\n")[0])


def _xml_format(root: str) -> str:
    if root in ("kml", "Document", "Folder", "Placemark"):
        return "kml"
    if root == "ipe":
        return "ipe"
    if root == "ipestyle":
        raise InputError("the file is a style sheet of Ipe, and not a drawing")
    if root == "geogebra":
        raise InputError(f"the file is {_GEOGEBRA}")
    if root.lower() == "svg":
        raise InputError(
            "the file is an SVG drawing, which is not read; export it as PNG, as with "
            "`inkscape --export-type=png --export-background=white FILE`, and read the dark shape with --invert"
        )
    raise InputError(f"the file is XML, but no KML and no Ipe drawing; if it is GML or another GIS format, {_WITH_OGR}")


def _format_with_count(source: Source, start: str) -> str | None:
    """Which of the three formats that start with a count the text has, if any.

    After the count, Triangle has the dimension 2, .line has nothing, and .pol has the points.
    """
    rows = [line.words for line in islice(lines(start), 2)]
    if not rows or not is_count(rows[0][0]):
        return None
    first, second = rows[0], rows[1] if len(rows) > 1 else []
    leading = first[:2] + second[:1]
    if any(not is_numeral(word) and any(map(str.isalpha, word)) for word in leading):
        return None  # a table, under a title or with a row that starts with a number
    suffix = _suffix(source)
    may_be_triangle = len(first) <= 4 and all(map(is_count, first)) and first[1:2] == ["2"]
    if may_be_triangle and (len(first) == 4 or len(second) > 2 or suffix == ".poly"):
        return "poly"
    if len(first) == 1:
        return "line" if len(second) == 2 and not _has_hole_count(source.text) else "pol"
    has_point_beside_count = len(first) == 3 and len(second) == 2
    is_ring_in_a_line = len(first) > 4 and int(first[0]) >= 3  # a matrix of 0 and 1 is none
    return "pol" if is_ring_in_a_line or has_point_beside_count or suffix == ".pol" else None


def _has_hole_count(text: str) -> bool:
    """Whether a number of holes follows the first ring. That tells .pol with one point a line from .line."""
    rows = lines(text)
    after = next((line for line in islice(rows, 1, None) if len(line.words) != 2), None)
    if after is None:
        return False
    following = next(rows, None)
    return after.words == ["0"] if following is None else len(following.words) != 2
