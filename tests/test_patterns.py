"""Regular expressions that mean the same in every Python that is supported."""

import re
from pathlib import Path

import exactl1


def group_before(line, end):
    """The text of the group that closes at this position."""
    depth = 0
    for start in range(end, -1, -1):
        if line[start] in "()" and line[start - 1] != "\\":
            depth += 1 if line[start] == ")" else -1
            if depth == 0:
                return line[start : end + 1]
    return line


def test_a_group_that_is_repeated_possessively_is_atomic():
    """Before 3.11.5, `(?:ab)*+` can keep what a failed last round took. `(?>ab)*+` gives it back."""
    groups = [
        group_before(line, match.start())
        for path in Path(exactl1.__file__).parent.rglob("*.py")
        for line in path.read_text("utf-8").splitlines()
        for match in re.finditer(r"(?<!\\)\)(?:[*+?]|\{[0-9,]+\})\+", line)
    ]
    assert groups
    assert [group for group in groups if not group.startswith("(?>")] == []
