from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from emgweb.recordings.walks import MOST_POINTS, decimated
from emgweb.scoring import responses
from emgweb.scoring.current import session_scores
from emgweb.scoring.readings import readings_of
from emgweb.studies.models import Subject
from tests.clinic import NOON, add_active_model, add_cohort
from tests.medication_day import add_medication_day, add_walk


@pytest.fixture
def subject(clinic):
    return add_medication_day(clinic)


def test_response_gives_size_and_times_and_follows_a_corrected_dose(api, clinic, subject):
    client, path = api(clinic.a.staff), f"subjects/{subject.pk}/medication-response/"
    (response,) = client.get(path).json()["responses"]
    off, *on = (visit["index"] for visit in response["visits"])
    assert response["effect"]["change"]["improvement"] == pytest.approx(off - min(on))
    assert response["effect"]["wearing_off"] == {"from_hours": 3, "to_hours": 4}
    assert response["updrs_iii"] == {"off": 44, "on": 18, "improvement": 26}

    client.patch(f"medication-doses/{subject.doses.get().pk}/", {"taken_at": NOON + timedelta(minutes=30)})
    (response,) = client.get(path).json()["responses"]
    assert response["words"]["wearing_off"]["headline"] == "Between 2 h 30 min and 3 h 30 min"
    visits = client.get(f"subjects/{subject.pk}/timeline/").json()["visits"]
    assert [each["since_dose"] and each["since_dose"]["hours"] for each in visits] == [None, 1.5, 2.5, 3.5]


def test_reading_from_other_sensors_is_left_out_and_says_so(clinic, subject, monkeypatch):
    def last_on_one_side(study, sessions, user):
        readings = readings_of(study, sessions, user)
        own = readings[subject.sessions.latest("started_at").pk]
        own[0] = replace(own[0], reading=replace(own[0].reading, sensors=("left wrist accelerometer",)))
        return readings

    monkeypatch.setattr(responses, "readings_of", last_on_one_side)
    (response,) = responses.responses_of(subject, clinic.a.staff)

    assert (response.visits[-1].index, response.words.wearing_off.headline) == (None, "Not seen by 3 h")
    assert response.visits[-1].withheld.startswith("Not compared: it was measured with the left wrist")


def test_sessions_tell_their_time_since_the_picked_drug(api, clinic):
    clinic.a.subject.doses.create(taken_at=NOON - timedelta(hours=5), drug="Ropinirole")
    client = api(clinic.a.staff)

    assert client.get(f"sessions/{clinic.a.session.pk}/").json()["since_dose"]["hours"] == 0
    assert client.get("sessions/", {"drug": "ropinirole"}).json()["results"][0]["since_dose"]["hours"] == 5


def test_timeline_has_the_sessions_own_score_until_a_recording_changes(api, clinic):
    add_cohort(clinic)
    add_active_model(clinic)
    subject = Subject.objects.get(code="cohort-0")
    client, session, path = api(clinic.a.staff), subject.sessions.get(), f"subjects/{subject.pk}/timeline/"
    (score,) = client.get(path).json()["visits"][0]["scores"]
    (own,) = session_scores(session, clinic.manager)
    assert own.probability is not None
    assert (score["probability"], score["interval"]) == (own.probability, list(own.interval))

    session.recordings.update(analysis=None)
    assert client.get(path).json()["visits"][0]["scores"] == []


def test_walk_has_both_sides_and_its_dose_and_no_route_serves_another_site(api, clinic, subject):
    recording, client = add_walk(subject), api(clinic.a.staff)
    walk = client.get(f"subjects/{subject.pk}/running-sd/").json()

    assert {curve["side"] for curve in walk["curves"]} == {"left", "right"}
    assert walk["curves"][0]["running_sd"][0] == [None] * 3
    assert [mark["time_s"] for mark in walk["doses"]] == pytest.approx([10])
    assert client.get(f"subjects/{clinic.a.subject.pk}/running-sd/", {"recording": recording.pk}).status_code == 404
    for route in ("timeline", "medication-response", "running-sd"):
        assert api(clinic.b.staff).get(f"subjects/{subject.pk}/{route}/").status_code == 404


def test_four_hour_walk_is_decimated_to_means_and_keeps_a_long_gap():
    values = np.tile([[1.0], [3.0]], (14_400, 3))
    values[4800:9600] = np.nan
    short = decimated(values)

    assert short.shape == (MOST_POINTS, 3)
    assert np.isnan(short[100:200]).all()
    assert (np.delete(short, slice(100, 200), axis=0) == 2).all()
