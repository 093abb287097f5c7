"""A certificate as users hold it. docs/reference/certificate.md specifies its content."""

import os
from dataclasses import dataclass

from exactl1.domain import coerce
from exactl1.files import write_atomically


@dataclass(frozen=True, repr=False)
class Certificate:
    """The proof of a result, for `check` or any other checker.

    Making a `Certificate` from a text does not check that text.

    Attributes:
        text: The JSON document. One version of exactl1 gives the same text for the same input on every run.
    """

    text: str

    def __post_init__(self) -> None:
        if not isinstance(self.text, str | bytes | bytearray):
            raise coerce.wrong_type("the text of a Certificate", "a str", self.text)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, whole or not at all.

        Args:
            path: The file. One that exists is replaced.

        Raises:
            InputError: The file cannot be written.
        """
        data = self.text.encode(errors="surrogatepass") if isinstance(self.text, str) else bytes(self.text)
        write_atomically(coerce.path(path, "the path"), data)

    def __repr__(self) -> str:
        return f"<Certificate: {len(self.text)} bytes>"
