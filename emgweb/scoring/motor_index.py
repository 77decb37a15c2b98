"""Fitting the motor index's basis and putting it to use. It takes one small SVD, so no job is queued."""

from contextlib import suppress
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from analysis.errors import InputError
from analysis.scoring import MotorIndex
from analysis.scoring.cohort.cases import grouped
from analysis.scoring.motor_index.index import INDEX_TASKS
from analysis.tasks import Task
from emgweb import VERSION
from emgweb.audit.trail import record_on
from emgweb.scoring.cases import case_of, current_analyses
from emgweb.scoring.models import IndexBasis
from emgweb.scoring.scores import lock_study
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Study


def fit_index(study: Study, *, task: str, by: Author, activate: bool = False) -> IndexBasis:
    """The study's next version, from every analysed recording of the task."""
    if by is not None:
        require(by, Right.TRAIN, study)
    cases, subjects = [], {}
    for analysis in current_analyses(study, [task]).order_by("recording__sha256", "recording__start_s").iterator(200):
        subject = analysis.recording.session.subject
        name = f"{subject.code} ({subject.site.name})"  # A warning may name it.
        cases.append(replace(case_of(analysis), subject=name))
        subjects[name] = subject
    try:
        index = MotorIndex.fit(cases, task=Task(task))
    except InputError as error:
        raise ValidationError(str(error)) from None
    visits = grouped(cases, lambda case: case.session)
    used = {visit[0].subject for visit in visits if index.read(case.results for case in visit).index is not None}

    with transaction.atomic():
        lock_study(study)
        basis = study.index_bases.create(
            version=(study.index_bases.aggregate(last=Max("version"))["last"] or 0) + 1,
            task=str(task),
            fitted=index.to_json(),
            simulated=index.simulated or study.simulated,
            code_version=VERSION,
            created_by_id=by.pk if by else None,
        )
        basis.subjects.set([subjects[name] for name in used])
        record_on(basis, "created", by=by, version=basis.version, task=basis.task)
        if activate:
            activate_index(basis, by=by)
    return basis


def fit_first_indices(study: Study) -> list[IndexBasis]:
    """Fit and activate one for each task that has never had one, where the data allow."""
    bases = []
    for task in INDEX_TASKS:
        if not study.index_bases.filter(task=task).exists():
            with suppress(ValidationError):
                bases.append(fit_index(study, task=task, by=None, activate=True))
    return bases


@transaction.atomic
def activate_index(basis: IndexBasis, *, by: Author) -> None:
    """It takes its task over. Values are worked out when they are read, so they all change at once."""
    if by is not None:
        require(by, Right.TRAIN, basis)
    lock_study(basis.study)
    basis.study.index_bases.filter(task=basis.task, active=True).update(active=False, updated_at=timezone.now())
    basis.active = True
    basis.save(update_fields=("active", "updated_at"))
    record_on(basis, "activated", by=by, version=basis.version)


@transaction.atomic
def retire_index(basis: IndexBasis, *, by: Author) -> None:
    if by is not None:
        require(by, Right.TRAIN, basis)
    basis.active = False
    basis.save(update_fields=("active", "updated_at"))
    record_on(basis, "retired", by=by, version=basis.version)
