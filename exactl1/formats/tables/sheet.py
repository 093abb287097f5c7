"""The rows and cells of a table, as spreadsheets, databases and scripts save them."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.formats.limits import MAX_BYTES
from exactl1.formats.source import Source

HEADER_WITHIN = 200
"""Lines from the top."""

# Where it has no value, a spreadsheet writes a word that starts with #. Such a line is a row, and a broken one.
_NO_VALUE = "|".join(
    [
        r"#N/?[AV]\b",
        r"#[^\sa-z,;|]+[!?]",  # #REF! and #NAME?, in any language
        r'#[^\sa-z,;|#0-9.+-][^\sa-z,;|]*[,;|\t] *"?[#0-9.+-]',  # other capitals, such as #I.T, before a value
        r"#{3,}[,;\t]+[^,;\t]",  # a column that was too narrow
    ]
)
_MARK = re.compile(rf'\s*"?(?!{_NO_VALUE})(#+|//|%)')
_is_decoration = re.compile(r"\s*(?:[+|: ]*---[-+|: ]*|\([0-9]+ rows?\))\s*").fullmatch  # as psql prints them


class UnclosedQuote(InputError):
    pass


class SheetRow(NamedTuple):
    """A row of the table. A blank one has no cells."""

    line: int
    cells: list[str]
    mark: str = ""
    """The comment mark that its first cell starts with. It may be a comment, or a row with such a label."""
    is_quoted: bool = False
    """Whether that mark is inside quotes."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Header(NamedTuple):
    line: int
    """The rows start after it."""
    delimiter: str
    titles: list[str]

    def keys(self) -> list[str]:
        """The titles without letter case, punctuation, or a unit in brackets."""
        return [re.sub(r"[(\[][^()\[\]]*[)\]]|[\s_.'-]", "", title).lower() for title in self.titles]


def sheet_rows(source: Source, delimiter: str, after_line: int = 0) -> Iterator[SheetRow]:
    """The rows after a line, blank ones and comments included.

    The csv module is given one line at a time, so that a quote in a comment cannot swallow the rows below.
    """
    numbered = islice(enumerate(source.lines(), 1), after_line, None)
    for number, line in numbered:
        if mark := _MARK.match(line):
            cells = _marked(number, line, (rest for _, rest in numbered), delimiter)
            yield SheetRow(number, cells, mark[1], '"' in mark[0])
        elif '"' in line:
            yield SheetRow(number, _quoted(number, chain([line], (rest for _, rest in numbered)), delimiter))
        elif _is_decoration(line):
            yield SheetRow(number, [])
        else:
            yield SheetRow(number, _trimmed(line.split(None if delimiter == " " else delimiter)))


def without_mark(line: str) -> str | None:
    """The rest of a line that starts with a comment mark."""
    mark = _MARK.match(line)
    return line[mark.end() :] if mark else None


def first_row(lines: Iterable[str], delimiter: str) -> tuple[list[str], int]:
    """The cells of the first row, and the number of lines that it takes. An unclosed quote takes them all."""
    before = csv.field_size_limit(MAX_BYTES)  # one cell can hold a whole polygon
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        return _trimmed(next(reader, [])), reader.line_num
    except csv.Error as error:
        raise UnclosedQuote(f"a quote is not closed: {error}") from None
    finally:
        csv.field_size_limit(before)


def _quoted(number: int, lines: Iterable[str], delimiter: str) -> list[str]:
    """The cells of a row with quotes, which may span several lines.

    A quote that is never closed swallows the rest of the file. An empty line is added at the end to detect that.
    """
    last = iter([""])
    cells, _ = first_row(chain(lines, last), delimiter)
    if next(last, None) is None:
        raise UnclosedQuote(f"line {number}: a quote is not closed")
    return cells


def _marked(number: int, line: str, following: Iterable[str], delimiter: str) -> list[str]:
    """The cells of a line that starts with a comment mark. It may span several lines only if it starts with a quote."""
    if line.lstrip().startswith('"'):
        return _quoted(number, chain([line], following), delimiter)
    cells, lines_taken = first_row([line, ""], delimiter)
    if lines_taken > 1 and delimiter != " " and f'{delimiter}"' in line:
        raise InputError(
            f"line {number} may be a comment, or a row that goes on below; quote its first cell or drop it"
        )
    return cells


def _trimmed(cells: list[str]) -> list[str]:
    cells = list(map(str.strip, cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells
