"""The checker of certificates for a family of domains, written from docs/reference/range.md.

It adds no geometry: it runs the plain checker with functions of the parameter as its numbers.
Start reading at certificate.py, and go on with entries.py, sweep.py and run.py.
"""

from .statement import FamilyStatement
from .trial import Trial, Verdict

__all__ = ["FamilyStatement", "Trial", "Verdict"]
