from base64 import b32decode
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.exceptions import ValidationError
from django.db.models import F
from django.urls import reverse

from emgweb.accounts.models import Authenticator, Credential
from emgweb.accounts.resets import issue_reset
from emgweb.accounts.second_factor import check_code, is_enrolled
from tests.emgweb.accounts.people import NEW, PASSWORD, actions, browser_of, code_now, enrol, sign_in, with_password


def test_wrong_passwords_lock_one_user_at_one_address_for_a_while(clinic, client):
    user, colleague = with_password(clinic.a.staff), with_password(clinic.b.staff)
    assert [sign_in(client, user, "a guess").status_code for _ in range(5)] == [200] * 4 + [429]
    assert sign_in(client, user).status_code == 429
    assert sign_in(client, colleague).status_code == 302
    assert sign_in(client, user, address="127.0.0.2").status_code == 302
    assert sign_in(client, user).status_code == 429
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=15))
    assert sign_in(client, user).status_code == 302
    assert {"password refused", "signed in"} <= actions(clinic.study)


def test_changing_a_password_takes_the_old_one_and_ends_other_sessions(clinic):
    user = with_password(clinic.a.staff)
    here, there = browser_of(user), browser_of(user)
    assert "not your current" in here.post(reverse("password"), {"password": "a guess", **NEW}).text
    attempt = str(AccessAttempt.objects.values().get())
    assert "a guess" not in attempt
    assert NEW["repeated"] not in attempt
    here.post(reverse("password"), {"password": PASSWORD, **NEW})
    assert (here.get("/").status_code, there.get("/").status_code) == (200, 302)


@pytest.mark.parametrize(
    ("headers", "status"), [({}, 200), ({"HX-Request": "true"}, 302), ({"Sec-Fetch-Mode": "cors"}, 302)]
)
def test_only_a_person_keeps_a_session_alive(clinic, clock, headers, status):
    browser = browser_of(clinic.a.staff)
    clock(minutes=20)
    assert browser.get("/", headers=headers).status_code == 200
    clock(minutes=11)
    assert browser.get("/").status_code == status


def test_study_that_requires_a_code_opens_only_after_one(clinic, clock):
    browser, address = browser_of(clinic.a.staff), reverse("subject", args=[clinic.a.subject.pk])
    clinic.study.requires_second_factor = True
    clinic.study.save()
    assert browser.post(reverse("token-add"), {"name": "x", "days": 7}).url.startswith(reverse("login-code"))
    assert browser.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    asked = browser.get(address, follow=True)
    assert clinic.a.subject.code not in asked.text
    key, form = asked.context["key"].replace(" ", ""), asked.redirect_chain[-1][0]
    assert browser.post(form, {"code": code_now(key)}).url == address
    assert browser.get(address).status_code == 200

    later = browser_of(clinic.a.staff)
    assert later.get(reverse("second-factor"), follow=True).request["PATH_INFO"] == reverse("login-code")
    clock(seconds=30)
    assert later.post(reverse("login-code") + "?next=//elsewhere.invalid/", {"code": code_now(key)}).url == "/"
    assert later.get(address).status_code == 200


def test_code_passes_once(clinic, clock):
    code = code_now(enrol(clinic.a.staff, clock))
    check_code(clinic.a.staff, f"{code[:3]} {code[3:]}")
    with pytest.raises(ValidationError, match="already used"):
        check_code(clinic.a.staff, code)


def test_each_wrong_code_doubles_the_wait_even_for_a_right_one(clinic, clock):
    key = enrol(clinic.a.staff, clock)
    for wait_s in (1, 2, 4, 8):
        with pytest.raises(ValidationError, match="is wrong"):
            check_code(clinic.a.staff, "²23456")
        with pytest.raises(ValidationError, match=f"in {wait_s} s"):
            check_code(clinic.a.staff, code_now(key))
        clock(seconds=wait_s)
    assert check_code(clinic.a.staff, code_now(key)).throttling_failure_count == 0
    assert {"second factor added", "code refused"} <= actions(clinic.study)


def test_database_alone_gives_no_secret(clinic, clock, settings):
    key = enrol(clinic.a.staff, clock)
    stored = str(Authenticator.objects.values().get())
    assert key not in stored
    assert b32decode(key).hex() not in stored
    settings.ENCRYPTION_KEY = "another"
    with pytest.raises(ValidationError, match="encryption key has changed"):
        check_code(clinic.a.staff, code_now(key))


def test_lost_second_factor_takes_both_the_link_and_the_password(clinic, client, clock):
    user = clinic.a.staff
    enrol(user, clock)
    client.post(issue_reset(user, Credential.PASSWORD, by=clinic.manager), NEW)
    link = issue_reset(user, Credential.SECOND_FACTOR, by=clinic.manager)
    assert client.post(link).url.startswith("/login/?")
    assert browser_of(clinic.manager).post(link).status_code == 404
    assert is_enrolled(user)
    sign_in(client, user, NEW["new_password"])
    assert client.post(link).url == reverse("second-factor")
    assert not is_enrolled(user)
