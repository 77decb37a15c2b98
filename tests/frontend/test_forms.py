from datetime import UTC, date, datetime

import pytest

from emgweb.studies.models import Session, Subject
from tests.frontend.pages import text, url

VISIT = {"medication_state": "off", "label": "baseline"}


def test_subject_is_added_and_edited(staff, clinic):
    staff.post(url("subject-add", clinic.study), {"site": clinic.a.site.pk, "code": "P7", "group": "PD"})
    subject = Subject.objects.get(code="P7", group="pd", site=clinic.a.site)
    staff.post(url("subject-edit", subject), {"code": "P8", "group": "control", "site": clinic.b.site.pk})
    subject.refresh_from_db()
    assert (subject.code, subject.group, subject.site) == ("P8", "control", clinic.a.site)


def test_failed_form_says_why_and_keeps_what_was_typed(staff, clinic):
    typed = {"site": clinic.a.site.pk, "code": clinic.a.subject.code, "group": "als", "birth_year": 1951}
    reply = staff.post(url("subject-add", clinic.study), typed)
    assert "already has a subject with this code" in text(reply)
    assert all(f'value="{value}"' in reply.text for value in typed.values())


def test_failed_edit_does_not_rename_the_subject_in_the_trail(staff, clinic):
    reply = staff.post(url("subject-edit", clinic.a.subject), {"code": "Other", "group": "pd", "birth_year": 1})
    assert clinic.a.subject.code in text(reply)


def test_time_is_typed_and_shown_in_the_sites_zone(staff, clinic):
    reply = staff.post(url("session-add", clinic.a.subject), VISIT | {"started_at": "2025-07-01T00:30"}, follow=True)
    session = Session.objects.get(label="baseline")
    assert session.started_at == datetime(2025, 6, 30, 21, 30, tzinfo=UTC)
    assert "1 Jul 2025, 00:30 EEST" in text(reply)
    assert 'type="datetime-local" name="started_at" value="2025-07-01T00:30"' in (
        staff.get(url("session-edit", session)).text
    )


def test_time_in_the_repeated_hour_takes_an_offset_and_keeps_it(staff, clinic):
    address = url("session-add", clinic.a.subject)
    refused = staff.post(address, VISIT | {"started_at": "2025-10-26T03:30"})
    assert "Add the offset from UTC" in text(refused)
    assert 'type="text" name="started_at" value="2025-10-26T03:30"' in refused.text

    staff.post(address, VISIT | {"started_at": "2025-10-26T03:30+0200"})
    session = Session.objects.get(label="baseline")
    assert session.started_at == datetime(2025, 10, 26, 1, 30, tzinfo=UTC)
    assert 'value="2025-10-26T03:30+02:00"' in staff.get(url("session-edit", session)).text


@pytest.mark.parametrize("typed", ["yesterday", "2025-03-04", "0001-01-01T00:00", "2025-02-30T10:00"])
def test_what_is_no_time_is_refused(staff, clinic, typed):
    reply = staff.post(url("dose-add", clinic.a.subject), {"taken_at": typed, "drug": "Levodopa"})
    assert "Give a date and a time" in text(reply)


def test_dose_is_added_once_and_edited(staff, clinic):
    dose = {"taken_at": "2025-03-05T08:00", "drug": "Rasagiline", "amount_mg": "0.5"}
    assert "Rasagiline 0.5" in text(staff.post(url("dose-add", clinic.a.subject), dose, follow=True))
    assert "already entered" in text(staff.post(url("dose-add", clinic.a.subject), dose))
    assert "already entered" in text(staff.post(url("dose-edit", clinic.a.dose), dose))
    staff.post(url("dose-edit", clinic.a.dose), dose | {"drug": "Levodopa", "amount_mg": 150})
    clinic.a.dose.refresh_from_db()
    assert (clinic.a.dose.amount_mg, clinic.a.dose.taken_at) == (150, datetime(2025, 3, 5, 6, tzinfo=UTC))


def test_zero_is_shown_as_a_value_and_not_as_missing(staff, clinic):
    reply = staff.post(url("session-edit", clinic.a.session), VISIT | {"updrs_iii": 0, "hoehn_yahr": 0}, follow=True)
    assert "UPDRS-III0 Hoehn and Yahr0" in text(reply)


def test_visit_with_a_date_alone_shows_no_time_until_one_is_entered(staff, clinic):
    dated = VISIT | {"started_on": "2025-03-05"}
    reply = staff.post(url("session-add", clinic.a.subject), dated, follow=True)
    session = Session.objects.get(started_on=date(2025, 3, 5))
    assert "Started5 Mar 2025 " in text(reply)
    assert "Last dose Not known without the visit’s time" in text(reply)
    assert "5 Mar 2025, time not known" in staff.get(url("subject-figure", clinic.a.subject), {"name": "timeline"}).text
    assert 'value="2025-03-05"' in staff.get(url("session-edit", session)).text

    reply = staff.post(url("session-edit", session), dated | {"started_at": "2025-03-05T09:00"}, follow=True)
    assert "Started5 Mar 2025, 09:00 EET" in text(reply)
    assert "Levodopa 100 mg, 19.0 h before" in text(reply)


def test_time_and_date_alone_are_not_taken_together(staff, clinic):
    both = VISIT | {"started_on": "2025-03-05", "started_at": "2025-03-06T09:00"}
    assert "not both" in text(staff.post(url("session-add", clinic.a.subject), both))


@pytest.mark.parametrize("stage", [0, 2, 2.5])
def test_editing_a_session_keeps_its_stage(staff, clinic, stage):
    Session.objects.update(hoehn_yahr=stage)
    assert f'<option value="{stage}" selected>' in staff.get(url("session-edit", clinic.a.session)).text
