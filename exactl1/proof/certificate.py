"""A certificate as users hold it. docs/certificate.md specifies its content."""

import os
from dataclasses import dataclass

from exactl1.files import write_atomically


@dataclass(frozen=True, repr=False)
class Certificate:
    """The proof of a result, for `exactl1.check` or any other checker."""

    text: str
    """The JSON document, the same on every run."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file, whole or not at all."""
        write_atomically(path, self.text)

    def __repr__(self) -> str:
        return f"<Certificate: {len(self.text)} bytes>"
