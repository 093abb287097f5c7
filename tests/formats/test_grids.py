"""Moving AI maps, ROS maps, images and masks."""

import io
import random
import sys

import networkx as nx
import numpy as np
import pytest
import shapely
from PIL import Image

from exactl1 import Domain, InputError, distance, load
from exactl1.formats import limits
from exactl1.formats.build import to_domain
from exactl1.formats.grids import mask
from exactl1.formats.reading import Reading
from tests.formats.samples import YARD, box, listening, notices, read

FREE = np.ones((9, 14), bool)
FREE[1:7, 1:12] = False
MAP = "type octile\nheight 9\nwidth 14\nmap\n" + "".join("".join("@."[c] for c in row) + "\n" for row in FREE.tolist())
ROS = (
    "image: yard.pgm\nresolution: 0.05\norigin: [-1.0, -2.0, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"
)
DIAGONALS = [[1, 0], [0, 1]], [[0, 1], [1, 0]]
PLACED = Domain(box(-1, -2, "-0.3", "-1.55"), [box("-0.95", "-1.9", "-0.4", "-1.6")])


def shades(light, dark, kind=np.uint8):
    return np.array([dark, light], kind)[FREE.astype(int)]


def saved(array, format="PNG", mode=None, **settings):
    image, file = Image.fromarray(array), io.BytesIO()
    (image.convert(mode) if mode else image).save(file, format, **settings)
    return file.getvalue()


def random_labels(rng, values):
    width = rng.randint(1, 9)
    return np.array([rng.choices(values, k=width) for _ in range(rng.randint(1, 9))])


def components(labels):
    graph = nx.grid_2d_graph(*labels.shape)
    graph.remove_edges_from([(p, q) for p, q in graph.edges if labels[p] != labels[q]])
    return graph, [cells for cells in nx.connected_components(graph) if labels[min(cells)]]


@pytest.mark.parametrize("values", [[0, 1], [0, 1, 1, 1], [0, 7, 7, 7, 300], [-1, 2, 2]], ids=str)
def test_polygons_are_the_unions_of_cells_that_share_sides(values):
    rng = random.Random(str(values))
    for _ in range(40):
        if not (labels := random_labels(rng, values)).any():
            continue
        groups = sorted(components(labels)[1], key=lambda cells: (labels[min(cells)], min(cells)))
        parts = mask.parts(labels, Reading(labels=True))
        assert [part.name for part in parts] == [str(labels[min(cells)]) for cells in groups]
        for part, cells in zip(parts, groups):
            union = shapely.union_all([shapely.box(x, y, x + 1, y + 1) for y, x in cells])
            assert to_domain(part, Reading()) == Domain(union)


@pytest.mark.parametrize("seed", range(12))
def test_distances_between_cell_centers_are_those_of_a_breadth_first_search(seed):
    """The search takes half steps, since a path may run along a wall. Whole steps between centers give a bound."""
    rng = random.Random(seed)
    free = np.array([[rng.random() < 0.7 for _ in range(14)] for _ in range(12)])
    while contacts := [(y, x) for y, x in np.ndindex(11, 13) if free[y : y + 2, x : x + 2].tolist() in DIAGONALS]:
        y, x = contacts[0]
        free[y : y + 2, x : x + 2] = True
    graph, groups = components(free)
    halves, steps_in_cell = nx.Graph(), nx.grid_2d_graph(3, 3).edges
    for y, x in np.argwhere(free).tolist():
        halves.add_edges_from(((2 * y + a, 2 * x + b), (2 * y + c, 2 * x + d)) for (a, b), (c, d) in steps_in_cell)
    for y0, x0 in rng.sample(sorted(max(groups, key=len)), 3):
        domain = load(free, at=(x0 + 0.5, y0 + 0.5))
        half_steps = nx.single_source_shortest_path_length(halves, (2 * y0 + 1, 2 * x0 + 1))
        for (y, x), steps in nx.single_source_shortest_path_length(graph, (y0, x0)).items():
            found = distance(domain, (x0 + 0.5, y0 + 0.5), (x + 0.5, y + 0.5)).distance
            assert 2 * found == half_steps[2 * y + 1, 2 * x + 1] <= 2 * steps


@pytest.mark.parametrize(
    "content",
    [
        MAP,
        MAP.replace("\n", "\r\n").replace("@", "T", 5).replace(".", "G", 3).encode("utf-16"),
        saved(FREE),
        saved(shades(128, 127)),
        saved(shades(255, 0), mode="P"),
        saved(shades((0, 255, 0), (255, 0, 255))),
        saved(shades((255, 255, 255, 110), (255, 255, 255, 0))),
        saved(shades(2**15, 2**15 - 1, np.uint16)),
        saved(shades(2**15, 2**15 - 1, ">u2"), "TIFF"),
        saved(shades(128, 127), "TIFF", compression="tiff_lzw"),
        saved(shades(0.5, 0.49, np.float32), "TIFF"),
        saved(shades(128, 127), "PPM"),
        saved(FREE, "PPM"),
        b"P5\n# a comment\n14 9\n1\n" + shades(1, 0).tobytes(),
        b"P5 14 9 1000\n" + shades(500, 499, ">u2").tobytes(),
        b"P5 14 9 65535\n" + shades(2**15, 2**15 - 1, ">u2").tobytes(),
        "P2 14 9 100\n" + " ".join(map(str, shades(50, 49).ravel())),
    ],
    ids=range(17),
)
def test_forms_of_the_yard(content):
    assert read(content) == YARD


@pytest.mark.parametrize("array", [FREE, FREE.astype(int), shades(128, 127), shades(0.9, 0.1, float), FREE.T.copy().T])
def test_masks(array):
    assert load(array) == YARD
    assert load(array, invert=True) == Domain(box(1, 1, 12, 7))


@pytest.mark.parametrize("content", [MAP, saved(FREE)], ids=["map", "png"])
def test_inverted(content):
    assert read(content, invert=True) == Domain(box(1, 1, 12, 7))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (saved(shades(7, 9)), "7"),
        (saved(shades(1, 2)), "label 1"),
        (saved(shades(300, 301, np.uint16)), "300"),
        (saved(shades(70000, 3, np.int32), "TIFF"), "70000"),
        (saved(shades((1, 2, 3), (1, 2, 4))), "#010203"),
        (b"P5 14 9 9\n" + shades(7, 9).tobytes(), "7"),
    ],
    ids=range(6),
)
def test_labels(content, name):
    assert read(content, labels=True, part=name) == YARD
    assert read(content, labels=True, part="union") == Domain(box(0, 0, 14, 9))


def test_cells_that_meet_in_a_corner_are_apart_unless_united():
    with pytest.raises(InputError, match="2 polygons hold the point"):
        load(np.eye(2), at=(1, 1))
    assert distance(load(np.eye(2), part="union"), (0, 0), (2, 2)).distance == 4


def test_pages_and_georeferencing():
    stack = saved(~FREE, "TIFF", save_all=True, append_images=[Image.fromarray(FREE)])
    assert read(stack, layer="2") == YARD
    with pytest.raises(InputError, match="the image has 2 pages; choose one with --layer"):
        read(stack)
    assert "georeferencing" in notices(saved(FREE, "TIFF", tiffinfo={33550: (2.0, 2.0, 0.0)}))[0]


@pytest.fixture
def ros(tmp_path):
    pgm = saved(shades(205, 204), "PPM")  # 204 has the occupancy 1/5 exactly

    def read_map(text=ROS, image=pgm, **settings):
        (folder := tmp_path / "maps").mkdir(exist_ok=True)
        (folder / "yard.pgm").write_bytes(image)
        (folder / "yard.yaml").write_text(text)
        return load(folder / "yard.yaml", **settings)

    return read_map


def test_a_ros_map_is_placed_exactly(ros):
    assert ros() == ros(at=("-0.99", "-1.99")) == PLACED
    assert ros(ROS.replace("negate: 0", "negate: true"), saved(shades(50, 51))) == PLACED
    assert ros(ROS, saved(shades((205, 204, 204), (255, 255, 102)))) == PLACED
    assert ros(ROS + "mode: raw\n", saved(shades(0, 1))) == PLACED
    assert ros(ROS.replace("0.05", "5e-2").replace("[-1.0, -2.0, 0.0]", "\n- -1\n- -2\n- -0.0")) == PLACED


@pytest.mark.parametrize(("negate", "colour"), [(0, False), (0, True), (1, False)])
def test_unknown_cells_that_pass_as_free_are_noted(ros, negate, colour):
    grey = shades(1, 50) if negate else shades(254, 205)
    text = ROS.replace("0.2\n", "0.25\n").replace("negate: 0", f"negate: {negate}")
    image = saved(np.dstack([grey] * 3) if colour else grey)
    with listening() as heard:
        assert not ros(text, image).holes
        assert ros(text, image, free_thresh="0.196") == ros(text.replace("0.25", "0.196"), image) == PLACED
    (note,) = [note for note in heard if "unknown" in note]
    assert "66 unknown cells" in note and note.endswith("add --free-thresh 0.196")


def test_the_image_of_a_ros_map_on_its_own_is_noted():
    image = shades(254, 205)
    image[2, 2] = 0
    assert "205 marks unknown cells" in notices(saved(image, "PPM"))[0]


@pytest.mark.parametrize(
    ("text", "threshold", "message"),
    [(ROS, 2, "from 0 to 1"), (ROS, "0.7", "is below --free-thresh"), (ROS + "mode: raw", 0, "line 7: mode is raw")],
)
def test_a_threshold_that_cannot_apply(ros, text, threshold, message):
    with pytest.raises(InputError, match=message):
        ros(text, free_thresh=threshold)


@pytest.mark.parametrize("name", ["yard.png", "an array"])
def test_only_a_ros_map_has_a_threshold(name, tmp_path):
    (path := tmp_path / name).write_bytes(saved(FREE))
    with pytest.raises(InputError, match=r"free.thresh"):
        load(path if path.suffix else FREE, free_thresh=0)


@pytest.mark.parametrize(("value", "kind"), [(1, "u1"), (100, "u1"), (255, "u2"), (7, "i4"), (0.25, "f4"), (9, "f4")])
def test_in_a_mask_of_0_and_one_other_value_that_value_is_free(value, kind):
    array = shades(value, 0, kind)
    assert read(saved(array, "TIFF")) == load(array) == YARD
    assert read(saved(array, "TIFF"), invert=True) == load(array, invert=True) == Domain(box(1, 1, 12, 7))
    assert len(notices(saved(array, "TIFF"))) == (value not in (1, 9))  # those two are light anyway


def test_a_mask_of_0_and_1_with_a_stray_value_is_noted():
    image = shades(1, 0)
    image[0, 0] = 255
    assert "both of those are dark" in notices(saved(image), invert=True)[0]


@pytest.mark.parametrize(
    ("suffix", "content", "count"),
    [(".msk", "", 1), (".aux.xml", "<NoDataValue>255</NoDataValue>", 1), (".aux.xml", "<Metadata/>", 0)],
)
def test_nodata_that_is_kept_beside_the_image_is_noted(tmp_path, suffix, content, count):
    (tmp_path / "a.png").write_bytes(saved(FREE))
    (tmp_path / f"a.png{suffix}").write_text(content)
    with listening() as heard:
        assert load(tmp_path / "a.png") == YARD
    assert sum(f"'a.png{suffix}' is not read" in note for note in heard) == count


def test_the_whole_frame_is_noted():
    assert notices(saved(shades(1, 2)), invert=True) == ["every cell is free, so the domain is the whole frame"]


def test_a_ros_map_reads_no_file_outside_its_folder(ros, tmp_path):
    (secret := tmp_path / "secret.pgm").write_bytes(saved(FREE, "PPM"))
    with listening() as heard:
        assert ros(ROS.replace("yard.pgm", "/home/robot/yard.pgm")) == PLACED
    assert heard[0] == "took the image 'yard.pgm' beside the YAML file, in place of '/home/robot/yard.pgm'"
    (tmp_path / "maps" / "link.pgm").symlink_to(secret)
    for name in (secret, "../secret.pgm", "link.pgm", '"a\\0b"'):
        with pytest.raises(InputError, match="is not in the folder of the YAML file"):
            ros(ROS.replace("yard.pgm", str(name)))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.0]", "1.57]", "line 3: origin has a yaw"),
        ("0.05", "0,05", "line 2: resolution: '0,05' is not a number"),
        ("0.05", "0", "line 2: resolution must be positive"),
        ("0.05", "!!python/object/apply:os.getcwd []", "line 2: resolution has a list"),
        ("negate: 0", "resolution: 1", "line 4: the key 'resolution' is there twice"),
        ("free_thresh: 0.2", "", "the key 'free_thresh' is missing"),
        ("0.2\n", "0.1\n", "no cell is free"),
        ("0.0]", "0.0", "line 4: broken YAML"),
    ],
)
def test_bad_ros_maps(ros, old, new, message):
    with pytest.raises(InputError, match=message):
        ros(ROS.replace(old, new))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MAP.replace("@", "#", 1), "line 6: '#' is no cell"),
        (MAP.replace("@", "", 1), "line 6: the row has 13 cells, but the width is 14"),
        (MAP[:-15], "the map has 8 rows, but the height is 9"),
        (MAP.replace("14", "14000000"), "more than the limit of 64,000,000 cells"),
        (b"P5 9000 9000 255\n", "more than the limit of 64,000,000 cells"),
        (b"P5 900000 900000 255\n", "more than the limit of 64,000,000 cells"),
        (saved(FREE)[:50], "the image is broken"),
        (saved(shades(1, 2)), "no cell is free: light is free, from 127.5 up.*--labels"),
    ],
    ids=range(8),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_noise_is_refused_before_it_is_traced(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 100)
    with pytest.raises(InputError, match="the outline of the cells has more than the limit"):
        load(np.eye(30))


@pytest.mark.parametrize("array", [np.array([[0, 100], [-1, 0]]), np.ones((2, 2, 3)), np.array([["a"]]), [[1]]])
def test_what_is_no_mask(array):
    with pytest.raises(InputError, match="mask"):
        load(array)


@pytest.mark.parametrize(
    ("library", "content", "message"),
    [
        ("PIL", saved(FREE), r'a PNG image needs the extra images .*pip install ".\[images\]"'),
        ("yaml", ROS, "a ROS map needs the extra images"),
        ("pyogrio", "<kml/>", r'KML or KMZ needs the extra gis .*pip install ".\[gis\]"'),
        ("shapely", f"id,geom\n1,{shapely.box(0, 0, 1, 1).wkb_hex}", "WKB needs the extra gis"),
    ],
    ids=range(4),
)
def test_a_missing_extra_is_named(library, content, message, monkeypatch):
    for name in [name for name in sys.modules if name.startswith(("exactl1.formats.grids", "exactl1.formats.gis"))]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("array", "format", "settings"),
    [
        (shades(40000, 65535, np.uint16), "PNG", {"transparency": 65535}),
        (shades(0, 65535, np.uint16), "TIFF", {"tiffinfo": {262: 0}}),  # 0 is white
        (shades(2**14, 2**14 - 1, np.uint16), "TIFF", {"tiffinfo": {339: 2}}),  # signed
    ],
)
def test_deep_images_with_their_own_meaning_of_shades(array, format, settings):
    assert read(saved(array, format, **settings)) == YARD


def test_labels_are_the_stored_values_of_the_pixels_that_show():
    assert read(saved(np.dstack([shades(7, 7), shades(255, 0)])), labels=True) == YARD
    assert read(saved(shades(7, 9), transparency=9), labels=True) == YARD
    assert read(saved(shades(255 - 7, 255), "TIFF", tiffinfo={262: 0}), labels=True, part="label 7") == YARD


def test_a_label_that_is_no_number_is_refused_with_its_place():
    with pytest.raises(InputError, match="the label nan in column 1, row 1"):
        load(shades(3, np.nan, float), labels=True)


def test_a_mask_of_0_and_255_in_any_type():
    assert load(FREE * 255) == YARD


@pytest.mark.parametrize(
    ("text", "image"),
    [
        (ROS.replace("0.0]", "-nan]"), shades(254, 0)),
        ("{" + ", ".join(ROS.splitlines()) + "}", shades(254, 0)),
        (ROS + "mode: scale\n", np.dstack([shades(254, 254), shades(255, 128)])),
    ],
)
def test_further_forms_of_a_ros_map(text, image, tmp_path):
    (tmp_path / "yard.pgm").write_bytes(saved(image))
    (tmp_path / "yard.yaml").write_text(text)
    assert load(tmp_path / "yard.yaml") == PLACED
