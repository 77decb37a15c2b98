"""A study for the load suites. It runs inside the installation: see `benchmarks.installation.seeded`."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.models import Model
from django.test import Client
from django.utils import timezone

from analysis import Task
from benchmarks.installation import TASK, group_of, walk
from emgweb.audit.models import Event
from emgweb.recordings.models import BULKY, Analysis, Recording
from emgweb.scoring.models import Score
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject, tasks_text
from tests.clinic import NOON, add_active_model, add_recording, make_clinic, run_jobs

_PROTOCOL = [TASK, Task.HEEL_TOE, Task.ELBOW_HOLD, Task.REST, Task.FINGER_LIFT]
_COHORT = 12


def found_study() -> dict[str, Any]:
    """Four sites, a dozen subjects whose walks are really analysed, and a model trained on those."""
    clinic = make_clinic()
    Study.objects.update(protocol=_PROTOCOL)
    for name in "CD":
        Site.objects.create(study=clinic.study, name=name, time_zone="UTC")
    for seed in range(_COHORT):
        subject = Subject.objects.create(site=clinic.a.site, code=f"cohort-{seed}", group=group_of(seed))
        add_recording(Session.objects.create(subject=subject, started_at=NOON), walk(seed), task=TASK)
    run_jobs()
    model = add_active_model(clinic, task=TASK)
    since = timezone.now()
    Recording.objects.update(updated_at=since)  # So that a poll finds the same dozen at any size.
    return {
        "since": f"{since:%Y-%m-%dT%H:%M:%S.%fZ}",
        "study": str(clinic.study.pk),
        "site": str(clinic.a.site.pk),
        "subject": str(subject.pk),
        "model_file": model.file.path,
        "users": {"manager": _signed_in(clinic.manager), "site staff": _signed_in(clinic.a.staff)},
    }


def _signed_in(user: User) -> dict[str, Any]:
    client = Client()
    client.force_login(user, settings.AUTHENTICATION_BACKENDS[-1])
    return {"name": user.username, "cookies": {name: each.value for name, each in client.cookies.items()}}


def bytes_per_recording() -> dict[str, float]:
    """Of each kind of file, and of the tables that grow with uploads, with their indexes."""
    analyses = list(Analysis.objects.select_related("recording").defer(*BULKY))
    sizes = {"original": sum(each.recording.size_bytes for each in analyses)}
    sizes |= {name: sum(getattr(each, name).size for each in analyses) for name in ("traces", "series", "outline")}
    tables = [model._meta.db_table for model in (Recording, Analysis, Score, Score.inputs.through, Event)]
    with connection.cursor() as cursor:
        cursor.execute("SELECT sum(pg_total_relation_size(name)) FROM unnest(%s::regclass[]) name", [tables])
        sizes["database"] = int(cursor.fetchone()[0])
    return {name: size / len(analyses) for name, size in sizes.items()}


def add_subjects(*, start: int, stop: int) -> None:
    """Copies of real rows: for each subject two visits and two doses, and for each visit five scored recordings.

    One recording in 33 failed, waits or is unusable, and one visit in 47 misses a task. The results and features,
    which PostgreSQL keeps outside the row and no list reads, are left empty.
    """
    sites = _array([site.pk for site in Site.objects.all()], "uuid")
    tasks = _array(_PROTOCOL, "text")
    subjects, visits, files = (range(each * start, each * stop) for each in (1, 2, 10))
    subject, session, analysis = _id(Subject, "n / 2"), _id(Session, "n / 5"), _id(Analysis)
    score = Score.objects.filter(analysis__isnull=False).latest("created_at")
    assert score.analysis
    recording = score.analysis.recording
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")  # Checking each foreign key takes minutes.
        _copy(recording.session.subject, subjects, site_id=f"{sites}[1 + n % 4]", code="'S' || n")
        times = dict.fromkeys(("started_at", "placed_at"), _moment(visits))
        every, short = (f"'{tasks_text(each)}'" for each in (_PROTOCOL, [Task.OTHER, *_PROTOCOL[1:]]))
        held = f"CASE WHEN n % 47 = 0 THEN {short} ELSE {every} END"
        _copy(recording.session, visits, subject_id=subject, recorded_tasks=held, **times)
        _copy(MedicationDose.objects.latest("created_at"), visits, subject_id=subject, taken_at=_moment(visits))
        task = f"CASE WHEN n % 235 = 0 THEN 'other' ELSE {tasks}[1 + n % 5] END"
        whose = {"session_id": session, "session_site_id": f"{sites}[1 + n / 10 % 4]"}
        _copy(recording, files, analysis_id=analysis, task=task, sha256="md5(n::text)", **whose)
        _copy(
            score.analysis,
            files,
            recording_id=_id(Recording),
            status="CASE n % 99 WHEN 1 THEN 'failed' WHEN 34 THEN 'needs_input' ELSE 'done' END",
            verdict="CASE n % 99 WHEN 1 THEN '' WHEN 34 THEN '' WHEN 67 THEN 'fail' ELSE 'pass' END",
            results="'{}'",
            features="'{}'",
        )
        _copy(score, files, session_id=session, analysis_id=analysis, detail="'{}'")
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")  # As autovacuum would have, over the years that this took.


def _copy(row: Model, numbers: range, **changed: str) -> None:
    """One copy for each number `n`, with these columns set to SQL expressions of it."""
    changed |= {"id": _id(type(row)), "created_at": _moment(numbers), "updated_at": _moment(numbers)}
    columns = {f'"{name}"': changed.get(name, f'"{name}"') for name in (str(f.column) for f in row._meta.fields)}
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {row._meta.db_table} ({', '.join(columns)}) SELECT {', '.join(columns.values())} "
            f"FROM {row._meta.db_table}, generate_series({numbers.start}, {numbers.stop - 1}) n WHERE id = '{row.pk}'"
        )


def _id(model: type[Model], number: str = "n") -> str:
    return f"md5('{model.__name__}' || ({number}))::uuid"


def _moment(numbers: range) -> str:
    return f"timestamptz '2020-01-01Z' + n * interval '1400 days' / {numbers.stop}"


def _array(values: list[Any], kind: str) -> str:
    return f"('{{{','.join(map(str, values))}}}'::{kind}[])"
