"""A NumPy array as a mask."""

from typing import Any, Protocol

from exactl1.errors import InputError
from exactl1.formats.grids.cells import free_parts, labelled_parts, note_dark_mask, refuse_inverted_labels
from exactl1.formats.limits import limit_cells
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart


class Mask(Protocol):
    """A NumPy array, or anything that NumPy can convert to one."""

    def __array__(self) -> Any: ...


def mask_parts(mask: Mask, options: ReadOptions) -> list[RawPart]:
    """The polygons of the free cells, or of each label."""
    if not hasattr(mask, "__array__"):
        raise InputError(f"load takes the path of a file or a NumPy mask, not a value of type {type(mask).__name__}")
    import numpy as np  # only a caller with an array is sure to have it

    if options.format is not None or options.layer is not None or options.free_thresh is not None:
        raise InputError("a mask has no format, no layer and no free_thresh")
    if np.ma.is_masked(mask):
        raise InputError("the array has masked cells; give them a value with its method `filled`")
    values = np.asarray(mask)
    if values.ndim != 2 or values.dtype.kind not in "biuf":
        raise InputError(f"a mask is an array of numbers in two dimensions, not of {values.dtype} in {values.ndim}")
    height, width = values.shape
    limit_cells(width, height)
    if options.labels:
        refuse_inverted_labels(options.invert)
        return labelled_parts(values.ravel().tolist(), width)
    free = _light(values)
    return free_parts((~free if options.invert else free).tobytes(), width, "; see `invert` and `labels`")


def _light(values: Any) -> Any:
    """Which cells are light. In a mask of 0 and one other value, that value is."""
    others = values[values != 0]
    if 0 < others.size < values.size and (others == others[0]).all():
        note_dark_mask(others[0].item(), 255)
        return values != 0
    return values >= _white(values) / 2


def _white(values: Any) -> int:
    """The value of white: 1 if all values are from 0 to 1, and otherwise the top of an image's type.

    An array of another type is refused, unless all of it is 255.
    """
    if ((values >= 0) & (values <= 1)).all():
        return 1
    if values.dtype.kind == "u" and values.itemsize <= 2:
        return 255 if values.itemsize == 1 else 65535
    if (values == 255).all():
        return 255
    raise InputError(
        f"it is unclear which cells of this array of {values.dtype} are free; pass a condition such as `mask > 0`, "
        "or labels=True. For an array of points, use exactl1.Domain"
    )
