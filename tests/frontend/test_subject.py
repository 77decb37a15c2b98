import json
from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from plotly.graph_objects import Figure

from emgweb.studies.models import Study
from tests.clinic import NOON
from tests.frontend.pages import text, url
from tests.medication_day import add_medication_day, add_walk


def test_figures_are_valid_keep_a_drugs_name_as_text_and_are_one_sites(staff, clinic):
    subject = add_medication_day(clinic, drug="<b>L</b>%{x}")
    add_walk(subject)
    for name in ("timeline", "response", "walk"):
        drawn = staff.get(url("subject-figure", subject), {"name": name}).json()
        Figure(drawn["data"], drawn["layout"])
        assert "&lt;b&gt;L&lt;/b&gt;&#37;{x}" in json.dumps(drawn)
        assert "<b>" not in json.dumps(drawn)

    staff.force_login(clinic.b.staff)
    assert staff.get(url("subject-figure", subject)).status_code == 404


def test_undated_off_and_on_show_their_response_and_no_times(staff, clinic):
    subject = add_medication_day(clinic)
    subject.sessions.filter(updrs_iii__in=(21, 39)).update(medication_state="unknown")
    subject.sessions.update(started_at=None, placed_at=None)
    shown = text(staff.get(url("subject", subject)))

    assert "Improved by" in shown
    assert "fitted on fewer than 9 subjects" in shown
    assert "It takes the times of the dose and of the visits." in shown


def test_without_an_index_the_page_says_who_can_fit_one_and_still_compares_ratings(staff, clinic):
    subject = clinic.a.subject
    subject.sessions.create(medication_state="off", updrs_iii=40, started_at=NOON - timedelta(hours=1))
    subject.sessions.create(medication_state="on", updrs_iii=22, started_at=NOON + timedelta(hours=2))
    shown = text(staff.get(url("subject", subject)))
    assert "A study manager or an investigator can fit one" in shown
    assert "From 40 to 22" in shown
    assert "Fit a motor index" not in shown

    staff.force_login(clinic.investigator)
    assert "Fit a motor index" in text(staff.get(url("subject", subject)))


def test_queries_do_not_grow_with_visits_and_doses(staff, clinic):
    subject = add_medication_day(clinic)

    def queries():
        with CaptureQueriesContext(connection) as made:
            assert staff.get(url("subject", subject)).status_code == 200
        return len(made)

    before = queries()
    for days in range(1, 6):
        subject.doses.create(taken_at=NOON - timedelta(days=days), drug="Levodopa")
        subject.sessions.create(started_at=NOON - timedelta(days=days, hours=-2), medication_state="on")
    assert queries() == before


def test_blinded_staff_are_told_that_the_response_is_hidden_and_not_that_there_is_none(staff, clinic):
    Study.objects.update(blinded=True)
    subject = clinic.a.subject
    subject.sessions.create(medication_state="off", updrs_iii=40, started_at=NOON - timedelta(hours=1))
    subject.sessions.create(medication_state="on", updrs_iii=22, started_at=NOON + timedelta(hours=2))
    shown = text(staff.get(url("subject", subject)))

    assert "best effect and wearing-off are hidden" in shown
    assert "Cannot be told" not in shown
    assert "From 40 to 22" in shown


def test_visits_of_one_date_share_a_hollow_mark_that_tells_of_both(staff, clinic):
    subject = clinic.a.site.subjects.create(code="dated")
    for state in ("off", "on"):
        subject.sessions.create(started_on=NOON.date(), medication_state=state)
    drawn = staff.get(url("subject-figure", subject)).json()
    visits = Figure(drawn["data"], drawn["layout"]).data[0]
    assert visits.marker.symbol == ("square-open", "square-open")
    assert [set(each.split("<br>")) for each in visits.text] == [{"OFF", "ON", "4 Mar 2025, time not known"}] * 2
