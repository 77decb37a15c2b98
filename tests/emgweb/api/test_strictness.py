import re
from pathlib import Path
from uuid import uuid4

import pytest
import yaml

from emgweb.accounts.models import Invitation
from tests.clinic import add_recording

SCHEMA = yaml.load((Path(__file__).parents[3] / "docs/openapi.yaml").read_text(), yaml.CSafeLoader)
UNKNOWN = "This route knows no such name."


def test_misspelt_filter_is_refused_with_the_nearest_name(api, clinic):
    add_recording(clinic.a.session)

    reply = api(clinic.manager).get("recordings/", {"subject_id": clinic.b.subject.pk})

    assert reply.status_code == 400
    assert reply.json()["fields"] == {"subject_id": [f"{UNKNOWN} Did you mean subject?"]}


def test_every_route_with_a_query_takes_its_documented_parameters_and_no_other(api, clinic):
    client, tried = api(clinic.manager), 0
    for path, operations in SCHEMA["paths"].items():
        names = [each["name"] for each in operations.get("get", {}).get("parameters", []) if each["in"] == "query"]
        if names:
            known = {"studies": clinic.study.pk, "subjects": clinic.a.subject.pk}.get(path.split("/")[3], uuid4())
            reply = client.get(re.sub(r"\{\w+\}", str(known), path), dict.fromkeys([*names, "zzz"], ""))
            assert (path, reply.json()["fields"]) == (path, {"zzz": [UNKNOWN]})
            tried += 1

    assert tried > 20


@pytest.mark.parametrize("encoding", ["json", "multipart"])
def test_misspelt_field_is_refused_and_nothing_is_saved(api, clinic, encoding):
    recording = add_recording(clinic.a.session)

    reply = api(clinic.a.staff).patch(f"recordings/{recording.pk}/", {"rate_hz": 1000, "task": "rest"}, format=encoding)

    recording.refresh_from_db()
    assert (reply.status_code, recording.task) == (400, "contraction")
    assert reply.json()["fields"] == {"rate_hz": [f"{UNKNOWN} Did you mean rate?"]}


def test_record_can_be_sent_back_as_it_came(api, clinic):
    client, path = api(clinic.a.staff), f"sessions/{clinic.a.session.pk}/"

    reply = client.put(path, client.get(path).json() | {"label": "Baseline"})

    assert (reply.status_code, reply.json()["label"]) == (200, "Baseline")


def test_form_that_leaves_a_switch_out_does_not_turn_it_off(api, clinic):
    clinic.study.blinded = True
    clinic.study.save()
    client, path = api(clinic.manager), f"studies/{clinic.study.pk}/"

    assert client.put(path, {"name": "Renamed"}, format="multipart").json()["blinded"] is True
    assert client.put(path, {"name": "Renamed", "blinded": "false"}, format="multipart").json()["blinded"] is False


@pytest.mark.parametrize("role", ["staff", "monitor"])
def test_invitation_spans_all_sites_only_when_that_is_asked_for(api, clinic, role):
    client, body = api(clinic.manager), {"study": clinic.study.pk, "role": role, "invitee": "New colleague"}

    assert list(client.post("invitations/", body).json()["fields"]) == ["site"]
    assert not Invitation.objects.exists()
    assert client.post("invitations/", body | {"site": None}).status_code == 201


def test_change_of_a_members_role_is_refused_and_not_passed_over(api, clinic):
    client, path = api(clinic.manager), f"memberships/{clinic.a.staff.memberships.get().pk}/"

    assert list(client.patch(path, {"role": "monitor", "site": None}).json()["fields"]) == ["site", "role"]
    assert client.patch(path, client.get(path).json()).status_code == 200
