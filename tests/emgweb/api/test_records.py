import pytest

from emgweb.studies.models import Subject


def test_subject_is_created_read_and_updated(api, clinic):
    client = api(clinic.a.staff)
    created = client.post("subjects/", {"site": clinic.a.site.pk, "code": "A-7", "group": "ALS"}).json()
    client.patch(f"subjects/{created['id']}/", {"birth_year": 1950})

    (found,) = client.get("subjects/", {"code": "A-7"}).json()["results"]
    assert (found["id"], found["group"], found["birth_year"]) == (created["id"], "als", 1950)


def test_code_that_the_site_already_has_is_refused_in_words(api, clinic):
    reply = api(clinic.a.staff).post("subjects/", {"site": clinic.a.site.pk, "code": clinic.a.subject.code})

    assert reply.status_code == 400
    assert reply.json()["code"] == "invalid"
    assert reply.json()["detail"] == "The site already has a subject with this code."


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("2025-01-10T08:00", "2025-01-10T06:00:00Z"),
        ("2025-07-10T08:00", "2025-07-10T05:00:00Z"),
        ("2025-10-26T03:30+02:00", "2025-10-26T01:30:00Z"),
    ],
)
def test_time_without_an_offset_is_read_in_the_sites_zone(api, clinic, typed, stored):
    dose = {"subject": clinic.a.subject.pk, "drug": "Levodopa", "taken_at": typed}

    assert api(clinic.a.staff).post("medication-doses/", dose).json()["taken_at"] == stored


@pytest.mark.parametrize("typed", ["2025-03-30T03:30", "2025-10-26T03:30"])
def test_time_that_the_clock_change_skips_or_repeats_is_refused(api, clinic, typed):
    reply = api(clinic.a.staff).post("sessions/", {"subject": clinic.a.subject.pk, "started_at": typed})

    assert "clocks in Europe/Helsinki changed" in reply.json()["fields"]["started_at"][0]


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("sessions", {"updrs_iii": 133}),
        ("sessions", {"started_at": "2025-03-04"}),
        ("sessions", {"hoehn_yahr": 3.5}),
        ("sessions", {"started_at": "0001-01-01T00:00"}),
        ("medication-doses", {"drug": "x", "taken_at": "2025-01-01T08:00", "amount_mg": 0}),
        ("medication-doses", {"drug": "x", "taken_at": "2025-01-01T08:00", "amount_mg": "nan"}),
    ],
)
def test_impossible_values_are_refused(api, clinic, kind, fields):
    assert api(clinic.a.staff).post(f"{kind}/", {"subject": clinic.a.subject.pk} | fields).status_code == 400


def test_time_filter_takes_any_offset(api, clinic):
    found = api(clinic.a.staff).get("sessions/", {"started_after": "2025-03-05T06:00+18:46"}).json()

    assert found["count"] == 1


def test_pages_hold_at_most_500_rows(api, clinic):
    Subject.objects.bulk_create(Subject(site=clinic.a.site, code=str(number)) for number in range(510))
    page = api(clinic.a.staff).get("subjects/", {"page_size": 9999}).json()

    assert (page["count"], len(page["results"])) == (511, 500)
    assert "page=2" in page["next"]
