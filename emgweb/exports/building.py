"""What a worker does with an export."""

from collections import Counter
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils import timezone

from emgweb.base.storage import writing
from emgweb.exports.bids import TABLES_FOLDER, BidsWriter
from emgweb.exports.columns import Row, dictionary_rows
from emgweb.exports.disclosure import Deidentified, Identified
from emgweb.exports.expiry import KEPT_FOR
from emgweb.exports.models import Export, ExportFormat
from emgweb.exports.rows import SignalWriter, SubjectRows
from emgweb.exports.writers import write_csv, write_parquet, write_xlsx
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.scoring.models import Score
from emgweb.scoring.presenter import Presenter
from emgweb.studies.models import Subject

_WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "parquet": write_parquet, "bids": write_csv}


def build(export: Export) -> None:
    disclosure = Deidentified() if export.deidentified else Identified()
    counts: Counter[str] = Counter()
    with (
        writing(export.file, f"{export.pk}.zip") as file,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive,
        TemporaryDirectory() as folder,
    ):
        bids = BidsWriter(archive, export.study, disclosure) if export.format == ExportFormat.BIDS else None
        rows = _rows(export, disclosure, bids.write_signals if bids else None, counts)
        _WRITERS[export.format](bids.describing(rows) if bids else rows, Path(folder))
        for path in sorted(Path(folder).iterdir()):
            archive.write(path, f"{TABLES_FOLDER if bids else ''}{path.name}")
        archive.writestr("README", _readme(export, counts))

    export.recordings, export.incomplete = counts["recordings"], counts["incomplete"]
    export.size_bytes, export.expires_at = export.file.size, timezone.now() + KEPT_FOR
    with finishing(export):
        pass


def _rows(
    export: Export, disclosure: Identified, write_signals: SignalWriter | None, counts: Counter[str]
) -> Iterator[tuple[str, Row]]:
    yield from dictionary_rows()
    subjects = Subject.objects.filter(site__study=export.study).select_related("site__study")
    presenter = Presenter(export.study_id)
    ids = disclosure.ordered(subjects.order_by("site__name", "code").values_list("pk", flat=True))
    for number, pk in enumerate(ids, start=1):
        for subject in subjects.filter(pk=pk):  # None if they have withdrawn meanwhile.
            for table, row in SubjectRows(subject, f"sub-{number:04}", disclosure, presenter, write_signals):
                if table == "recordings":
                    counts.update(recordings=1, incomplete=bool(row["problem"]), simulated=row["simulated"])
                yield table, row
        report_progress(export, 0.95 * number / len(ids))


def _readme(export: Export, counts: Counter[str]) -> str:
    paragraphs = [
        f"Exported by emgweb {version('emgweb')}. For research use only; no score is a diagnosis.",
        f"Recordings: {counts['recordings']}. Without features or a signal file: {counts['incomplete']}; "
        "the column `problem` of the table `recordings` says why.",
        "The tables `dictionary` and `feature_dictionary` explain every column and feature. In CSV and TSV files, "
        "text that begins with = + - or @ has an apostrophe in front, so that no spreadsheet runs it.",
    ]
    if counts["simulated"]:
        paragraphs.append(f"SIMULATED recordings: {counts['simulated']}. They are no evidence of clinical accuracy.")
    scored = export.study.models.filter(pk__in=Score.objects.values("model")).order_by("version")
    paragraphs += [
        f"The scores of model {number} rest on other data: {credit['title']}. Source: {credit['source']} "
        f"Terms: {credit['terms']}"
        for number, credit in scored.values_list("version", "credit")
        if credit
    ]
    if export.format == ExportFormat.XLSX:
        paragraphs.append("A table that is too long for one sheet goes on in sheets such as `features_2`.")
    if export.format == ExportFormat.BIDS:
        paragraphs.append(
            f"The tables are in {TABLES_FOLDER}. Signals are unfiltered by emgweb. Samples under a BAD_ACQ_SKIP event, "
            "or past a channel's sample_count, were not recorded: they hold the channel's median."
        )
    if export.deidentified:
        paragraphs.append(
            "De-identified: subjects and sites have new codes, and free text is dropped. Each subject's times are in "
            "UTC and moved back by one random number of days, so intervals hold within a subject and not between "
            "subjects. Signals, age, sex and ratings remain, so this is not anonymous data."
        )
    return "\n\n".join(paragraphs) + "\n"
