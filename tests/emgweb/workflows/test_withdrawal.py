import numpy as np
import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse

from emgweb.audit.models import Event
from emgweb.jobs.models import Status
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.scoring import training
from emgweb.scoring.models import IndexBasis
from emgweb.studies.editing import save_record
from emgweb.studies.locking import lock_session
from emgweb.studies.models import Subject
from emgweb.workflows import processing
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs


@pytest.fixture
def erase(django_capture_on_commit_callbacks):
    def erase(subject):
        with django_capture_on_commit_callbacks(execute=True):
            withdraw(subject, confirmation=subject.code, by=None)

    return erase


def whole_database():
    return repr([list(model._base_manager.values()) for model in apps.get_models(include_auto_created=True)])


def test_withdrawal_leaves_no_value_and_no_file_of_the_subject_and_all_of_anothers(clinic, files, erase):
    add_recording(clinic.b.session)
    run_jobs()
    others = files()
    recording = add_recording(clinic.a.session)
    run_jobs()
    default_storage.save(f"traces/2020/01/{recording.analysis_id}_crashed.npz", ContentFile(b"x"))
    clinic.a.session.label = "Fell at home"
    save_record(clinic.a.session, by=clinic.a.staff)
    lock_session(clinic.a.session, by=clinic.manager)

    erase(clinic.a.subject)
    assert files() == others
    stored = whole_database()
    assert "Fell at home" not in stored
    assert clinic.a.subject.code not in stored
    assert Event.objects.get(action="changed").actor == clinic.a.staff.username
    assert Event.objects.get(action="withdrew").details == {"sessions": 1, "recordings": 1, "doses": 1, "marked": []}
    assert Event.objects.get(subject=clinic.b.subject).changes


def test_name_in_a_channels_label_goes_with_its_montage_and_a_shared_montage_stays(clinic, erase):
    samples = np.random.default_rng(0).normal(0, 50, 3000)
    table = "".join(f"{at / 1000},{value:.2f}\n" for at, value in enumerate(samples))
    named = add_recording(clinic.a.session, f"time,Virtanen left biceps (uV)\n{table}".encode(), name="a.csv")
    usual = add_recording(clinic.a.session)
    add_recording(clinic.a.site.subjects.create(code="other").sessions.create())
    run_jobs()
    for recording in (named, usual):
        correct_and_save_montage(recording, by=None)
    assert "Virtanen" in whole_database()

    erase(clinic.a.subject)
    assert "Virtanen" not in whole_database()
    assert clinic.a.site.montages.count() == 1


def test_withdrawal_takes_a_manager_and_the_code(clinic, api):
    url, code = f"subjects/{clinic.a.subject.pk}/withdraw/", clinic.a.subject.code
    assert api(clinic.investigator).post(url, {"confirmation": code}).status_code == 403
    assert api(clinic.manager).post(url, {"confirmation": clinic.b.subject.code}).status_code == 400
    assert Subject.objects.count() == 2
    assert api(clinic.manager).post(url, {"confirmation": code}).json()["action"] == "withdrew"
    assert Subject.objects.get() == clinic.b.subject


def test_analysis_that_runs_meanwhile_leaves_no_file(clinic, files, erase, monkeypatch):
    analyze = processing.analyze

    def interrupted(*arguments, **options):
        erase(clinic.a.subject)
        return analyze(*arguments, **options)

    monkeypatch.setattr(processing, "analyze", interrupted)
    add_recording(clinic.a.session)
    run_jobs()
    assert files() == set()


def test_training_under_way_starts_again_and_a_trained_model_is_marked(clinic, files, erase, monkeypatch, api, client):
    add_cohort(clinic, per_group=7)
    early, late = (Subject.objects.get(code=f"cohort-{number}") for number in (0, 1))
    train = training.scoring.train

    def interrupted(*arguments, **options):
        if Subject.objects.filter(pk=early.pk):
            erase(early)
        return train(*arguments, **options)

    monkeypatch.setattr(training.scoring, "train", interrupted)
    model = add_active_model(clinic)
    assert (model.status, model.subjects.count(), model.withdrawn_subjects) == (Status.DONE, 13, 0)
    assert len([name for name in files() if name.endswith(".emgmodel")]) == 1

    recording = str(late.sessions.get().recordings.get().pk)
    model.report["left_out"].append({"id": recording, "code": "quality", "message": "It is flat."})
    model.report["duplicates"].append({"ids": [recording], "subjects": [str(late.pk)]})
    model.save()
    erase(late)
    shown = api(clinic.manager).get(f"models/{model.pk}/").json()
    assert shown["withdrawn_subjects"] == 1
    assert "features" in shown["withdrawal_notice"]
    model.refresh_from_db()
    assert not any(pk in repr((model.report, model.subject_aliases)) for pk in (recording, str(late.pk)))
    client.force_login(clinic.manager)
    assert "withdrew afterwards" in client.get(reverse("model", args=[model.pk])).text


def test_index_basis_is_marked_and_its_warning_names_the_subject_no_more(clinic, erase):
    warnings = [{"code": "sides_differ", "message": "The side changes for an-earlier-code."}]
    fitted = {"warnings": warnings, "n_subjects": 2, "n_visits": 2, "explained_variance": 0.5}
    basis = IndexBasis.objects.create(study=clinic.study, version=1, task="rest", fitted=fitted)
    basis.subjects.set([clinic.a.subject, clinic.b.subject])
    erase(clinic.a.subject)
    basis.refresh_from_db()
    assert basis.withdrawn_subjects == 1
    assert "an-earlier-code" not in whole_database()
