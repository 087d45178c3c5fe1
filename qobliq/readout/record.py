"""The record of an estimate: its random draw, with one job record beside it for each circuit."""

import json
from dataclasses import dataclass
from pathlib import Path

from qobliq.atomic import write_atomically
from qobliq.backends.ibm import record as jobs
from qobliq.errors import InputError, Keyword

FORMAT, VERSION = "qobliq-estimate", 1
_PARTS = ("real", "imag")


@dataclass(frozen=True)
class EstimateRecord:
    """The file at `path`. A repeated request takes its `draw`, and so builds the same circuits."""

    path: Path
    draw: int

    @classmethod
    def opened(cls, path: Path, fingerprint: str, draw: int) -> "EstimateRecord":
        """The record of this request, which is written with `draw` if there is none."""
        with jobs.locked(path):
            if path.exists():
                return cls(path, _earlier_draw(path, fingerprint))
            fields = {"fingerprint": fingerprint, "draw": draw}
            content = {"format": FORMAT, "version": VERSION, **fields}
            write_atomically(path, json.dumps(content, indent=2) + "\n")
        return cls(path, draw)

    def discarded_as_unused(self) -> bool:
        """Remove the record if it has no job, so that it does not hold up another estimate."""
        if any(job_path(self.path, part).exists() for part in range(len(_PARTS))):
            return False
        self.path.unlink(missing_ok=True)
        return True


def job_path(path: Path, part: int) -> Path:
    """Where the job of the real (0) or imaginary (1) part is recorded."""
    return path.with_name(f"{path.stem}.{_PARTS[part]}{path.suffix}")


def default_path(backend: str, fingerprint: str, parts: int) -> Path:
    """A new record for this request, or its earlier one if that estimate was not finished."""
    number = 1
    while True:
        path = jobs.default_folder() / f"estimate-{backend}-{fingerprint[:12]}-{number}.json"
        records = [job_path(path, part) for part in range(parts)]
        if not all(record.exists() and jobs.read(record).counts for record in records):
            return path
        number += 1


def _earlier_draw(path: Path, fingerprint: str) -> int:
    other = ("is kept; choose another ", Keyword("record"))
    data = jobs.read_fields(path, FORMAT, "choose another file")
    if data is None:
        raise InputError(f"{path} is damaged or is no record of an estimate, and ", other)
    if data.get("version") != VERSION:
        raise InputError(
            f"{path} records an estimate in version {data.get('version')}, and this qobliq reads "
            f"version {VERSION}; upgrade qobliq"
        )
    if data.get("fingerprint") != fingerprint:
        raise InputError(f"{path} records a different estimate, and ", other)
    if type(draw := data.get("draw")) is not int or draw < 0:
        raise InputError(f"{path} is damaged: 'draw' is missing or wrong. It ", other)
    return draw
