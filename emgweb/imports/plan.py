"""What an import would do, and what stands in its way."""

from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.files import File

from analysis.errors import InputError
from analysis.io.lists.rows import DateOrderError, RowError
from emgweb.base.record import Record
from emgweb.recordings.models import Recording
from emgweb.studies.models import MedicationDose, Session, Site, Subject

DATE_ORDER, TIME_ZONE = "date_order", "time_zone"
"""The options that can settle a problem without a change to any file."""


@dataclass(frozen=True)
class Place:
    table: str
    line: int = 0
    """0 for the table as a whole."""

    def __str__(self) -> str:
        return f"{self.table}, line {self.line}" if self.line else self.table


@dataclass(frozen=True)
class Problem:
    table: str
    line: int
    message: str
    settled_by: str = ""

    def __str__(self) -> str:
        return f"{Place(self.table, self.line)}: {self.message}"


@dataclass(frozen=True)
class PlannedUpload:
    place: Place
    recording: Recording
    """Unsaved: what is said about the file."""
    files: dict[str, Path]
    name: str
    """As its table gives it. For the terminal only: it may be a patient's."""
    is_new: bool


@dataclass
class Plan:
    records: dict[UUID, Record] = field(default_factory=dict)
    """New or completed, each after those that it belongs to."""
    uploads: list[PlannedUpload] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    """Worth a look, but no obstacle."""

    @contextmanager
    def noting(self, place: Place) -> Iterator[None]:
        """An objection ends the block and becomes a problem, so that the next row is checked all the same."""
        try:
            yield
        except ValidationError as error:
            settled_by = TIME_ZONE if getattr(error, "code", None) == TIME_ZONE else ""
            self.problems += [Problem(place.table, place.line, message, settled_by) for message in error.messages]
        except InputError as error:
            self.problems.append(Problem(place.table, place.line, str(error)))

    def note_faults(self, faults: list[RowError]) -> None:
        for fault in faults:
            message = fault.complaint[0].upper() + fault.complaint[1:]
            settled_by = DATE_ORDER if isinstance(fault, DateOrderError) else ""
            self.problems.append(Problem(fault.table, fault.line, message, settled_by))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(Problem(place.table, place.line, message))

    @property
    def new_sites(self) -> list[Site]:
        return [record for record in self.records.values() if isinstance(record, Site)]

    @property
    def counts(self) -> dict[str, int]:
        new = Counter(type(record) for record in self.records.values() if record._state.adding)
        new_uploads = sum(each.is_new for each in self.uploads)
        return {
            "sites": new[Site],
            "subjects": new[Subject],
            "sessions": new[Session],
            "doses": new[MedicationDose],
            "recordings": new_uploads,
            "completed_records": len(self.records) - new.total(),
            "known_recordings": len(self.uploads) - new_uploads,
        }


@contextmanager
def opened_files(files: dict[str, Path]) -> Iterator[list[File]]:
    with ExitStack() as stack:
        yield [File(stack.enter_context(path.open("rb")), name) for name, path in files.items()]
