"""The XML parser of the readers. It follows no link, and refuses entities and deep nesting."""

import re
from collections import Counter
from typing import Protocol
from xml.parsers import expat

from exactl1.errors import InputError
from exactl1.formats.limits import MAX_NESTING
from exactl1.messages import excerpt


class Listener(Protocol):
    """What is told of the elements of a document, in their order."""

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def data(self, text: str) -> None: ...

    def end(self, tag: str) -> None: ...


class XmlParser:
    """Parses a text in blocks. It drops the prefixes of tags, which many files forget to declare."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._nesting: Counter[str] = Counter()
        parser = self._parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = listener.data
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        parser.specified_attributes = True  # a long default from a DTD would be copied into every element

    @property
    def line(self) -> int:
        """The number of the line that is being parsed."""
        return self._parser.CurrentLineNumber

    def feed(self, block: str, *, is_last: bool = False) -> None:
        try:
            self._parser.Parse(re.sub(r"\A(\s*+)<\?xml\s[^>]*+>", r"\1", block), is_last)  # it is decoded already
        except expat.ExpatError as error:
            raise InputError(f"line {error.lineno}: broken XML: {expat.ErrorString(error.code)}") from None

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._nesting[tag] += 1
        if self._nesting[tag] > MAX_NESTING:
            cause = f"elements {excerpt(tag)} are nested deeper than the limit of {MAX_NESTING}"
            raise InputError(f"line {self.line}: {cause}")
        self._listener.start(tag, attributes)

    def _end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        self._nesting[tag] -= 1
        self._listener.end(tag)

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise InputError(f"line {self.line}: the XML has an entity of its own, {excerpt(name)}, which is not read")
