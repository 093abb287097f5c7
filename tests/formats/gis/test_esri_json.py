"""Esri JSON."""

import json

import pytest

from exactl1 import InputError
from tests.formats.gis.samples import ESRI
from tests.formats.samples import read


def test_quantized_esri_json_is_not_taken_for_plain():
    with pytest.raises(InputError, match="quantized"):
        read(json.dumps(ESRI | {"transform": {"scale": [1, 1], "translate": [0, 0]}}))
