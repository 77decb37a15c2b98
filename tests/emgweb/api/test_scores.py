import pytest

from emgweb.api.results import ReasonSerializer, SessionScoreSerializer
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs, simulated_edf


@pytest.fixture
def scored(api, clinic):
    """A client, the path of a session's score, and the session's two recordings."""
    add_cohort(clinic)
    add_active_model(clinic)
    recordings = [add_recording(clinic.a.session, simulated_edf(repetition=take)) for take in (0, 1)]
    run_jobs()
    return api(clinic.a.staff), f"sessions/{clinic.a.session.pk}/score/", recordings


def test_sessions_score_sums_up_its_recordings_with_reasons_as_the_schema_says(api, clinic, scored):
    client, path, recordings = scored
    score = client.get(path).json()

    assert set(score["recordings"]) == {str(each.pk) for each in recordings}
    assert score.keys() == SessionScoreSerializer().fields.keys()
    assert score["reasons"][0].keys() == ReasonSerializer().fields.keys()
    assert api(clinic.b.staff).get(path).status_code == 404
    assert api(clinic.b.staff).get(f"sessions/{clinic.b.session.pk}/score/").json()["withheld_code"] == "no_model"


@pytest.mark.parametrize(("change", "left"), [({"unit": "uV"}, 2), ({"task": "rest"}, 1)])
def test_sessions_score_is_withheld_while_an_input_is_analysed_again(scored, change, left):
    client, path, recordings = scored
    assert client.patch(f"recordings/{recordings[0].pk}/", change).status_code == 200

    stale = client.get(path).json()
    assert (stale["probability"], stale["withheld_code"]) == (None, "stale")
    run_jobs()
    assert len(client.get(path).json()["recordings"]) == left
