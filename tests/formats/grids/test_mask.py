"""NumPy arrays as masks."""

import numpy as np
import pytest

from exactl1 import Domain, InputError, load
from tests.formats.grids.samples import FREE, shades
from tests.formats.samples import YARD, box


@pytest.mark.parametrize("array", [FREE, FREE.astype(int), shades(128, 127), shades(0.9, 0.1, float), FREE.T.copy().T])
def test_masks(array):
    assert load(array) == YARD
    assert load(array, invert=True) == Domain(box(1, 1, 12, 7))


@pytest.mark.parametrize("array", [np.array([[0, 100], [-1, 0]]), np.ones((2, 2, 3)), np.array([["a"]]), [[1]]])
def test_what_is_no_mask(array):
    with pytest.raises(InputError, match="mask"):
        load(array)


def test_a_mask_of_0_and_255_in_any_type():
    assert load(FREE * 255) == YARD
