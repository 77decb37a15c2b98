"""From a manifest to analysed cases, for the commands that work on a cohort without a database."""

import os
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Generator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from tqdm import tqdm

from analysis.errors import InputError, NeedsInputError
from analysis.io import ManifestRow, read
from analysis.io.input_file import InputFile
from analysis.io.lists.manifest import check_manifest
from analysis.pipeline import analyze
from analysis.results import Results
from analysis.scoring import Case
from emgweb.imports.visit_key import VisitKey

ROWS_PER_PROCESS = 30
"""Fewer are analysed before another process has loaded its libraries."""
_PROCESS_BYTES = 400e6
_BYTES_PER_FILE_BYTE = 20
"""What an analysis may hold at once: a file's 16-bit samples become floats, of which there are several copies."""


def add_manifest(parser: ArgumentParser) -> None:
    parser.add_argument("manifest", type=Path, metavar="MANIFEST")
    parser.add_argument("--date-order", choices=("day-first", "month-first"), help="for dates such as 03/04/2025")


def read_rows(path: Path, options: Namespace, *, needs_group: bool = True) -> list[ManifestRow]:
    day_first = options.date_order and options.date_order == "day-first"
    folder = path.absolute().parent
    return check_manifest(InputFile.open(path), folder=folder, day_first=day_first, needs_group=needs_group).whole()


def row_error(manifest: Path, row: ManifestRow, complaint: str) -> InputError:
    return InputError(f"{manifest.name}, line {row.line}: {complaint}")


def analysed_cases(rows: Sequence[ManifestRow], *, manifest: Path) -> list[Case]:
    """One case for each row, in their order. The first row that cannot be analysed is named by its line."""
    _require_files(rows, manifest)
    cases = []
    pending = _analyses(rows)
    with tqdm(desc="Analysing", total=len(rows), disable=None, leave=False) as progress:
        for row, (subject, session) in zip(rows, visits_of(rows), strict=True):
            try:
                results, device = next(pending)
            except InputError as error:
                raise row_error(manifest, row, str(error)) from error
            cases.append(
                Case(
                    id=str(row.file),
                    subject=subject,
                    group=row.group,
                    results=results,
                    session=session,
                    site=row.site,
                    device=device,
                    age=row.age,
                    sex=row.sex,
                    medication_state=row.medication_state,
                )
            )
            progress.update()
    pending.close()
    return cases


def visits_of(rows: Sequence[ManifestRow]) -> list[tuple[str, str | None]]:
    """Each row's subject and session. As in `import`, a code that two sites use is two subjects."""
    sites = Counter(subject for subject, _ in {(row.subject, row.site) for row in rows if row.site})
    return [
        (f"{row.subject} ({row.site})" if row.site and sites[row.subject] > 1 else row.subject, _session(row))
        for row in rows
    ]


def _session(row: ManifestRow) -> str | None:
    return VisitKey.of(row.session, row.recorded_at.date() if row.recorded_at else None, row.medication_state).name


def _require_files(rows: Sequence[ManifestRow], manifest: Path) -> None:
    """Before the long wait, not after it."""
    lines: dict[Path, int] = {}
    for row in rows:
        if not row.file.is_file():
            raise row_error(manifest, row, f"there is no file {row.file}. Correct the path.")
        if (first := lines.setdefault(row.file.resolve(), row.line)) != row.line:
            raise row_error(manifest, row, f"{row.file.name} is already on line {first}. List each recording once.")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _analyses(rows: Sequence[ManifestRow]) -> Generator[tuple[Results, str], None, None]:
    each_bytes = _PROCESS_BYTES + _BYTES_PER_FILE_BYTE * max((row.file.stat().st_size for row in rows), default=0)
    memory_bytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    processes = min(cores(), int(memory_bytes / 2 / each_bytes), len(rows) // ROWS_PER_PROCESS)
    if processes < 2:
        yield from map(_analysed, rows)
        return
    # Forking is unsafe once a library has started threads.
    with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
        yield from pool.map(_analysed, rows)


def _analysed(row: ManifestRow) -> tuple[Results, str]:
    """With the file's format, which is all that tells of the device."""
    try:
        recording = read(row.file, rate_hz=row.rate_hz, unit=row.unit)
        return analyze(recording, task=row.task), recording.format
    except NeedsInputError as error:
        column = " (in a column `rate`)" * ("rate" in error.needs)
        raise InputError(f"{row.file.name}: {error}{column}") from error
