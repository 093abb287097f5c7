"""The occupancy maps of ROS: a YAML file that names an image, places it, and says which shades are free."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

import yaml
from gmpy2 import mpq

from exactl1.errors import InputError, naming
from exactl1.exact.number import decimal, parse
from exactl1.formats.grids.cells import ROS_UNKNOWN, at_least, free_parts, inverted
from exactl1.formats.grids.pixels import Pixels, Shades
from exactl1.formats.limits import too_deep
from exactl1.formats.parts import RawPart, RawRing
from exactl1.formats.source import Source
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

_LONGEST = 2**16
_TRUTH = {"0": False, "false": False, "1": True, "true": True}


def read(source: Source) -> list[RawPart]:
    fields = _Fields(source.text.replace("\N{NO-BREAK SPACE}", " "))  # as pasted from a web page
    resolution, (left, bottom) = fields.number("resolution"), _origin(fields)
    if resolution <= 0:
        raise fields.error("resolution", "must be positive")
    path = _image_path(fields.text("image"), source.path)
    image = Source(path, None, source.options)
    with naming(path.name):
        pixels = Pixels(image.data())
    mode = fields.choice("mode", ("trinary", "scale", "raw"))
    free = _free(pixels.mean(), mode, fields, source.option("free_thresh"))
    least_alpha = 255 if mode == "scale" else 1  # in that mode, any transparency marks an unknown cell
    free = pixels.only_known(inverted(free) if source.option("invert") else free, least_alpha)
    # The origin is the lower left corner of the image, whose rows run from the top.
    xs = [left + column * resolution for column in range(pixels.width + 1)]
    ys = [bottom + (pixels.height - row) * resolution for row in range(pixels.height + 1)]

    def placed(ring: RawRing) -> RawRing:
        corners = zip(ring.values[::2], ring.values[1::2])
        return ring._replace(values=[value for column, row in corners for value in (xs[column], ys[row])])

    parts = free_parts(free, pixels.width, "; see free_thresh and negate")
    return [part._replace(rings=list(map(placed, part.rings))) for part in parts]


class _Fields:
    """The fields of the YAML file.

    The YAML is composed but not constructed, so a number stays text, a tag does nothing, and each field has its line.
    """

    def __init__(self, text: str) -> None:
        if len(text) > _LONGEST:
            raise InputError(f"the YAML of a ROS map is longer than the limit of {_LONGEST:,} characters")
        try:
            root = yaml.compose(text, Loader=yaml.BaseLoader)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            place = f"line {mark.line + 1}: " if mark else ""
            raise InputError(f"{place}broken YAML: {getattr(error, 'problem', 'a control character')}") from None
        except RecursionError:
            raise too_deep() from None
        self.nodes: dict[str, yaml.Node] = {}
        for key, node in root.value if isinstance(root, yaml.MappingNode) else []:
            if isinstance(key, yaml.ScalarNode) and self.nodes.setdefault(key.value, node) is not node:
                raise InputError(f"line {key.start_mark.line + 1}: the key {excerpt(key.value)} is there twice")

    def node(self, key: str) -> yaml.Node:
        if key not in self.nodes:
            raise InputError(f"the key '{key}' is missing")
        return self.nodes[key]

    def text(self, key: str, node: yaml.Node | None = None) -> str:
        node = node or self.node(key)
        if not isinstance(node, yaml.ScalarNode):
            raise self.error(key, "has a list or a mapping in place of a value")
        return str(node.value)

    def number(self, key: str, node: yaml.Node | None = None) -> mpq:
        text = self.text(key, node)
        with naming(self._place(key)):
            return parse(text)

    def choice(self, key: str, choices: tuple[str, ...]) -> str:
        """The value of a field, which must be one of the choices. The first is the default."""
        text = self.text(key).lower() if key in self.nodes else choices[0]
        if text not in choices:
            raise self.error(key, f"must be one of {', '.join(choices)}")
        return text

    def error(self, key: str, cause: str) -> InputError:
        return InputError(f"{self._place(key)} {cause}")

    def _place(self, key: str) -> str:
        return f"line {self.node(key).start_mark.line + 1}: {key}"


def _origin(fields: _Fields) -> tuple[mpq, mpq]:
    node = fields.node("origin")
    if not isinstance(node, yaml.SequenceNode) or len(node.value) not in (2, 3):
        raise fields.error("origin", "must be [x, y, yaw]")
    x, y = (fields.number("origin", item) for item in node.value[:2])
    if len(node.value) == 2:
        return x, y
    if fields.text("origin", yaw := node.value[2]).lower().lstrip("-.") == "nan":  # from a map without an orientation
        notice("the yaw of the origin is NaN, and is taken as 0")
    elif fields.number("origin", yaw):
        raise fields.error("origin", "has a yaw, which cannot be exact; set it to 0 to measure along the grid's axes")
    return x, y


def _free(shades: Shades, mode: str, fields: _Fields, given_threshold: mpq | None) -> bytes:
    """1 for each free cell.

    A shade s has the occupancy p = 1 - s / white, or s / white with `negate`. It is free if p < free_thresh.
    """
    values, white = shades
    negate = _TRUTH[fields.choice("negate", tuple(_TRUTH))]
    if mode == "raw":  # the shade is the occupancy itself
        if given_threshold is not None:
            raise fields.error("mode", "is raw, which has no threshold for --free-thresh to replace")
        return at_least(values, white) if negate else inverted(at_least(values, 1))
    threshold = _threshold(fields, given_threshold)

    def free(shades: Sequence[float]) -> bytes:
        if negate:
            return inverted(at_least(shades, white * threshold))
        return at_least(shades, int(white * (1 - threshold)) + 1)  # shades are whole numbers

    shade = 255 - ROS_UNKNOWN if negate else ROS_UNKNOWN
    unknown = shade * (white // 255)  # 16 bits, and the sum of three colours, have a higher white
    if white % 255 == 0 and any(free([unknown])) and (count := values.count(unknown)):
        notice(
            f"by the rule of ROS, the threshold {decimal(threshold)} takes {counted(count, 'unknown cell')}, of the "
            f"shade {shade}, for free; to tell them from the free cells, add --free-thresh 0.196"
        )
    return free(values)


def _threshold(fields: _Fields, given: mpq | None) -> mpq:
    threshold = fields.number("free_thresh") if given is None else given
    if not 0 <= threshold <= 1:
        raise fields.error("free_thresh", "must be from 0 to 1")
    if "occupied_thresh" in fields.nodes and threshold > fields.number("occupied_thresh"):
        if given is not None:
            raise fields.error("occupied_thresh", "is below --free-thresh")
        raise fields.error("free_thresh", "is above occupied_thresh")
    return threshold


def _image_path(name: str, yaml_path: Path | None) -> Path:
    """The path of the image, which must be in the YAML's folder or below, so that a map cannot name any other file.

    The map saver often writes an absolute path, which is stale once the two files have been copied. Then only the file
    name is used.
    """
    if yaml_path is None:
        raise InputError("the image of a ROS map cannot be found from here; give the YAML file by name")
    folders = [Path(os.path.realpath(yaml_path.parent)), Path(os.path.realpath(yaml_path)).parent]
    for candidate in (name, PureWindowsPath(name).name):
        path = yaml_path.parent / candidate
        if os.path.isfile(path) and any(map(Path(os.path.realpath(path)).is_relative_to, folders)):
            if candidate != name:
                notice(f"took the image {excerpt(candidate)} beside the YAML file, in place of {excerpt(name)}")
            return path
    raise InputError(f"the image {excerpt(name)} is not in the folder of the YAML file or below it; put it there")
