from pathlib import Path

import pytest
from django import db
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.exceptions import APIException

from emgweb.api.errors import CODES
from emgweb.studies.locking import lock_session

JSON, FORM = "application/json", "multipart/form-data"


def outcome(reply):
    body = reply.json()
    assert sorted(body) == ["code", "detail", "fields"]
    assert body["detail"]
    assert body["code"] in CODES[reply.status_code]
    return reply.status_code, body["code"]


@pytest.mark.parametrize(
    ("method", "path", "body", "kind", "expected"),
    [
        ("GET", "nothing/", "", JSON, (404, "not_found")),
        ("POST", "/api/v2/subjects/", "{}", JSON, (404, "not_found")),
        ("GET", "subjects/12/", "", JSON, (404, "not_found")),
        ("POST", "subjects", "{}", JSON, (404, "not_found")),
        ("GET", "subjects/?page=9", "", JSON, (404, "not_found")),
        ("GET", "subjects/?site=12", "", JSON, (400, "invalid")),
        ("DELETE", "studies/", "", JSON, (405, "method_not_allowed")),
        ("POST", "subjects/", "[]", JSON, (400, "invalid")),
        ("POST", "subjects/", "{", JSON, (400, "parse_error")),
        ("POST", "subjects/", '{"birth_year": 1e999}', JSON, (400, "parse_error")),
        ("POST", "subjects/", '{"code": "\\ud800"}', JSON, (400, "parse_error")),
        pytest.param("POST", "subjects/", "[" * 100_000, JSON, (400, "parse_error"), id="deep"),
        pytest.param("POST", "subjects/", " " * 3_000_000, JSON, (413, "too_large"), id="long"),
        ("POST", "subjects/", "<a/>", "text/xml", (415, "unsupported_media_type")),
        ("POST", "recordings/", "no boundary", FORM, (400, "parse_error")),
        ("POST", "recordings/", "--x\r\ncut short", f"{FORM}; boundary=x", (400, "invalid")),
    ],
)
def test_bad_request_gets_its_code_in_the_one_shape(api, clinic, method, path, body, kind, expected):
    assert outcome(api(clinic.a.staff).generic(method, path, body, kind)) == expected


def test_refusals_before_the_view_have_the_shape_too(api, clinic):
    staff = api(clinic.a.staff)

    assert outcome(api(None).get("studies/")) == (401, "not_authenticated")
    assert outcome(staff.get("studies/", HTTP_ACCEPT="text/csv")) == (406, "not_acceptable")
    assert outcome(staff.post("recordings/", CONTENT_LENGTH=str(2**32))) == (413, "too_large")


@pytest.mark.parametrize(
    ("fault", "expected"),
    [(KeyError, (500, "server_error")), (db.OperationalError, (503, "unavailable")), (OSError, (503, "unavailable"))],
)
def test_fault_of_the_server_tells_nothing_of_its_insides(api, clinic, monkeypatch, fault, expected):
    def fail(*_):
        raise fault("/secret/path")

    monkeypatch.setattr("emgweb.api.scoped.visible", fail)
    client = api(clinic.a.staff)
    client.raise_request_exception = False
    reply = client.get("subjects/")

    assert outcome(reply) == expected
    assert "secret" not in reply.text
    assert reply.has_header("Retry-After") == (reply.status_code == 503)


def test_change_of_an_old_version_is_a_conflict_and_saves_nothing(api, clinic):
    staff, path = api(clinic.a.staff), f"sessions/{clinic.a.session.pk}/"
    read = staff.get(path)["ETag"]
    saved = staff.patch(path, {"label": "first"}, HTTP_IF_MATCH=read)

    assert outcome(staff.patch(path, {"label": "second"}, HTTP_IF_MATCH=read)) == (409, "conflict")
    assert outcome(staff.patch(path, {"label": "second"}, HTTP_IF_MATCH="soon")) == (400, "invalid")
    assert staff.get(path).json()["label"] == "first"
    assert staff.patch(path, {"label": "third"}, HTTP_IF_MATCH=saved["ETag"]).status_code == 200


def test_upload_to_a_locked_session_is_refused_as_locked(api, clinic):
    lock_session(clinic.a.session, by=None)
    form = {"session": clinic.a.session.pk, "task": "rest", "file": SimpleUploadedFile("a.csv", b"1")}

    assert outcome(api(clinic.a.staff).post("recordings/", form, "multipart")) == (409, "locked")


def test_every_code_that_is_raised_is_in_the_table_and_the_manual(api):
    def kinds(base):
        return [each for kind in base.__subclasses__() for each in (kind, *kinds(kind))]

    api(None).get("studies/")  # Loads every view.
    manual = (Path(__file__).parents[3] / "docs/api.md").read_text()
    ours = [kind for kind in kinds(APIException) if kind.__module__.startswith("emgweb") and kind.__name__[0] != "_"]

    assert [kind for kind in ours if kind.default_code not in CODES[kind.status_code]] == []
    assert [code for codes in CODES.values() for code in codes if f"`{code}`" not in manual] == []
