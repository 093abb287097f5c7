"""A batch: every polygon of many files, solved into one table.

`Batch` reads the polygons one by one and writes the table. A worker runs `_solve_row` on each polygon that the journal
does not have yet.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import api, progress
from exactl1.campaign.digest import row_digest
from exactl1.campaign.journal import Journal, locked, using
from exactl1.campaign.notes import collected_notes, with_notes_about
from exactl1.campaign.runner import Campaign
from exactl1.campaign.table import Row, as_geojson, writer_for
from exactl1.campaign.time_limit import OutOfTime, within
from exactl1.campaign.workers import Workers
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError, InternalError
from exactl1.exact.number import decimal, nearest_double
from exactl1.exact.point import strings
from exactl1.files import write_atomically
from exactl1.formats.build import to_domain
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart
from exactl1.messages import counted
from exactl1.results import Solution

_DIGITS = 15
"""The significant digits of a decimal column: as many as a spreadsheet keeps."""


class Input(NamedTuple):
    """One input of a batch."""

    file: str
    data: bytes | None = None
    """The content, if it comes from standard input."""


class Tally(NamedTuple):
    """How many rows of the table have each status, and how many have notes."""

    statuses: Counter[str]
    with_notes: int


class _Settings(NamedTuple):
    """What a worker needs to know for every polygon."""

    options: ReadOptions
    timeout: float
    keeps_certificate: bool
    keeps_geometry: bool


class _Polygon(NamedTuple):
    """One polygon of an input, as a job for a worker."""

    number: int
    """The number of its row, from 0."""
    file: str
    part_number: int | None
    """Its number in the file, from 1. None marks a file that cannot be read to its end; `part` has the fault."""
    part: RawPart
    digest: str
    """A hash of all that its row depends on, except the time limit."""


class Batch:
    """One run of `exactl1 batch`."""

    def __init__(self, table: str, options: ReadOptions, timeout: float, certificates: str | None) -> None:
        """`table` is the file to write, and `certificates` the folder for the certificates, if they are kept."""
        self._table = table
        self._write = writer_for(table)
        self._certificates = certificates
        # A repair or a clearance may leave several polygons, and no one is there to choose. The row gets a note.
        self._settings = _Settings(
            options._replace(part="largest"), timeout, certificates is not None, self._write is as_geojson
        )
        self._options = options
        self._rows = 0
        self._polygons = 0

    def run(self, inputs: Iterable[Input], workers: Workers) -> Tally:
        """Solve the inputs and write the table. Until then, a journal beside the table lets the batch resume."""
        path = Path(f"{self._table}.resume.jsonl")
        if self._certificates is not None:
            with using(Path(self._certificates)):
                Path(self._certificates).mkdir(parents=True, exist_ok=True)
        with using(path):
            path.touch()
        with locked(path, f"another batch is writing {self._table}"):
            with closing(Journal(path, Row.from_json)) as journal:
                is_resumed = any(True for _ in journal.numbers())
                self._solve(inputs, Campaign(journal, workers, "polygon"))
                tally = self._write_table(journal) if self._polygons else None
            if tally is not None or not is_resumed:
                path.unlink()
        if tally is None:
            raise InputError(f"no polygon could be read, so {self._table} is not written")
        return tally

    def _solve(self, inputs: Iterable[Input], campaign: Campaign[Row]) -> None:
        for row in campaign.run(partial(_solve_row, self._settings), self._read(inputs), self._still_holds):
            if row.certificate is not None:
                write_atomically(self._certificate_path(row), row.certificate)
        if campaign.kept:
            progress.notice(f"took {counted(campaign.kept, 'row')} from {campaign.journal.path}")
        campaign.report()

    def _read(self, inputs: Iterable[Input]) -> Iterator[_Polygon]:
        for file, data in inputs:
            number = 0
            try:
                parts = with_notes_about(file, each_part(file, self._options, data))
                for number, part in enumerate(parts, 1):
                    self._polygons += 1
                    yield self._polygon(file, number, part)
                if not number:
                    raise InputError(f"{file}: the file holds no polygon")
            except InputError as error:
                progress.notice(str(error))
                yield self._polygon(file, None, RawPart([], fault=str(error)))

    def _polygon(self, file: str, part_number: int | None, part: RawPart) -> _Polygon:
        self._rows += 1
        options, _, keeps_certificate, keeps_geometry = self._settings
        digest = row_digest(file, part_number, part, options, keeps_certificate, keeps_geometry)
        return _Polygon(self._rows - 1, file, part_number, part, digest)

    def _still_holds(self, polygon: _Polygon, row: Row) -> bool:
        """Whether a stored row can be used. The files, the flags and the kept certificates may all have changed."""
        if row.digest != polygon.digest or row.status == "failed":
            return False
        if row.status == "invalid":  # an earlier release may have given up on the repair
            return not self._options.repair
        if row.status == "timeout":
            return row.timeout == self._settings.timeout
        if row.certificate_digest is None:
            return True
        try:
            return sha256(self._certificate_path(row).read_bytes()).hexdigest() == row.certificate_digest
        except OSError:
            return False

    def _write_table(self, journal: Journal[Row]) -> Tally:
        statuses: Counter[str] = Counter()
        with_notes = 0

        def rows() -> Iterator[Row]:
            nonlocal with_notes
            for row in map(journal.__getitem__, range(self._rows)):
                statuses[row.status] += 1
                with_notes += bool(row.cells.get("notes"))
                if row.certificate_digest is not None:
                    row.cells["certificate"] = str(self._certificate_path(row))
                yield row

        progress.status("writing the table")
        write_atomically(self._table, self._write(rows()))
        return Tally(statuses, with_notes)

    def _certificate_path(self, row: Row) -> Path:
        """The file of the row's certificate. It starts with the row's number, since two inputs may share a name."""
        stem = re.sub(r"[^A-Za-z0-9]+", "-", Path(row.cells["file"]).stem)[:60]
        return Path(self._certificates or "", f"{row.number + 1}-{stem}-{row.cells['part']}.cert.json")


def _solve_row(settings: _Settings, polygon: _Polygon) -> Row:
    """Solve one polygon. Any error is recorded in its row, so that the batch goes on."""
    cells = {"file": polygon.file, "part": polygon.part_number, "name": polygon.part.name}
    row = Row(polygon.number, polygon.digest, settings.timeout, cells)
    try:
        with collected_notes() as notes:
            solution = within(settings.timeout, partial(_solution, polygon.part, settings.options))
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


def _solution(part: RawPart, options: ReadOptions) -> Solution:
    return api.solve(to_domain(part, options, break_ties=True))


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
    """The domain as a GeoJSON polygon, or None if a coordinate is beyond the range of doubles."""
    closed = [[*ring, ring[0]] for ring in oriented_rings(domain)]
    try:
        rings = [[[float(nearest_double(x)), float(nearest_double(y))] for x, y in ring] for ring in closed]
    except InputError:
        return None
    return {"type": "Polygon", "coordinates": rings}
