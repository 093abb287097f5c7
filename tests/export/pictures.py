"""What a matplotlib figure shows, read from its artists and its pixels."""

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path


def labels(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def labelled(figure, label):
    """The points of the lines or marks with this label, without the gaps between polylines."""
    (line,) = (line for line in figure.axes[0].lines if line.get_label() == label)
    return [(x, y) for x, y in line.get_xydata() if not np.isnan(x)]


def colours(figure, points):
    (canvas := FigureCanvasAgg(figure)).draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    return [tuple(pixels[int(y), int(x), :3]) for x, y in figure.axes[0].transData.transform(points)]


def area(path):
    rings = np.split(path.vertices, np.flatnonzero(path.codes == Path.MOVETO)[1:])
    return sum(r[:-1, 0] @ r[1:, 1] - r[1:, 0] @ r[:-1, 1] for r in rings) / 2
