"""Pages while the database is away."""

from contextlib import contextmanager

import pytest
from django import db

from tests.frontend.pages import text, url

HTML = {"Accept": "text/html"}


@contextmanager
def database_lost(error=db.OperationalError, *, at=""):
    """From the first query that names `at`, none is answered."""
    lost = False

    def execute(run, sql, *rest):
        nonlocal lost
        if lost := lost or at in sql:
            raise error("server closed the connection unexpectedly")
        return run(sql, *rest)

    with db.transaction.atomic(), db.connection.execute_wrapper(execute):
        yield


@pytest.mark.parametrize("error", [db.OperationalError, db.InterfaceError])
@pytest.mark.parametrize(
    "at", ["django_session", "auth_user", "studies_subject", "operations_heartbeat", "audit_event"]
)
def test_page_says_that_the_database_is_away_and_the_user_stays_signed_in(staff, clinic, error, at):
    address = url("subjects", clinic.study)
    with database_lost(error, at=at):
        reply = staff.get(address, headers=HTML)

    assert (reply.status_code, reply["Retry-After"]) == (503, "5")
    assert "database cannot be reached" in text(reply)
    assert staff.get(address).status_code == 200


def test_sign_in_page_says_so_too(client, db):
    with database_lost():
        replies = [client.get("/login/", headers=HTML), client.post("/login/", {"username": "a", "password": "b"})]
    assert [reply.status_code for reply in replies] == [503, 503]


def test_upload_script_and_the_api_each_get_their_own_shape(staff, clinic):
    with database_lost():
        upload, api = staff.post(url("visit-upload", clinic.a.session)), staff.get("/api/v1/studies/")

    assert "database cannot be reached" in upload.json()["problem"]
    assert (api.status_code, api.json()["code"]) == (503, "unavailable")
