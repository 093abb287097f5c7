"""One polygon of a batch, and what becomes of it. This is the part that runs in a worker."""

from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

from exactl1 import api
from exactl1.campaign.notes import collected_notes
from exactl1.campaign.time_limit import OutOfTime, within
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError, InternalError
from exactl1.exact.number import decimal, nearest_double
from exactl1.exact.point import strings
from exactl1.formats.build import to_domain
from exactl1.formats.parts import RawPart
from exactl1.formats.reading import Reading
from exactl1.results import Solution

STATUSES = ("ok", "invalid", "timeout", "unreadable", "failed")
_DIGITS = 15
"""As many as a spreadsheet keeps."""


class Settings(NamedTuple):
    reading: Reading
    timeout: float
    keeps_certificate: bool
    keeps_geometry: bool


class LayerPolygon(NamedTuple):
    number: int
    """Of its row, from 0."""
    file: str
    part_number: int | None
    """None stands for a file that cannot be read, or not to its end. The part then has the fault."""
    part: RawPart
    digest: str
    """Of all that its row depends on, but the time limit."""


class Row(NamedTuple):
    number: int
    digest: str
    timeout: float
    cells: dict[str, Any]
    """By column. An empty one is None, or left out."""
    geometry: dict[str, Any] | None = None
    certificate_digest: str | None = None
    certificate: str | None = None
    """Its text, which does not go into the journal."""

    @property
    def status(self) -> str:
        return str(self.cells["status"])

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if name != "certificate"}

    @classmethod
    def from_json(cls, record: Any) -> "Row":
        row = cls(**record)
        if row.status not in STATUSES:
            raise ValueError("no row of a table")
        return row


def solve_row(settings: Settings, polygon: LayerPolygon) -> Row:
    """Whatever goes wrong with this polygon goes into its row."""
    cells = {"file": polygon.file, "part": polygon.part_number, "name": polygon.part.name}
    row = Row(polygon.number, polygon.digest, settings.timeout, cells)
    try:
        with collected_notes() as notes:
            solution = within(settings.timeout, partial(_solution, polygon.part, settings.reading))
    except InputError as error:
        cells.update(status="unreadable" if polygon.part_number is None else "invalid", cause=str(error))
    except OutOfTime as error:
        cells.update(status="timeout", cause=str(error))
    except MemoryError:
        cells.update(status="failed", cause="out of memory")
    except Exception as error:
        cause = str(error) if isinstance(error, InternalError) else f"{type(error).__name__}: {error}"
        cells.update(status="failed", cause=f"internal fault: {cause}")
    else:
        cells.update(status="ok", **_values(solution))
        if settings.keeps_geometry:
            row = row._replace(geometry=_geometry(solution.domain))
        if settings.keeps_certificate:
            text = solution.certificate.text
            row = row._replace(certificate=text, certificate_digest=sha256(text.encode()).hexdigest())
    cells["notes"] = "; ".join(notes) or None
    return row


def _solution(part: RawPart, reading: Reading) -> Solution:
    return api.solve(to_domain(part, reading, break_ties=True))


def _values(solution: Solution) -> dict[str, Any]:
    return {
        "diameter": str(solution.diameter),
        "diameter_decimal": decimal(solution.diameter, _DIGITS),
        "radius": str(solution.radius),
        "radius_decimal": decimal(solution.radius, _DIGITS),
        "pair": [strings(p) for p in solution.pair],
        "center": strings(solution.center),
        "center_x": decimal(solution.center.x, _DIGITS),
        "center_y": decimal(solution.center.y, _DIGITS),
        "farthest": strings(solution.farthest),
        "vertices": solution.domain.vertex_count,
        "holes": len(solution.domain.holes),
    }


def _geometry(domain: Domain) -> dict[str, Any] | None:
    """For GeoJSON. None if a coordinate is beyond the range of doubles."""
    closed = [[*ring, ring[0]] for ring in oriented_rings(domain)]
    try:
        rings = [[[float(nearest_double(x)), float(nearest_double(y))] for x, y in ring] for ring in closed]
    except InputError:
        return None
    return {"type": "Polygon", "coordinates": rings}
