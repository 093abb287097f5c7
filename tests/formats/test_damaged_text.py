"""Broken and oversized files end in a refusal, and in nothing else."""

import random
import subprocess
import sys

import pytest

from exactl1 import Domain, InputError
from exactl1.formats import limits
from tests.formats.samples import SAMPLES, read

SCRAPS = [*b'[]{}(),;:"#/\\-+.e0192 \t\n\r\0\xff', b"null", b"EMPTY", b"[]", b"{}", b"1e999", b"9" * 30, b"x", b"true"]


def damaged(rng, data):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 1, 2, 8, 40])
        scrap = rng.choice(SCRAPS)
        other = rng.randrange(len(data) + 1)
        filling = rng.choice([b"", bytes([scrap]) if isinstance(scrap, int) else scrap, data[other : other + 9]])
        data = data[:start] + filling + data[end:]
    return data


@pytest.mark.parametrize("format", SAMPLES)
def test_damaged_files_are_read_or_refused(format):
    rng = random.Random(format)
    refused = 0
    for _ in range(rounds := 1500):
        data = damaged(rng, SAMPLES[format].encode())
        try:
            domain = read(data, format=rng.choice([None, None, format, rng.choice(list(SAMPLES))]), part="largest")
        except InputError as error:
            assert all(line.isprintable() for line in str(error).split("\n")), data
            refused += 1
        else:
            assert Domain(**domain.to_native()) == domain
    assert rounds / 2 < refused < rounds


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[" * 65 + "]" * 65, "nested deeper than the limit of 64"),
        ('{"a":' * 10**5, "nested deeper"),
        ('["]",' * 10**5, "nested deeper"),
        ('# "\n' + "[" * 10**5, "nested deeper"),
        ("GEOMETRYCOLLECTION (" * 10**4, "nested deeper"),
        ("[[[" + "9" * 10**6 + ", 0]]]", "line 1: a number is longer than the limit of 4000 digits"),
        ("x,y\n0,0\n1,1\n" + "9" * 5000 + ",0", "line 4: the number .* is longer than the limit"),
        ("POLYGON ((0 0, 1e99999999999 0, 0 1))", "beyond the limit of 1000"),
        ("999999999999999 0 0 1 0 0 1", "more than the limit of 2,000,000 vertices"),
        ("999999999999999 2 0 0\n1 0 0", "more than the limit of 2,000,000 vertices"),
        ("x,y" + "\n" * (limits.MAX_VERTICES + 1), "more than the limit of 2,000,000 lines"),
        ("[" + "[]," * (limits.MAX_TOKENS // 3 + 1), "more than the limit of 20,000,000 words"),
    ],
    ids=range(12),
)
def test_limits(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_brackets_in_a_name_are_no_nesting():
    assert read(SAMPLES["native"].replace("Mälaren", '\\"' + "[" * 100)) == read(SAMPLES["native"])


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
def test_a_huge_file_is_refused_under_a_memory_cap(tmp_path):
    with (path := tmp_path / "huge.json").open("wb") as file:
        file.truncate(2**32)
    script = (
        "import resource, runpy; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)); "
        "runpy.run_module('exactl1', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-O", "-c", script, "validate", path], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (2, f"exactl1: {path}: the file is larger than the limit of 128 MiB\n")
