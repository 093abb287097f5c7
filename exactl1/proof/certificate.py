"""A certificate as users hold it. docs/certificate.md specifies its content."""

import os
from dataclasses import dataclass

from exactl1.domain import coerce
from exactl1.files import write_atomically


@dataclass(frozen=True, repr=False)
class Certificate:
    """The proof of a result, for `exactl1.check` or any other checker."""

    text: str
    """The JSON document, the same on every run."""

    def __post_init__(self) -> None:
        if not isinstance(self.text, str | bytes | bytearray):
            raise coerce.wrong_type("the text of a Certificate", "a str", self.text)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file, whole or not at all."""
        data = self.text.encode(errors="surrogatepass") if isinstance(self.text, str) else bytes(self.text)
        write_atomically(coerce.path(path, "the path"), data)

    def __repr__(self) -> str:
        return f"<Certificate: {len(self.text)} bytes>"
