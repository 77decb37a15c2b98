"""Downloading and uploading models, and the reference model."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.contrib.auth.models import User

from analysis.scoring import reference
from analysis.scoring.model.sharing import MAX_BYTES, received
from emgweb.audit.models import Event
from emgweb.backups.verify import verify
from emgweb.scoring import scores
from emgweb.scoring.models import Model
from emgweb.studies.models import Study
from emgweb.workflows.withdrawal import withdraw
from tests.analysis.scoring.cohorts import cohort
from tests.clinic import make_clinic, run_jobs
from tests.made_up import as_file, model_from_elsewhere, store, trained

pytestmark = pytest.mark.slow


def upload(client, study, content):
    return client.post("models/upload/", {"study": study.pk, "file": as_file(content)}, format="multipart")


def downloaded(client, model):
    return b"".join(client.get(f"models/{model.pk}/file/").streaming_content)


def test_model_leaves_without_its_subjects_and_scores_the_same_in_another_study(api, clinic):
    recordings, other = store(clinic.a.site, cohort(6, 6, prefix="CODE")), make_clinic("Other")
    new = cohort(1, 0, seed=9, prefix="new")
    (here,), (there,) = (store(site, [replace(new[0], group="unknown")]) for site in (clinic.a.site, other.a.site))
    model = trained(clinic.study, activate_when_trained=True)

    content = downloaded(api(clinic.investigator), model)
    with ZipFile(BytesIO(content)) as archive:
        whole = b"".join(map(archive.read, archive.namelist()))
    private = ["CODE", "s0000", clinic.a.site.name, recordings[0].pk, recordings[0].session.subject_id]
    assert not [each for each in private if str(each).encode() in whole]
    assert Event.objects.get(action="downloaded", record_id=model.pk).actor == clinic.investigator.username

    reply = upload(api(other.manager), other.study, content)
    added = reply.json()
    assert (reply.status_code, added["origin"], added["status"], added["active"]) == (201, "uploaded", "done", False)
    assert added["notices"][-1]["code"] == "uploaded_model"
    assert Event.objects.get(action="created", record_id=added["id"]).details["origin"] == "uploaded"
    api(other.manager).post(f"models/{added['id']}/activate/")
    run_jobs()
    assert there.analysis.scores.get().probability == pytest.approx(here.analysis.scores.get().probability)
    assert here.analysis.scores.get().probability > 0.5

    for each in (clinic, other):
        assert "already has this model, as Model 1" in upload(api(each.manager), each.study, content).json()["detail"]


def test_file_carries_what_the_study_knows_of_its_data(api, clinic):
    Study.objects.update(simulated=True)
    clinic.study.refresh_from_db()
    subject = store(clinic.a.site, cohort(5, 5))[0].session.subject
    model = trained(clinic.study)
    withdraw(subject, confirmation=subject.code, by=None)

    shared = received(downloaded(api(clinic.manager), model))
    assert shared.simulated
    assert {"simulated", "training_subject_withdrew"} <= {each["code"] for each in shared.report["warnings"]}
    (listed,) = api(clinic.a.staff).get("models/").json()["results"]
    assert listed["notices"][-1]["code"] == "training_subject_withdrew"


def test_model_that_keeps_rows_or_has_lost_its_file_is_not_handed_out(api, clinic):
    store(clinic.a.site, cohort(5, 5))
    client, keeps_rows, lost = api(clinic.manager), trained(clinic.study, recipe="auto"), trained(clinic.study)
    why = client.get(f"models/{keeps_rows.pk}/").json()["no_download"]
    Path(lost.file.path).unlink()

    assert "training subjects' own features" in why
    assert client.get(f"models/{keeps_rows.pk}/file/").json()["detail"] == why
    assert "is missing" in client.get(f"models/{lost.pk}/file/").json()["detail"]
    assert not Event.objects.filter(action="downloaded").exists()


def test_bad_file_is_refused_with_its_cause_and_leaves_nothing(api, clinic):
    model = model_from_elsewhere()
    causes = {
        b"": "empty",
        b"a,b\n1,2\n": "not an emgweb model",
        model.to_bytes()[:-40]: "damaged",
        bytes(MAX_BYTES + 1): "larger than 10 MB",
        replace(model, feature_version=99).to_bytes(): "another version",
        replace(model, report=model.report | {"auc": "<b>"}).to_bytes(): "auc",
    }
    for content, cause in causes.items():
        (message,) = upload(api(clinic.manager), clinic.study, content).json()["fields"]["file"]
        assert cause in message
    assert not Model.objects.exists()


def test_verify_notices_a_changed_model_file(api, clinic):
    upload(api(clinic.manager), clinic.study, model_from_elsewhere().to_bytes())
    file = Model.objects.get().file
    assert verify().faults == {}

    Path(file.path).write_bytes(b"changed")
    assert list(verify().faults) == [file.name]


def test_new_study_gets_the_reference_model_only_with_the_tick(api, db):
    client = api(User.objects.create_superuser("root"))
    plain, ticked = (
        client.post("studies/", body).json()["id"] for body in ({"name": "A"}, {"name": "B", "reference_model": True})
    )

    (model,) = client.get("models/").json()["results"]
    assert (model["study"], model["origin"], model["active"]) == (ticked, "reference", True)
    assert "CC BY-NC-SA 4.0" in model["credit"]["terms"]
    assert "models/reference/" in client.patch(f"studies/{plain}/", {"reference_model": True}).json()["detail"]


def test_study_keeps_one_copy_of_its_own_which_outlasts_the_shipped_file(api, clinic, monkeypatch, tmp_path):
    client, body = api(clinic.manager), {"study": clinic.study.pk}
    first = client.post("models/reference/", body).json()["id"]
    client.post(f"models/{first}/retire/")
    again = client.post("models/reference/", body).json()
    assert (again["id"], again["active"]) == (first, True)
    assert api(clinic.b.staff).get(f"models/{first}/").json()["report"]["by_sex"]

    monkeypatch.setattr(reference, "FOLDER", tmp_path)
    scores._load.cache_clear()
    assert scores.loaded(Model.objects.get()).control_ranges
    assert "has been removed" in client.post("models/reference/", body).json()["fields"]["name"][0]
    refused = api(User.objects.create_superuser("root")).post("studies/", {"name": "New", "reference_model": True})
    assert "has been removed" in refused.json()["fields"]["reference_model"][0]
    assert not Study.objects.filter(name="New").exists()

    (tmp_path / "wrist.emgmodel").write_bytes(model_from_elsewhere().to_bytes())
    assert client.post("models/reference/", body).json()["version"] == 2
