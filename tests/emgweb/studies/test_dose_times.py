from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from emgweb.studies.dose_times import drug_names, session_since_dose, since_dose
from emgweb.studies.models import MedicationDose, Session
from tests.clinic import NOON

HELSINKI, NEW_YORK = ZoneInfo("Europe/Helsinki"), ZoneInfo("America/New_York")


def at(text, zone=HELSINKI, fold=0):
    return datetime.fromisoformat(f"2025-{text}").replace(tzinfo=zone, fold=fold)


def dose(text, drug="Levodopa"):
    return MedicationDose(taken_at=at(text), drug=drug)


@pytest.mark.parametrize(
    ("taken", "visit", "hours"),
    [
        pytest.param("03-04 23:30", at("03-05 01:00"), 1.5, id="midnight"),
        pytest.param("03-04 14:00", at("03-04 09:00", NEW_YORK), 2, id="two time zones"),
        pytest.param("03-30 02:00", at("03-30 05:00"), 2, id="clocks go forward"),
        pytest.param("10-26 02:00", at("10-26 05:00"), 4, id="clocks go back"),
        pytest.param("10-26 03:30", at("10-26 03:15", fold=1), 0.75, id="the repeated hour"),
        pytest.param("03-04 08:00", at("03-04 08:00"), 0, id="the same minute"),
    ],
)
def test_time_since_dose_is_the_time_that_passed(taken, visit, hours):
    assert since_dose(visit, [dose(taken)]).hours == hours


def test_last_dose_of_any_drug_counts_unless_one_is_picked():
    doses, visit = [dose("03-04 08:00"), dose("03-04 09:30", "Ropinirole")], at("03-04 10:00")

    assert since_dose(visit, doses).hours == 0.5
    assert since_dose(visit, doses, drug=" LEVODOPA").hours == 2
    assert since_dose(visit, doses, drug="Amantadine") is None


def test_drugs_taken_together_give_one_answer_in_any_order():
    doses = [dose("03-04 08:00"), dose("03-04 08:00", "Entacapone")]

    assert {since_dose(at("03-04 10:00"), each).dose.drug for each in (doses, doses[::-1])} == {"Entacapone"}


def test_drug_is_listed_once_however_it_was_typed():
    doses = [dose("03-04 08:00", name) for name in ("Ropinirole", "levodopa ", "Levodopa")]

    assert drug_names(doses) == ["Levodopa", "Ropinirole"]


def test_second_dose_between_visits_starts_the_count_anew():
    doses = [dose("03-04 08:00"), dose("03-04 11:30")]

    assert [since_dose(at(f"03-04 {hour}:00"), doses).hours for hour in (10, 11, 12)] == [2, 3, 0.5]


def test_dose_over_a_day_ago_or_still_to_come_does_not_count():
    doses = [dose("03-04 08:00")]

    assert since_dose(at("03-05 08:00"), doses).hours == 24
    assert [since_dose(moment, doses) for moment in (at("03-05 08:01"), at("03-04 07:59"), None)] == [None] * 3


def test_corrected_dose_corrects_the_visit(clinic):
    clinic.a.dose.taken_at = NOON - timedelta(hours=3)
    clinic.a.dose.save()

    assert session_since_dose(Session.objects.get(pk=clinic.a.session.pk)).hours == 3
