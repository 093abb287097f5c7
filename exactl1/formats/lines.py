"""Text as numbered lines of words, without comments, for the formats that are lists of numbers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.messages import excerpt

COMMENT = r"(?:#(?<!\.#)|//(?<![\w.]//)|%(?<![\w.]%)|--(?<![\w.]--))[^\n]*"
"""The pattern of a comment. A broken number such as 1//2 or 1.#INF must not pass for 1 and a comment."""


class Line(NamedTuple):
    """The words of a line, and its number in the file."""

    number: int
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(f"line {self.number}: {cause}")

    def whole(self, position: int, what: str) -> int:
        """The word at the position, which must be a whole number."""
        if position >= len(self.words):
            raise self.error(f"{what} is missing")
        if not is_count(word := self.words[position]):
            raise self.error(f"expected {what}, found {excerpt(word)}")
        return int(word)


def lines(text: str) -> Iterator[Line]:
    """The lines that have words once their comments are removed."""
    text = re.sub(COMMENT, "", text)
    number, position = 1, 0
    for match in re.finditer(r"\S[^\n]*", text):
        number += text.count("\n", position, match.start())
        position = match.end()
        yield Line(number, match[0].split())


def is_count(word: str) -> bool:
    """Whether the word is a whole number without a minus sign."""
    return re.fullmatch(r"\+?[0-9]{1,18}", word) is not None
