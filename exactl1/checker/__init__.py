"""The independent checker of exactl1 certificates, written from docs/certificate.md alone.

It needs only the standard library, and runs when this folder is copied elsewhere: `python -S -m checker CERT`.
Read it in this order: certificate, convex, sweep, domain, maps, diameter, radius. The rest holds no geometry.
"""

from .certificate import Statement, verify
from .reader import Rejected, read

__all__ = ["Rejected", "Statement", "read", "verify"]
