"""Going through a file one polygon at a time."""

import gc
import io
import json
import pickle
import tracemalloc
from itertools import islice

import pytest
import shapely

from exactl1 import Domain, InputError
from exactl1.formats import source
from exactl1.formats.build import to_domain
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from tests.formats.samples import HOLE, OUTER, SAMPLES, box


def feature(k, corner):
    rings = [[[k, 0], [k + 1, 0], [k + 1, corner], [k, 1]]]
    return {"geometry": {"coordinates": rings, "type": "Polygon"}, "properties": {"name": f"Å{k}"}, "type": "Feature"}


def wkt(k, corner):
    return f"POLYGON (({k} 0, {k + 1} 0, {k + 1} {corner}, {k} 1))"


LAYERS = {
    "geojson": lambda rows: json.dumps({"features": [feature(*row) for row in rows], "type": "FeatureCollection"}),
    "indented": lambda rows: json.dumps([feature(*row) for row in rows], indent=1, ensure_ascii=False),
    "sequence": lambda rows: "".join(f"\x1e{json.dumps(feature(*row))}\r\n" for row in rows),
    "wkt": lambda rows: "".join(f"{wkt(*row)} # a comment\n" for row in rows),
    "csv": lambda rows: "name,shape\n" + "".join(f'Å{row[0]},"{wkt(*row)}"\n' for row in rows),
    "hex": lambda rows: "".join(f"{shapely.box(k, 0, k + 1, 1).wkb_hex[: None if c == 1 else -8]}\n" for k, c in rows),
}


@pytest.mark.parametrize("block", [1, 50, 2**18])
@pytest.mark.parametrize("form", LAYERS)
def test_a_bad_polygon_spares_the_rest(form, block, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "_BLOCK", block)
    (path := tmp_path / "layer").write_bytes(LAYERS[form]([(0, 1), (1, [1, 2]), (2, 1)]).encode())
    first, second, third = pickle.loads(pickle.dumps(list(each_part(path, ReadOptions()))))
    assert [to_domain(part, ReadOptions()) for part in (first, third)] == [Domain(box(k, 0, k + 1, 1)) for k in (0, 2)]
    assert second.name == (None if form in ("wkt", "hex") else "Å1")
    with pytest.raises(InputError, match=r"(feature|object|line) [23]"):
        to_domain(second, ReadOptions())


@pytest.mark.parametrize("format", SAMPLES)
def test_every_text_format_can_be_pickled(format, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "_BLOCK", 7)
    (path := tmp_path / "a").write_bytes(SAMPLES[format].encode())
    [part] = each_part(path, ReadOptions())
    assert to_domain(pickle.loads(pickle.dumps(part)), ReadOptions()) == Domain(OUTER, [HOLE])


def test_a_fault_of_the_file_has_its_place_in_any_block(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "_BLOCK", 50)
    text = LAYERS["geojson"]([(0, 1), (1, 1), (2, 7777)]).replace("7777", "7 7")
    (path := tmp_path / "a").write_text("\n" + text)
    parts = each_part(path, ReadOptions())
    assert [next(parts).name, next(parts).name] == ["Å0", "Å1"]
    with pytest.raises(InputError, match=f"a: line 2, column {text.index('7 7') + 3}: broken JSON"):
        next(parts)


@pytest.mark.parametrize("form", ["geojson", "wkt", "csv"])
def test_memory_does_not_grow_with_the_layer(form, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "_BLOCK", 2**10)
    (path := tmp_path / "a").write_bytes(LAYERS[form]([(k, 1) for k in range(1500)]).encode())
    next(each_part(path, ReadOptions()))  # this imports the reader
    tracemalloc.start()
    try:
        parts = each_part(path, ReadOptions())
        assert sum(1 for _ in islice(parts, 1400)) == 1400
        gc.collect()
        assert tracemalloc.get_traced_memory()[0] < io.DEFAULT_BUFFER_SIZE + path.stat().st_size / 3
    finally:
        tracemalloc.stop()


def test_a_format_is_recognised_beyond_the_first_block(tmp_path):
    ring = "<outerBoundaryIs><LinearRing><coordinates>0,0 1,0 0,1 0,0</coordinates></LinearRing></outerBoundaryIs>"
    (path := tmp_path / "a").write_text(
        f'<?xml version="1.0"?>\n<kml><Placemark><Polygon>{ring}</Polygon></Placemark></kml>'
    )
    [part] = each_part(path, ReadOptions())
    assert to_domain(part, ReadOptions()) == Domain([(0, 0), (1, 0), (0, 1)])
