"""A study as an EMG-BIDS dataset, written into a ZIP archive one recording at a time."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from zipfile import ZipFile

from analysis import signals
from analysis.errors import InputError
from analysis.io import read
from analysis.io.channels.channel_map import channel_map_from_json
from analysis.quality.exclusions import Exclusion
from analysis.tasks import Task
from emgweb import VERSION
from emgweb.base.storage import local_path
from emgweb.exports.bids_recording import described, json_text, recording_files, tsv
from emgweb.exports.columns import COLUMNS, Row
from emgweb.exports.disclosure import Identified
from emgweb.exports.writers import Rows
from emgweb.recordings.models import Recording
from emgweb.recordings.parts import own_signals
from emgweb.recordings.printable import printable, with_printable_text
from emgweb.studies.models import Study

BIDS_VERSION = "1.11.1"
TABLES_FOLDER = "derivatives/emgweb/"
_PARTICIPANT_COLUMNS = ("code", "site", "time_zone", "group", "sex", "birth_year")
_SESSION_COLUMNS = ("label", "visit_on", "age", "medication_state", "updrs_iii", "hoehn_yahr")


class BidsWriter:
    def __init__(self, archive: ZipFile, study: Study, disclosure: Identified) -> None:
        self._archive, self._study, self._disclosure = archive, study, disclosure
        self._scans: dict[tuple[str, str], list[Row]] = defaultdict(list)

    def write_signals(self, recording: Recording, row: Row) -> str | None:
        """None, or why there is no file."""
        try:
            found = _read(recording)
            row["simulated"] |= found.simulated
            files = recording_files(
                replace(found, simulated=row["simulated"]),
                task=Task(recording.task),
                own_task=row["own_task"],
                exclusions=[Exclusion.from_json(each) for each in recording.exclusions],
                disclosure=self._disclosure,
            )
        except FileNotFoundError:
            return "The uploaded file is missing from the server."
        except InputError as error:
            return str(self._disclosure.private(printable(str(error))) or "The upload cannot be read or converted.")
        visit, stem = (row["participant_id"], row["session_id"]), f"emg/{row['recording']}"
        for end, content in files.items():
            self._archive.writestr(f"{'/'.join(visit)}/{stem}_{end}", content)
        self._scans[visit].append({"filename": f"{stem}_emg.bdf", "acq_time": row["recorded_at"]})
        return None

    def describing(self, rows: Rows) -> Iterator[tuple[str, Row]]:
        """Passes the rows on, and after the last writes the dataset's own tables from them."""
        kept: dict[str, list[Row]] = {"subjects": [], "visits": [], "doses": []}
        for table, row in rows:
            if table in kept:
                kept[table].append(row)
            yield table, row
        for name, content in self._files(**kept):
            self._archive.writestr(name, content)

    def _files(self, *, subjects: list[Row], visits: list[Row], doses: list[Row]) -> Iterator[tuple[str, str]]:
        about = {
            "Name": self._disclosure.private(self._study.name) or "De-identified study",
            "BIDSVersion": BIDS_VERSION,
            "GeneratedBy": [{"Name": "emgweb", "Version": VERSION}],
        }
        yield "dataset_description.json", json_text(about | {"DatasetType": "raw"})
        yield f"{TABLES_FOLDER}dataset_description.json", json_text(about | {"DatasetType": "derivative"})

        visits_of: dict[str, list[Row]] = defaultdict(list)
        for visit in visits:
            visits_of[visit["participant_id"]].append(visit | {"acq_time": visit["visit_at"]})
        for subject, own in visits_of.items():
            yield f"{subject}/{subject}_sessions.tsv", tsv(["session_id", "acq_time", *_SESSION_COLUMNS], own)
        for (subject, session), scans in self._scans.items():
            yield f"{subject}/{session}/{subject}_{session}_scans.tsv", tsv(["filename", "acq_time"], scans)

        # The specification caps this column at 89, whatever the level.
        ages = {who: min(own[0]["age"], 89) for who, own in visits_of.items() if own[0]["age"] is not None}
        participants = (row | {"age": ages.get(row["participant_id"])} for row in subjects)
        yield "participants.tsv", tsv(["participant_id", *_PARTICIPANT_COLUMNS, "age"], participants)
        yield "participants.json", described({name: COLUMNS[name].meaning for name in _PARTICIPANT_COLUMNS})
        yield "sessions.json", described({name: COLUMNS[name].meaning for name in _SESSION_COLUMNS})
        yield "sourcedata/doses.tsv", tsv(["participant_id", "taken_at", "drug", "amount_mg"], doses)


def _read(recording: Recording) -> signals.Recording:
    """With the answers that its analysis used: the user's, or else the site's montage as it was then."""
    channel_map = channel_map_from_json(recording.applied_map)
    with local_path(recording.original) as path:
        found = read(
            path,
            name="The file",
            companions=False,
            rate_hz=recording.rate_hz,
            unit=recording.unit or None,
            channel_map=channel_map,
        )
    return own_signals(recording, with_printable_text(found))
