"""The yard as a grid in each format."""

import io

import numpy as np
from PIL import Image

from exactl1 import Domain
from tests.formats.samples import box

FREE = np.ones((9, 14), bool)
FREE[1:7, 1:12] = False
MAP = "type octile\nheight 9\nwidth 14\nmap\n" + "".join("".join("@."[c] for c in row) + "\n" for row in FREE.tolist())
ROS = (
    "image: yard.pgm\nresolution: 0.05\norigin: [-1.0, -2.0, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"
)
PLACED = Domain(box(-1, -2, "-0.3", "-1.55"), [box("-0.95", "-1.9", "-0.4", "-1.6")])


def shades(light, dark, kind=np.uint8):
    return np.array([dark, light], kind)[FREE.astype(int)]


def saved(array, format="PNG", mode=None, **settings):
    image, file = Image.fromarray(array), io.BytesIO()
    (image.convert(mode) if mode else image).save(file, format, **settings)
    return file.getvalue()
