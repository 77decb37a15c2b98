"""An upgrade leaves the broker as it is, so a new worker meets the messages that 0.1.0 queued."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.celery import app
from emgweb.exports.requesting import request_export
from emgweb.imports.staging import start
from emgweb.jobs.models import Status
from emgweb.operations.heartbeats import alive
from emgweb.scoring.training import request_training
from tests.clinic import add_cohort, add_recording

pytestmark = pytest.mark.django_db(transaction=True)  # A task drops a connection that is inside a transaction.


@pytest.fixture
def deliver(monkeypatch):
    monkeypatch.setattr(app, "send_task", lambda *_, **__: None)
    app.loader.import_default_modules()
    return lambda task, *arguments: app.tasks[task].apply(arguments, throw=True)


@pytest.fixture
def outcome(deliver):
    def run(kind, job, *, queue):
        assert job.queue == queue  # The released Compose file starts workers for these names alone.
        deliver("emgweb.run_job", kind, str(job.pk))
        job.refresh_from_db()
        return job.status

    return run


def test_queued_analysis_runs(outcome, clinic):
    assert outcome("recordings.Analysis", add_recording(clinic.a.session).analysis, queue="analysis") == Status.DONE


def test_queued_training_and_activation_run(outcome, clinic):
    add_cohort(clinic)
    model = request_training(clinic.study, by=None, tasks=["contraction"], activate_when_trained=True)

    assert outcome("scoring.Model", model, queue="training") == Status.DONE
    assert outcome("scoring.Activation", model.activations.get(), queue="training") == Status.DONE


def test_queued_export_runs(outcome, clinic):
    export = request_export(clinic.study, format="csv", deidentified=True, by=None)

    assert outcome("exports.Export", export, queue="training") == Status.DONE


def test_queued_import_has_its_dry_run(outcome, clinic):
    job = start(clinic.study, by=clinic.a.staff, subjects=SimpleUploadedFile("subjects.csv", b"subject\np1\n"))

    assert outcome("imports.Import", job, queue="training") == Status.NEEDS_INPUT


def test_sweep_runs(deliver):
    deliver("emgweb.sweep")

    assert [each.duty for each in alive()] == ["sweeper"]
