"""The pages of the manual, and the code blocks, links and anchors in a page."""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "certificates" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

_FENCED = re.compile(r"^(?P<indent> *)(?P<fence>`{3,})(?P<language>\w*)\n(?P<text>.*?)^ *(?P=fence)$", re.M | re.S)
_CODE_SPAN = re.compile(r"(`+).+?\1", re.S)
_LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)")


class Block(NamedTuple):
    """A fenced code block. `line` is the number of its first line of code in the page."""

    language: str
    text: str
    line: int


def blocks(page):
    text = page.read_text("utf-8")
    return [
        Block(
            found["language"],
            re.sub(f"(?m)^{found['indent']}", "", found["text"]),
            text.count("\n", 0, found.start("text")) + 1,
        )
        for found in _FENCED.finditer(text)
    ]


def anchors(page):
    """The anchors that GitHub gives to the headings of a page. A repeated heading gets -1, -2 and so on."""
    found, seen = set(), Counter()
    for heading in re.findall(r"(?m)^#+ +(.+?) *$", _prose(page)):
        anchor = re.sub(r"[^\w\- ]", "", _LINK.sub("", heading).lower()).replace(" ", "-")
        found.add(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
        seen[anchor] += 1
    return found


def dead_links(page):
    """The links of a page to a file or an anchor that does not exist. Links to the web are not followed."""
    dead = []
    for link in _LINK.findall(_CODE_SPAN.sub("", _prose(page))):
        if link.startswith(("https://", "http://")):
            continue
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and (target.suffix != ".md" or anchor not in anchors(target))):
            dead.append(link)
    return dead


def _prose(page):
    return _FENCED.sub("", page.read_text("utf-8"))
