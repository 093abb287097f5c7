"""certificates/README.md lists every certificate of the gallery, with the values that it proves."""

import re

import exactl1

from .markdown import ROOT

GALLERY = ROOT / "certificates"
PAGE = (GALLERY / "README.md").read_text("utf-8")


def test_the_page_lists_every_certificate():
    listed = re.findall(r"^\| \[.*?\]\((.*?)\)", PAGE, re.M)
    assert sorted(listed) == sorted(path.name for path in GALLERY.glob("*.json"))


def test_the_page_gives_the_proved_values():
    rows = re.findall(r"^\| \[.*?\]\((.*?)\) \| (\S+) \| (\S+) \|", PAGE, re.M)
    assert len(rows) >= 12
    for name, diameter, radius in rows:
        statement = exactl1.check(GALLERY / name)
        assert (diameter, radius) == (str(statement.diameter), str(statement.radius)), name
