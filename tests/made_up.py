"""Made-up results, stored as if a worker had analysed them. Training on them takes a fraction of a second."""

from dataclasses import replace
from functools import cache

from django.core.files.base import ContentFile

from analysis.results import Finding
from analysis.scoring import train
from analysis.scoring.model.sharing import shareable
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.training import request_training
from tests.analysis.scoring.cohorts import cohort, with_results
from tests.clinic import run_jobs


def store(site, cases, *, state="unknown"):
    """Returns their recordings."""
    recordings = []
    for case in cases:
        subject, _ = site.subjects.get_or_create(code=case.subject, group=case.group)
        session, _ = subject.sessions.get_or_create(medication_state=state)
        results = case.results
        recording = Recording.objects.create(session=session, task=str(results.task), sha256=case.id, size_bytes=1)
        recording.analysis = Analysis.objects.create(
            recording=recording,
            parameters=recording.parameters,
            status=Status.DONE,
            results=results.to_json(),
            verdict=results.verdict,
            feature_version=results.feature_version,
        )
        recording.save()
        recordings.append(recording)
    return recordings


def with_hum(case):
    first, *others = case.results.sources
    return with_results(case, sources=(replace(first, findings=(Finding("hum", "warn", "There is hum."),)), *others))


def trained(study, **options):
    model = request_training(study, by=None, **{"recipe": "linear"} | options)
    run_jobs()
    model.refresh_from_db()
    assert model.status == Status.DONE, model.message
    return model


@cache
def model_from_elsewhere():
    return shareable(train(cohort(6, 6, seed=5, prefix="FAR"), recipe="linear"))


def as_file(content):
    return ContentFile(content, "given.emgmodel")
