from pathlib import Path

import pytest
from django.urls import reverse
from django.utils import timezone

from emgweb.audit.models import Event
from emgweb.base.events import subject_withdrawing
from emgweb.exports import building
from emgweb.exports.expiry import discard_expired
from emgweb.exports.models import Export
from emgweb.exports.requesting import request_export
from tests.clinic import make_clinic, run_jobs
from tests.emgweb.api.conftest import api  # noqa: F401
from tests.emgweb.exports.archives import exported

pytestmark = pytest.mark.django_db


def test_export_is_asked_for_downloaded_and_audited_for_each_subject(api):  # noqa: F811
    clinic = make_clinic()
    client, body = api(clinic.investigator), {"study": clinic.study.pk, "format": "parquet"}
    assert api(clinic.monitor).post("exports/", body).status_code == 403
    asked = client.post("exports/", body)
    assert (asked.status_code, asked.json()["deidentified"]) == (202, True)
    address = f"exports/{asked.json()['id']}/file/"
    assert client.get(address).json()["code"] == "not_ready"
    run_jobs()
    assert api(clinic.a.staff).get(address).status_code == 404
    assert client.get(address).getvalue().startswith(b"PK")
    for action in ("exported", "downloaded"):
        events = Event.objects.filter(action=action, actor=clinic.investigator.username)
        assert sorted(event.subject_id for event in events) == sorted([clinic.a.subject.pk, clinic.b.subject.pk])


def test_expired_export_is_refused_and_deleted(client):
    clinic = make_clinic()
    export = exported(clinic.study, "csv")
    Export.objects.update(expires_at=timezone.now())
    client.force_login(clinic.manager)
    assert "The export has expired" in client.get(reverse("export-file", args=[export.pk]), follow=True).text
    discard_expired()
    assert not Path(export.file.path).exists()


def test_withdrawal_voids_the_exports_of_that_study_alone():
    clinic = make_clinic()
    own, other = exported(clinic.study, "csv"), exported(make_clinic("Other").study, "csv")
    answers = subject_withdrawing.send(None, subject=clinic.a.subject)
    assert [name for _, names in answers for name in names] == [own.file.name]
    assert [export for export in Export.objects.all() if export.available] == [other]


def test_withdrawal_during_an_export_leaves_no_file(monkeypatch):
    clinic = make_clinic()
    export = request_export(clinic.study, format="csv", deidentified=False, by=None)
    monkeypatch.setattr(building, "_readme", lambda *_: str(subject_withdrawing.send(None, subject=clinic.a.subject)))
    run_jobs()
    export.refresh_from_db()
    assert (export.status, export.message) == ("failed", "A subject has withdrawn. Export again.")
    assert not export.file.storage.exists(f"exports/{export.pk}.zip")
