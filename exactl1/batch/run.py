"""A batch: read the polygons one by one, solve those that the journal does not have, and write the table."""

import pickle
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from exactl1 import progress
from exactl1.batch.row import LayerPolygon, Row, Settings, solve_row
from exactl1.batch.table import as_geojson, writer_for
from exactl1.campaign.campaign import Campaign
from exactl1.campaign.journal import Journal, locked, using
from exactl1.campaign.notes import with_notes_about
from exactl1.campaign.workers import Workers
from exactl1.errors import InputError
from exactl1.exact.number import counted
from exactl1.files import write_atomically
from exactl1.formats.load import each_part
from exactl1.formats.parts import RawPart, Units
from exactl1.formats.reading import Reading


class Input(NamedTuple):
    file: str
    data: bytes | None = None
    """The content, if it comes from no file."""


class Tally(NamedTuple):
    statuses: Counter[str]
    with_notes: int


class Batch:
    def __init__(self, table: str, reading: Reading, timeout: float, certificates: str | None) -> None:
        """`certificates` is the folder in which they are kept."""
        self._table = table
        self._write = writer_for(table)
        self._certificates = certificates
        # A repair or a clearance may leave several polygons, and no one is there to choose. The row gets a note.
        self._settings = Settings(
            reading._replace(part="largest"), timeout, certificates is not None, self._write is as_geojson
        )
        self._reading = reading
        self._rows = 0
        self._polygons = 0

    def run(self, inputs: Iterable[Input], workers: Workers) -> Tally:
        """The journal lies beside the table until that is written."""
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
        for row in campaign.run(partial(solve_row, self._settings), self._read(inputs), self._still_holds):
            if row.certificate is not None:
                write_atomically(self._certificate_path(row), row.certificate)
        if campaign.kept:
            progress.notice(f"took {counted(campaign.kept, 'row')} from {campaign.journal.path}")
        campaign.report()

    def _read(self, inputs: Iterable[Input]) -> Iterator[LayerPolygon]:
        for file, data in inputs:
            number = 0
            try:
                parts = with_notes_about(file, each_part(file, self._reading, data))
                for number, part in enumerate(parts, 1):
                    self._polygons += 1
                    yield self._polygon(file, number, part)
                if not number:
                    raise InputError(f"{file}: the file holds no polygon")
            except InputError as error:
                progress.notice(str(error))
                yield self._polygon(file, None, RawPart([], fault=str(error)))

    def _polygon(self, file: str, part_number: int | None, part: RawPart) -> LayerPolygon:
        self._rows += 1
        return LayerPolygon(self._rows - 1, file, part_number, part, self._digest(file, part_number, part))

    def _digest(self, file: str, part_number: int | None, part: RawPart) -> str:
        """Resume files store it, so its form is fixed: the units are a bool, and two flags count only if given."""
        content = pickle.dumps(part._replace(units=part.units is not Units.PLANAR))  # type: ignore[arg-type]
        context = ascii((file, part_number, self._settings._replace(timeout=0)))
        return sha256(content + context.replace(", free_thresh=None, clearance=None", "").encode()).hexdigest()

    def _still_holds(self, polygon: LayerPolygon, row: Row) -> bool:
        """The files, the flags and the kept certificates may all have changed since the run was killed."""
        if row.digest != polygon.digest or row.status == "failed":
            return False
        if row.status == "invalid":  # an earlier release may have given up on the repair
            return not self._reading.repair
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
        """It starts with the number of the row, since two files may have the same name."""
        stem = re.sub(r"[^A-Za-z0-9]+", "-", Path(row.cells["file"]).stem)[:60]
        return Path(self._certificates or "", f"{row.number + 1}-{stem}-{row.cells['part']}.cert.json")
