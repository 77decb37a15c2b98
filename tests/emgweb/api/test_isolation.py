import uuid

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from knox.models import AuthToken

from tests.clinic import add_recording, make_clinic, run_jobs


@pytest.fixture
def ids_at_a(clinic):
    recording = add_recording(clinic.a.session)
    run_jobs()
    rows = clinic.a
    return {
        "sites": rows.site.pk,
        "subjects": rows.subject.pk,
        "sessions": rows.session.pk,
        "medication-doses": rows.dose.pk,
        "recordings": recording.pk,
    }


@pytest.fixture
def outsiders(clinic):
    return [clinic.b.staff, make_clinic("Other").manager, User.objects.create_user("stranger")]


def test_rows_of_a_site_do_not_exist_for_outsiders(api, clinic, ids_at_a, outsiders):
    paths = [f"{kind}/{pk}/" for kind, pk in ids_at_a.items()]
    for path in [*paths, f"{paths[-1]}results/", f"{paths[-1]}file/"]:
        assert api(clinic.a.staff).get(path).status_code == 200
        assert [api(user).get(path).status_code for user in outsiders] == [404] * 3
        assert api(None).get(path).status_code == 401
    for path in paths:
        assert [api(user).patch(path, {}).status_code for user in outsiders] == [404] * 3


def test_lists_hold_no_row_of_another_site_whatever_the_filter(api, clinic, ids_at_a, outsiders):
    for kind, pk in ids_at_a.items():
        assert str(pk) in api(clinic.monitor).get(f"{kind}/").text
        for user in outsiders:
            for query in ({}, {"site": clinic.a.site.pk}, {"study": clinic.study.pk}):
                reply = api(user).get(f"{kind}/", query)
                assert reply.status_code == (400 if kind == "sites" and "site" in query else 200)
                assert str(pk) not in reply.text


def test_foreign_key_to_another_site_is_answered_like_one_to_nothing(api, clinic):
    client = api(clinic.b.staff)
    writes = {
        "subjects/": ("site", clinic.a.site, {"code": clinic.a.subject.code}),
        "sessions/": ("subject", clinic.a.subject, {}),
        "medication-doses/": ("subject", clinic.a.subject, {"drug": "x", "taken_at": "2025-01-01T08:00"}),
        "recordings/": ("session", clinic.a.session, {"task": "rest", "file": SimpleUploadedFile("a.csv", b"")}),
    }
    for path, (key, target, fields) in writes.items():
        foreign, absent = (client.post(path, fields | {key: pk}, "multipart") for pk in (target.pk, uuid.uuid4()))
        assert foreign.status_code == 400
        assert foreign.json() == absent.json()
        assert list(foreign.json()["fields"]) == [key]


def test_subject_cannot_be_moved_to_another_site_even_by_a_manager(api, clinic):
    reply = api(clinic.manager).patch(f"subjects/{clinic.a.subject.pk}/", {"site": clinic.b.site.pk})

    assert reply.json()["fields"] == {"site": ["This cannot be changed once it is set."]}


def test_monitor_changes_nothing_and_staff_only_enter_data(api, clinic):
    monitor, staff = api(clinic.monitor), api(clinic.a.staff)
    refused = [
        monitor.patch(f"subjects/{clinic.a.subject.pk}/", {"sex": "f"}),
        monitor.post("sessions/", {"subject": clinic.a.subject.pk}),
        staff.patch(f"sites/{clinic.a.site.pk}/", {"name": "Mine"}),
        staff.post("sites/", {"study": clinic.study.pk, "name": "New", "time_zone": "UTC"}),
        staff.post("studies/", {"name": clinic.study.name}),
        staff.post("models/", {"study": clinic.study.pk}),
    ]

    assert [reply.status_code for reply in refused] == [403] * 6


def test_token_is_stored_hashed_and_stops_working_once_revoked(api, clinic):
    client = api(clinic.a.staff)
    token = client._credentials["HTTP_AUTHORIZATION"].split()[1]
    assert token not in str(list(AuthToken.objects.values()))
    assert client.get("subjects/").status_code == 200

    AuthToken.objects.all().delete()
    assert client.get("subjects/").status_code == 401
