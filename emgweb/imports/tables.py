"""The dry run: from an import's tables and recordings to its plan."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path, PurePath
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.utils import timezone

from analysis.io import ManifestRow
from analysis.io.bids.sidecars import is_data_file, settings_of
from analysis.io.bids.tables import DOSES, PARTICIPANTS, BidsTables, Visit, check_dataset, dataset_root
from analysis.io.containers import collection
from analysis.io.containers.collection import Member
from analysis.io.input_file import InputFile
from analysis.io.lists.doses import check_doses
from analysis.io.lists.manifest import check_manifest, task_key
from analysis.io.lists.rows import Checked
from analysis.io.lists.subjects import SubjectRow, check_subjects
from analysis.tasks import Task
from emgweb.imports.drafts import Drafts
from emgweb.imports.plan import Place, Plan
from emgweb.imports.uploads import Uploads
from emgweb.recordings.models import Recording
from emgweb.studies.access import Right, blinded_studies, require
from emgweb.studies.editing import Author
from emgweb.studies.models import OwnTask, Study, Subject

MANIFEST, SUBJECT_LIST, DOSE_LIST, RECORDINGS = "Manifest", "Subject list", "Dose list", "Recordings"
MOST_TABLE_BYTES = 16 * 1024**2
_Row = TypeVar("_Row")


@dataclass(frozen=True, kw_only=True)
class ImportFiles:
    manifest: Path | None = None
    recordings: Path | None = None
    """A ZIP or a folder: the manifest's files, or else an EMG-BIDS data set."""
    subjects: Path | None = None
    doses: Path | None = None


@dataclass(frozen=True, kw_only=True)
class Options:
    day_first: bool | None = None
    time_zone: str = ""
    """Of new sites for which no table gives one."""


@contextmanager
def planned(given: ImportFiles, *, study: Study, by: Author, options: Options) -> Iterator[Plan]:
    """The plan's files last until the block ends. A command's study may be unsaved, and is then part of the plan."""
    if by is not None:
        require(by, Right.ENTER_DATA, study)
    planner = _Planner(study, by, options)
    with ExitStack() as stack:
        files = None
        if given.recordings:
            with planner.plan.noting(Place(RECORDINGS)):
                files = stack.enter_context(collection.opened(given.recordings))
        planner.read(given, files)
        planner.plan.problems.sort(key=lambda problem: (problem.table, problem.line))
        yield planner.plan


class _Planner:
    def __init__(self, study: Study, by: Author, options: Options) -> None:
        self.plan = Plan({study.pk: study} if study._state.adding else {})
        self.drafts = Drafts(self.plan, study=study, by=by, time_zone=options.time_zone)
        self.uploads = Uploads(self.plan)
        self.by, self.day_first = by, options.day_first
        self.own_tasks = {each.name: each for each in OwnTask.objects.filter(study=study.pk)}
        self.blinded = by is not None and blinded_studies(by).filter(pk=study.pk).exists()

    def read(self, given: ImportFiles, files: collection.Collection | None) -> None:
        # Only a command's manifest may name paths. Any other can but look names up among the files sent with it.
        on_disk = self.by is None and given.recordings is None
        folder = given.manifest.absolute().parent if on_disk and given.manifest else Path()
        bases = {name: Task(each.base) for name, each in self.own_tasks.items()}
        check = partial(check_manifest, folder=folder, day_first=self.day_first, needs_group=False, own_tasks=bases)
        manifest = self._rows(MANIFEST, given.manifest, check)
        if files and not given.manifest:
            with self.plan.noting(Place(RECORDINGS)):
                if (root := dataset_root(files)) is None:
                    raise ValidationError("They are no EMG-BIDS data set. Add a manifest that says whose each file is.")
                self._add_dataset(check_dataset(files, root))

        sites: dict[str, set[str]] = defaultdict(set)
        for row in manifest:
            sites[row.subject] |= {row.site} if row.site else set()
        for listed in self._rows(SUBJECT_LIST, given.subjects, check_subjects):
            with self.plan.noting(at := Place(SUBJECT_LIST, listed.line)):
                self._add_subject(at, listed, min(sites[listed.subject]) if len(sites[listed.subject]) == 1 else None)
        for row in manifest:
            at, member = Place(MANIFEST, row.line), None
            if on_disk or files or not given.recordings:  # Else the archive is the problem, and not each row.
                member = self._find(at, row.file, on_disk, files)
            with self.plan.noting(at):
                self._add_row(at, row, member)
        for dose in self._rows(DOSE_LIST, given.doses, partial(check_doses, day_first=self.day_first)):
            with self.plan.noting(at := Place(DOSE_LIST, dose.line)):
                subject = self.drafts.known_subject(dose.subject, dose.site)
                self.drafts.dose(at, subject, dose.taken_at, dose.drug, dose.amount_mg)

    def _rows(self, table: str, path: Path | None, check: Callable[[InputFile], Checked[_Row]]) -> list[_Row]:
        with self.plan.noting(Place(table)):
            if path:
                source = InputFile.open(path, table)
                if source.size > MOST_TABLE_BYTES:
                    raise ValidationError(f"It is larger than {MOST_TABLE_BYTES >> 20} MiB. Import it in parts.")
                checked = check(source)
                for warning in source.warnings:
                    self.plan.warn(Place(table), warning)
                self.plan.note_faults(checked.faults)
                self._refuse_groups(table, checked.columns)
                return checked.rows
        return []

    def _refuse_groups(self, table: str, columns: Collection[str]) -> None:
        with self.plan.noting(Place(table)):
            if self.blinded and "group" in columns:
                raise ValidationError("You are blinded in this study, so you cannot give groups. Remove that column.")

    def _find(self, at: Place, name: PurePath, on_disk: bool, files: collection.Collection | None) -> Member | None:
        member = Member.on_disk(Path(name)) if on_disk else files.find(name) if files else None
        with self.plan.noting(at):
            if member is None:
                among = f"There is no file {name}" if on_disk else "Its file is not among the recordings"
                raise ValidationError(f"{among}. Correct the name, or add the file.")
        return member

    def _describe(self, at: Place, subject: Subject, group: str | None, sex: str | None, born: int | None) -> None:
        # Even to compare a blinded user's group with the stored one would tell which it is.
        self.drafts.complete(at, subject, group=None if self.blinded else group, sex=sex, birth_year=born)

    def _add_subject(self, at: Place, row: SubjectRow, usual_site: str | None = None) -> Subject:
        subject = self.drafts.subject(at, row.subject, row.site or usual_site, time_zone=row.time_zone)
        self._describe(at, subject, row.group, row.sex, row.birth_year)
        return subject

    def _add_row(self, at: Place, row: ManifestRow, member: Member | None) -> None:
        subject = self.drafts.subject(at, row.subject, row.site)
        self._describe(at, subject, row.group, row.sex, _born(subject, row.age, row.recorded_at))
        start = self.drafts.start(row.recorded_at, subject.site)
        session = self.drafts.session(at, subject, row.session or "", start, row.medication_state)
        if start.on:
            meaning = "It counts as starting with its visit, and a visit without a time has no time since dose."
            self.plan.warn(at, f"It has no time of day. {meaning}")
        self.drafts.complete(at, session, medication_state=row.medication_state, updrs_iii=_whole(row.updrs_iii))
        if member:
            said: dict[str, Any] = {
                "task": row.task,
                "started_at": start.at,
                "rate_hz": row.rate_hz,
                "unit": row.unit or "",
                "own_task": self.own_tasks.get(row.own_task or ""),
            }
            said |= _corrections(_settings(member))
            self.uploads.add(at, Recording(session=session, **said), member, str(row.file))

    def _add_dataset(self, dataset: BidsTables) -> None:
        self.plan.note_faults(dataset.faults)
        self._refuse_groups(PARTICIPANTS, dataset.columns)
        subjects: dict[str, Subject] = {}
        for participant in dataset.participants:
            with self.plan.noting(at := Place(PARTICIPANTS, participant.line)):
                if participant.id in subjects:
                    raise ValidationError(f"{participant.id} is listed twice. Keep one row.")
                subject = subjects[participant.id] = self._add_subject(at, participant)
                first_at = next((visit.started_at for visit in dataset.visits[participant.id]), None)
                self.drafts.complete(at, subject, birth_year=_born(subject, participant.age, first_at))
        for id_, subject in subjects.items():
            for visit in dataset.visits[id_]:
                with self.plan.noting(at := Place(visit.table, visit.line)):
                    self._add_visit(at, visit, subject, dataset, id_)
        for dose in dataset.doses:
            with self.plan.noting(at := Place(DOSES, dose.line)):
                if dose.participant not in dataset.visits:
                    raise ValidationError(f"There is no participant {dose.participant}. Correct the row.")
                if dose.participant in subjects:
                    self.drafts.dose(at, subjects[dose.participant], dose.taken_at, dose.drug, dose.amount_mg)

    def _add_visit(self, at: Place, visit: Visit, subject: Subject, dataset: BidsTables, participant: str) -> None:
        start = self.drafts.start(visit.started_at, subject.site)
        session = self.drafts.distinct_session(subject, visit.label or "", start)
        stated = {"updrs_iii": _whole(visit.updrs_iii), "hoehn_yahr": visit.hoehn_yahr}
        self.drafts.complete(at, session, medication_state=visit.medication_state, **stated)
        for scan, member in dataset.scans[participant, visit.id]:
            with self.plan.noting(at := Place(scan.table, scan.line)):
                task, settings = scan.task or Task.OTHER, _settings(member)
                recording = Recording(
                    session=session,
                    task=task,
                    own_task=self._own_task_of(at, settings, task),
                    started_at=self.drafts.start(scan.started_at, subject.site).at,
                    **_corrections(settings),
                )
                self.uploads.add(at, recording, member, scan.file)
                if scan.task is None:
                    self.plan.warn(at, f"Its task is none that emgweb knows, and is taken as “{Task.OTHER.label}”.")

    def _own_task_of(self, at: Place, settings: Mapping[str, Any], base: Task) -> OwnTask | None:
        if not (name := settings.get("EmgwebOwnTask")):
            return None
        for own in self.own_tasks.values():
            if (task_key(own.name), own.base) == (task_key(str(name)), base):
                return own
        self.plan.warn(at, f"This study lacks its task {str(name)[:64]!r}, so it is taken as “{base.label}”.")
        return None


def _settings(member: Member) -> Mapping[str, Any]:
    companions = member.companions
    return settings_of(companions, "The recording") if is_data_file(companions.own_name) else {}


def _corrections(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The channel map and the exclusions that an EMG-BIDS file's sidecar keeps, as a recording's fields."""
    return {"channel_map": settings.get("EmgwebChannelMap") or [], "exclusions": settings.get("EmgwebExclusions") or []}


def _born(subject: Subject, age: float | None, at: datetime | None) -> int | None:
    """An age fixes the year only to within one, so a known year is not checked against it."""
    return None if age is None or subject.birth_year else (at or timezone.now()).year - int(age)


def _whole(score: float | None) -> int | None:
    if score is not None and score % 1:
        raise ValidationError(f"The UPDRS-III {score:g} is no whole number. Correct it.")
    return None if score is None else int(score)
