from datetime import UTC, datetime, timedelta

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from emgweb.accounts.invitations import cancel, invite
from emgweb.accounts.memberships import set_end
from emgweb.accounts.models import Credential, Invitation
from emgweb.accounts.resets import issue_reset
from emgweb.accounts.tokens import create_server_token
from emgweb.studies.access import Right, may
from tests.clinic import make_clinic, member
from tests.emgweb.accounts.people import NEW, actions, browser_of, script_with, sign_in, with_password


def invitation(clinic, **fields):
    fields = {"study": clinic.study, "invitee": "A nurse", "role": "staff", "site": clinic.b.site} | fields
    return invite(Invitation(**fields), by=clinic.manager)


def test_invitation_makes_one_member_and_is_not_stored(clinic, client):
    link = invitation(clinic)
    assert link.split("/")[-2] not in str(list(Invitation.objects.values()))
    assert "is taken" in client.post(link, {"username": "gait-MANAGER", **NEW}).text
    assert client.post(link, {"username": "nurse", **NEW}).status_code == 302
    assert list(User.objects.get(username="nurse").memberships.values_list("role", "site")) == [
        ("staff", clinic.b.site.pk)
    ]
    assert Client().post(link, {"username": "second", **NEW}).status_code == 404
    assert {"invited", "joined"} <= actions(clinic.study)


@pytest.mark.parametrize("fate", ["expired", "cancelled", "author left"])
def test_invitation_dies(clinic, client, clock, fate):
    link = invitation(clinic)
    assert client.get(link).status_code == 200
    if fate == "expired":
        clock(days=7)
    elif fate == "cancelled":
        cancel(Invitation.objects.get(), by=clinic.manager)
    else:
        set_end(clinic.manager.memberships.get(), timezone.now(), by=member("heir", clinic.study, "manager"))
    assert client.post(link, {"username": "nurse", **NEW}).status_code == 404


def test_existing_user_joins_and_an_ended_membership_is_renewed(clinic):
    link, browser = invitation(clinic, role="monitor"), browser_of(clinic.b.staff)
    join = browser.get(link).url
    assert "already a member" in browser.post(join).text
    set_end(clinic.b.staff.memberships.get(), timezone.now(), by=clinic.manager)
    assert browser.post(join).status_code == 302
    assert list(clinic.b.staff.memberships.values_list("role", "ends_at")) == [("monitor", None)]


def test_invitation_promises_only_a_membership_that_can_exist(clinic):
    for fields, complaint in [
        ({"role": "manager"}, "across all sites"),
        ({"site": make_clinic("Tremor").a.site}, "another study"),
        ({"ends_at": timezone.now()}, "in the past"),
    ]:
        with pytest.raises(ValidationError, match=complaint):
            invitation(clinic, **fields)


def test_last_day_is_included(clinic):
    membership, browser = clinic.a.staff.memberships.get(), browser_of(clinic.manager)
    address = reverse("membership", args=[membership.pk])
    browser.post(address, {"ends_at": "2199-03-04"})
    membership.refresh_from_db()
    assert membership.ends_at == datetime(2199, 3, 5, tzinfo=UTC)
    assert 'value="2199-03-04"' in browser.get(address).text
    browser.post(address, {"now": ""})
    assert not may(clinic.a.staff, Right.READ, clinic.study)


def test_end_is_never_backdated(clinic, clock):
    ended = set_end(clinic.a.staff.memberships.get(), timezone.now() - timedelta(days=9), by=clinic.manager)
    assert ended.ends_at == timezone.now()


@pytest.mark.parametrize("days", [0, 30])
def test_study_keeps_a_manager_without_an_end(clinic, days):
    own, other = clinic.manager.memberships.get(), member("heir", clinic.study, "manager").memberships.get()
    set_end(other, timezone.now() + timedelta(days=60), by=clinic.manager)
    with pytest.raises(ValidationError, match="without a manager"):
        set_end(own, timezone.now() + timedelta(days=days), by=clinic.manager)
    set_end(other, None, by=clinic.manager)
    assert set_end(own, timezone.now() + timedelta(days=days), by=clinic.manager).ends_at


def test_reset_link_sets_a_password_once_and_ends_sessions_and_tokens(clinic, client):
    user = with_password(clinic.a.staff)
    browser, script = browser_of(user), script_with(create_server_token(user))
    replaced, link = (issue_reset(user, Credential.PASSWORD, by=clinic.manager) for _ in range(2))
    assert [client.post(each, NEW).status_code for each in (replaced, link, link)] == [404, 302, 404]
    assert (browser.get("/").status_code, script.get("/api/v1/studies/").status_code) == (302, 401)
    assert sign_in(client, user, NEW["new_password"]).status_code == 302
    assert {"password reset issued", "password reset"} <= actions(clinic.study)


@pytest.mark.parametrize("credential", Credential)
def test_manager_cannot_reset_an_account_that_reaches_beyond_their_studies(clinic, credential):
    other, user = make_clinic("Tremor"), clinic.a.staff
    link = issue_reset(user, credential, by=clinic.manager)
    for reader in (user, clinic.manager):  # To read the other study is not to manage it.
        other.study.memberships.create(user=reader, role="monitor")
    assert browser_of(user).post(link, NEW).status_code == 404
    clinic.monitor.is_superuser = True
    clinic.b.staff.memberships.update(ends_at=timezone.now())
    for target in (user, clinic.monitor, clinic.b.staff, clinic.manager, other.a.staff):
        with pytest.raises(PermissionDenied):
            issue_reset(target, credential, by=clinic.manager)


def test_api_invites_accepts_and_ends(clinic):
    manager, newcomer = (script_with(create_server_token(user)) for user in (clinic.manager, User.objects.create()))
    body = {"study": clinic.study.pk, "invitee": "A monitor", "role": "monitor", "site": ""}
    link = manager.post("/api/v1/invitations/", body).json()["link"]
    assert link not in manager.get("/api/v1/invitations/").text
    joined = newcomer.post("/api/v1/invitations/accept/", {"secret": link.split("/")[-2]}).json()
    assert len(newcomer.get("/api/v1/studies/").json()["results"]) == 1
    manager.patch(f"/api/v1/memberships/{joined['id']}/", {"ends_at": timezone.now()}, "application/json")
    assert newcomer.get("/api/v1/studies/").json()["results"] == []


def test_editing_the_study_keeps_the_order_of_its_protocol(clinic):
    clinic.study.protocol = ["rest", "seesaw", "walk_10m"]
    clinic.study.save()
    browser, address = browser_of(clinic.manager), reverse("study-edit", args=[clinic.study.pk])
    hidden = {field.name: field.value() for field in browser.get(address).context["form"].hidden_fields()}
    typed = {"name": "Gait", "protocol": ["walk_10m", "heel_toe", "rest"], "blinded": True}
    browser.post(address, hidden | typed | {"requires_second_factor": False})
    clinic.study.refresh_from_db()
    assert (clinic.study.protocol, clinic.study.blinded) == (["rest", "walk_10m", "heel_toe"], True)
    assert not clinic.study.requires_second_factor


def test_settings_take_no_more_queries_for_more_members(clinic):
    browser, counts = browser_of(clinic.manager), []
    for name in "ab":
        member(name, clinic.study, "staff", clinic.a.site)
        invitation(clinic)
        with CaptureQueriesContext(connection) as queries:
            assert browser.get(reverse("study-settings", args=[clinic.study.pk])).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_end_that_rests_on_an_old_version_is_a_conflict(clinic):
    script, membership = script_with(create_server_token(clinic.manager)), clinic.a.staff.memberships.get()
    url = f"/api/v1/memberships/{membership.pk}/"
    sent = {"content_type": "application/json", "headers": {"If-Match": script.get(url)["ETag"]}}

    assert script.patch(url, {"ends_at": timezone.now()}, **sent).status_code == 200
    assert script.patch(url, {"ends_at": None}, **sent).json()["code"] == "conflict"
    assert clinic.a.staff.memberships.get().ends_at
