"""The digest by which a resumed batch recognises a row that it has solved before.

Resume files store the digest, so the bytes that are hashed are a released format: a pickle of the polygon, followed by
the file's name, the polygon's number and the settings as Python prints them. The pickle spells out the modules and
names of `RawPart`, `RawRing` and the functions that give a ring's `place`. If one of those changed, every stored row
would be solved again. tests/campaign/test_digest.py notices that.
"""

import pickle
from hashlib import sha256

from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart, Units


def row_digest(
    file: str,
    part_number: int | None,
    part: RawPart,
    options: ReadOptions,
    keeps_certificate: bool,
    keeps_geometry: bool,
) -> str:
    """A hash of all that the row of a polygon depends on, except the time limit."""
    content = pickle.dumps(part._replace(units=part.units is not Units.PLANAR))  # type: ignore[arg-type]
    settings = f"reading={_printed(options)}, timeout=0, {keeps_certificate=}, {keeps_geometry=}"
    context = f"({file!a}, {part_number}, Settings({settings}))"
    # These two options are younger than the format, so they count only where one of them is given.
    context = context.replace(", free_thresh=None, clearance=None", "")
    return sha256(content + context.encode()).hexdigest()


def _printed(options: ReadOptions) -> str:
    def text(value: object) -> str:
        return "Point(x={!a}, y={!a})".format(*value) if isinstance(value, tuple) else ascii(value)

    # What --set and --page choose is in the polygon's coordinates already.
    settings = (f"{name}={text(value)}" for name, value in options._asdict().items() if name not in ("set", "page"))
    return f"Reading({', '.join(settings)})"
