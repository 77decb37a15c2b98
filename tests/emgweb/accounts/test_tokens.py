from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from emgweb.accounts.models import Token
from emgweb.accounts.tokens import create_server_token, create_token
from emgweb.audit.models import Event
from tests.emgweb.accounts.people import NEW, PASSWORD, browser_of, code_now, enrol, script_with, with_password

TOKENS, STUDIES = "/api/v1/tokens/", "/api/v1/studies/"


def test_token_made_on_the_page_is_shown_once_and_can_be_revoked(clinic):
    browser = browser_of(clinic.a.staff)
    secret = browser.post(reverse("token-add"), {"name": "R script", "read_only": "no", "days": 7}).context["secret"]
    account = browser.get(reverse("account")).text
    assert "R script" in account
    assert secret not in account + str(list(Event.objects.values()))
    assert script_with(secret).get(STUDIES).status_code == 200
    browser.post(reverse("token-revoke", args=[Token.objects.get().pk]))
    assert script_with(secret).get(STUDIES).status_code == 401


def test_read_only_token_neither_writes_nor_makes_tokens(clinic):
    script = script_with(create_token(clinic.manager, name="Reader", days=1, read_only=True).secret)
    assert script.get(STUDIES).status_code == 200
    assert script.post("/api/v1/subjects/", {"site": clinic.a.site.pk, "code": "new"}).status_code == 403
    assert script.post(TOKENS, {"name": "Writer"}).status_code == 403


def test_token_expires_and_none_that_it_makes_outlives_it(clinic, clock):
    script = script_with(create_token(clinic.manager, name="First", days=2).secret)
    child = script_with(script.post(TOKENS, {"name": "Second", "days": 365}).json()["token"])
    assert Token.objects.get(name="Second").key.expiry == timezone.now() + timedelta(days=2)
    assert child.get(STUDIES).status_code == 200
    clock(days=2, seconds=1)
    assert (script.get(STUDIES).status_code, child.get(STUDIES).status_code) == (401, 401)


def test_new_token_takes_a_code_where_a_study_requires_one(clinic, clock):
    script = script_with(create_server_token(clinic.a.staff))
    clinic.study.requires_second_factor = True
    clinic.study.save()
    for body in ({}, {"code": "123456"}):
        assert list(script.post(TOKENS, {"name": "New", **body}).json()["fields"]) == ["code"]
    code = code_now(enrol(clinic.a.staff, clock))
    assert [script.post(TOKENS, {"name": "New", "code": code}).status_code for _ in range(2)] == [201, 400]


def test_token_is_no_way_to_guess_the_password(clinic):
    script = script_with(create_server_token(with_password(clinic.a.staff)))

    def change(password):
        body = {"password": password, "new_password": NEW["repeated"]}
        return script.post("/api/v1/account/password/", body, "application/json")

    assert change(PASSWORD).status_code == 204
    assert [change("a guess").status_code for _ in range(5)] == [400] * 5
    assert "Too many" in change(NEW["repeated"]).json()["detail"]


def test_bytes_that_are_no_token_are_refused(db):
    assert script_with("\xff\xfe").get(STUDIES).status_code == 401
