import csv
import io

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from emgweb.audit import viewing
from emgweb.audit.models import Event
from emgweb.audit.trail import record_event, record_on
from emgweb.studies.editing import save_record
from emgweb.studies.models import Membership, Subject
from tests.clinic import add_recording, member


def test_change_by_api_records_who_which_token_and_from_what_to_what(clinic, api):
    client = api(clinic.a.staff)
    client.patch(f"subjects/{clinic.a.subject.pk}/", {"birth_year": 1950, "group": "control", "sex": ""})
    event = Event.objects.get(action="changed")
    assert event.changes == {"birth_year": [None, 1950], "group": ["pd", "control"]}
    assert (event.actor, event.subject, event.site) == (clinic.a.staff.username, clinic.a.subject, clinic.a.site)
    assert event.token == client._credentials["HTTP_AUTHORIZATION"].split()[1][:8]


def test_refused_or_empty_change_records_none(clinic, api):
    for body in ({"birth_year": 1}, {"group": "pd"}):
        api(clinic.a.staff).patch(f"subjects/{clinic.a.subject.pk}/", body)
    assert not Event.objects.filter(action="changed")


def test_membership_is_recorded_with_the_members_name(clinic):
    save_record(Membership(user=clinic.a.staff, study=clinic.study, role="monitor"), by=clinic.manager)
    assert Event.objects.get(study=clinic.study).changes["user"] == [None, clinic.a.staff.username]


def test_polling_counts_as_one_view_and_every_download_counts(clinic, client, monkeypatch):
    monkeypatch.setattr(viewing, "VIEW_PERIOD_S", 10**12)
    recording = add_recording(clinic.a.session, b"x")
    client.force_login(clinic.a.staff)
    for _ in range(2):
        for name in ("recording", "recording-original"):
            assert b"".join(client.get(reverse(name, args=[recording.pk])))
    actions = Event.objects.filter(actor=clinic.a.staff.username, subject=clinic.a.subject).values_list("action")
    assert sorted(action for (action,) in actions) == ["downloaded", "downloaded", "viewed"]


def test_list_records_each_subject_also_beside_those_already_seen(clinic, api, monkeypatch):
    monkeypatch.setattr(viewing, "VIEW_PERIOD_S", 10**12)
    client = api(clinic.monitor)
    client.get("subjects/")
    Subject.objects.bulk_create(Subject(site=clinic.a.site, code=f"{number}") for number in range(20))
    client.get("subjects/")
    assert sorted(Event.objects.filter(action="listed").values_list("subject")) == sorted(
        Subject.objects.values_list("pk")
    )


def test_refused_request_is_no_view(clinic, client):
    client.force_login(clinic.monitor)
    assert client.get(reverse("subject-edit", args=[clinic.a.subject.pk])).status_code == 403
    assert not Event.objects.filter(subject=clinic.a.subject)


def test_monitor_of_one_site_reads_only_that_sites_part_of_a_bulk_operation(clinic, api):
    record_event("exported", by=clinic.manager, study=clinic.study, subjects=Subject.objects.all())
    record_on(clinic.study, "changed", by=clinic.manager)
    local = member("local", clinic.study, "monitor", clinic.a.site)
    assert [each["subject_code"] for each in api(local).get("audit-events/").json()["results"]] == ["Gait-A-001"]
    assert len(api(clinic.monitor).get("audit-events/").json()["results"]) == 3
    assert api(clinic.a.staff).get("audit-events/").json()["results"] == []


def test_export_holds_what_was_searched_keeps_formulas_text_and_is_recorded(clinic, api):
    for code, year in (("=1+1", 1951), ("other", 1962)):
        save_record(Subject(site=clinic.a.site, code=code, birth_year=year), by=clinic.a.staff)
    response = api(clinic.monitor).get("audit-events/export/?search=created+=1%2B1", HTTP_ACCEPT="text/csv")
    (row,) = csv.DictReader(io.StringIO(b"".join(response.streaming_content).decode("utf-8-sig")))
    assert row["subject_code"] == "'=1+1"
    assert '"birth_year": [null, 1951]' in row["changes"]
    assert Event.objects.get(action="exported").subject.code == "=1+1"


def test_page_takes_no_more_queries_for_more_events(clinic, client):
    client.force_login(clinic.monitor)
    counts = []
    for year in range(1950, 1956):
        clinic.a.subject.birth_year = year
        save_record(clinic.a.subject, by=clinic.a.staff)
        with CaptureQueriesContext(connection) as queries:
            shown = client.get(reverse("audit", args=[clinic.study.pk]))
        counts.append(len(queries))
    assert counts[1] == counts[-1]
    assert "1954 → 1955" in shown.text


def test_search_finds_a_word_with_letters_beyond_ascii(clinic, api):
    client = api(clinic.manager)
    client.patch(f"sessions/{clinic.a.session.pk}/", {"label": "Ensimmäinen käynti"})

    assert client.get("audit-events/", {"search": "käynti"}).json()["count"] == 1
