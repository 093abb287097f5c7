"""The independent checker of exactl1 certificates.

It was written from the specification alone: certificate.md, centers.md, envelope.md and range.md in docs/reference.
It needs only the standard library, and runs when this folder is copied elsewhere: `python -S -m checker CERT`.
Start reading at certificate.py; docs/contributing/checker.md gives the order of the rest.
"""

from .certificate import Prepared, verify
from .reader import read, read_from
from .refusal import Rejected
from .statement import Statement

__all__ = ["Prepared", "Rejected", "Statement", "read", "read_from", "verify"]
