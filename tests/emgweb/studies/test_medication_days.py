from datetime import date, timedelta

from emgweb.studies.medication_days import medication_days
from emgweb.studies.models import MedicationDose, Session, Site, Subject
from tests.clinic import NOON

SUBJECT = Subject(site=Site(time_zone="Europe/Helsinki"))


def found(visits, doses=(), **options):
    """Visits are (state, hours from noon), and doses (drug, hours from noon)."""
    timed = [(state, None if at is None else NOON + timedelta(hours=at)) for state, at in visits]
    sessions = [Session(subject=SUBJECT, medication_state=state, started_at=at, placed_at=at) for state, at in timed]
    taken = [MedicationDose(drug=drug, taken_at=NOON + timedelta(hours=at)) for drug, at in doses]
    return medication_days(sessions, taken, **options)


def hours(days):
    return [(list(map(day.hours, day.off)), list(map(day.hours, day.on))) for day in days]


def test_days_are_kept_apart_and_none_borrows_anothers_baseline():
    days = found([("off", -1), ("on", 2), ("on", 27)], [("L", 0), ("L", 24)])

    assert hours(days) == [([], [3]), ([-1], [2])]


def test_day_runs_on_past_midnight():
    (day,) = found([("off", 8), ("on", 11), ("on", 13)], [("L", 9)])

    assert (day.date, hours([day])) == (date(2025, 3, 4), [([-1], [2, 4])])


def test_off_visit_after_last_nights_dose_is_this_mornings_baseline():
    assert hours(found([("off", 0), ("on", 2)], [("L", -10), ("L", 0)])) == [([0], [2])]


def test_second_dose_starts_a_curve_of_its_own_from_the_same_baseline():
    days = found([("off", -1), ("on", 2), ("off", 4), ("on", 6)], [("L", 0), ("L", 5)])

    assert hours(days) == [([-6], [1]), ([-1], [2, 4])]
    assert [len(day.other_doses) for day in days] == [1, 0]


def test_picking_a_drug_keeps_its_curve_whole_and_names_the_other():
    (day,) = found([("off", -1), ("on", 2), ("on", 4)], [("L", 0), ("R", 3)], drug="l")

    assert (hours([day]), day.other_doses[0].drug) == ([([-1], [2, 4])], "R")


def test_visits_without_a_dose_pair_by_date_or_by_having_none():
    visits = [("off", None), ("on", None), ("off", 0), ("on", 2), ("on", 48), ("none", 1)]

    assert [(day.date, len(day.off), len(day.on)) for day in found(visits)] == [
        (date(2025, 3, 6), 0, 1),
        (date(2025, 3, 4), 1, 1),
        (None, 1, 1),
    ]
    assert found(visits, drug="L") == []


def test_dose_too_long_ago_gives_no_hours():
    assert hours(found([("on", 2)], [("L", -11)])) == [([], [None])]
