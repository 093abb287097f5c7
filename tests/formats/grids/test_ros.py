"""The occupancy maps of ROS."""

import numpy as np
import pytest

from exactl1 import InputError, load
from tests.formats.grids.samples import FREE, PLACED, ROS, saved, shades
from tests.formats.samples import listening, notices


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
