"""Every format, clean and as files are really saved."""

import codecs
import re
from fractions import Fraction

import pytest

from exactl1 import Domain, InputError, load, solve
from tests.formats.samples import HOLE, OUTER, SAMPLES, read

SAVED = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Western code page": lambda text: text.encode("cp1252"),
    "Shift JIS with a backslash byte": lambda text: text.replace("Mälaren", "地図表").encode("cp932"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "upper case": str.upper,
    "lower case": str.lower,
    "no last line end": str.rstrip,
    "blank rows": lambda text: "\n \n" + text.replace("\n", "\n\n"),
    "hash comments": lambda text: '# 3 rings, 5" wide: x, y [\n' + text.replace("\n", "\n# 1 2 (\n"),
    "slash comments": lambda text: "// drawn in 2024\n" + text.replace("\n", "\n// 1, 2\n"),
    "copied from Markdown": lambda text: f"```text\n{text}```\n",
    "exponents": lambda text: re.sub(r"1000(/1)?", "1E3", text).replace("8.25", "825e-2"),
    "plus signs": lambda text: text.replace("8.25", "+8.25").replace("1.5", "+1.5"),
    "bare decimal points": lambda text: text.replace("-0.5", "-.5").replace("0.1", ".1").replace("1000,", "1000.,"),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("format", SAMPLES)
def test_is_recognised_and_read(format, way):
    content = SAVED[way](SAMPLES[format])
    assert read(content) == read(content, format=format) == Domain(OUTER, [HOLE])


@pytest.mark.parametrize("format", SAMPLES)
def test_content_beats_the_extension(format, tmp_path):
    for extension in ("csv", "json", "poly", "pol", "line"):
        (path := tmp_path / f"a.{extension}").write_bytes(SAMPLES[format].encode())
        assert load(path) == Domain(OUTER, [HOLE])


@pytest.mark.parametrize("format", SAMPLES)
def test_binary64_reads_what_a_program_saw(format):
    hole = [(1, 1), (2, Fraction(3602879701896397, 2**55)), (1.5, 3)]
    assert read(SAMPLES[format], binary64=True) == Domain(OUTER, [hole])


@pytest.mark.parametrize("format", sorted(set(SAMPLES) - {"csv", "tsv"}))
def test_a_file_cut_short_is_refused(format):
    with pytest.raises(InputError):
        read(SAMPLES[format].rstrip()[:-4])


@pytest.mark.parametrize("broken", ["NaN", "inf", "1.#INF", "1//2", "1--2", "5%", "0x10", "1_0", "1/0", "#N/A"])
@pytest.mark.parametrize("format", SAMPLES)
def test_a_broken_number_is_refused_with_its_place(format, broken):
    with pytest.raises(InputError, match=r"line \d|point \d"):
        read(re.sub(r"0\.1|1/10", broken, SAMPLES[format]))


def test_a_named_format_is_enforced():
    with pytest.raises(InputError, match="sample: line 1: expected a geometry"):
        read(SAMPLES["native"], format="wkt")
    with pytest.raises(InputError, match="'shp' is not one of json"):
        read(SAMPLES["native"], format="shp")


def test_a_certificate_loads_as_its_domain():
    assert read(solve(domain := Domain(OUTER, [HOLE])).certificate.text) == domain


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*nothing\.json"):
        load(tmp_path / "nothing.json")
