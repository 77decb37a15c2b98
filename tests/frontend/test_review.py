"""Features against the controls, and exclusions."""

import json

import pytest

from analysis.features.catalogue import FEATURES
from tests.clinic import add_recording, run_jobs
from tests.emgweb.reports.controls import add_control
from tests.frontend.pages import text, url


@pytest.fixture
def recording(clinic):
    recording = add_recording(clinic.a.session)
    run_jobs()
    recording.refresh_from_db()
    return recording


def test_what_lies_outside_the_control_range_comes_first_with_its_meaning(staff, clinic, recording):
    assert "It takes 10 other control subjects" in text(staff.get(url("recording", recording)))
    own = recording.analysis.features
    rms, median = (next(key for key in own if key.endswith(name)) for name in (":rms", ":median_frequency"))
    for step in range(10):
        add_control(clinic.b.site, {rms: own[rms] / (10 + step), median: own[median] + step - 5})
    glance = text(staff.get(url("recording", recording))).partition("1 of 2 values lies outside")[2]
    glance = glance.partition("All features")[0]
    for shown in (FEATURES["rms"].meaning, "above", "10 other control subjects"):
        assert shown in glance
    assert FEATURES["median_frequency"].label not in glance


def test_exclusion_runs_the_analysis_again_and_undoing_it_restores_the_numbers(staff, recording):
    first = recording.analysis
    staff.post(url("recording-exclude", recording), {"start_s": 1, "end_s": 1.5})
    staff.post(url("recording-exclude", recording), {"index": 0})
    run_jobs()
    recording.refresh_from_db()
    whole, partly = recording.analysis.results["channels"][:2]
    assert not whole["features"]
    assert [each["spans_s"] for each in partly["quality"]["findings"] if each["code"] == "excluded"] == [[[1, 1.5]]]
    shown = text(staff.get(url("recording", recording)))
    assert "All channels, 1 to 1.5 s" in shown
    assert f"{whole['name']}, all of it" in shown
    assert "all of it" not in text(staff.get(url("analysis", first)))

    for each in recording.exclusions:
        staff.post(url("recording-exclude-undo", recording), {"exclusion": json.dumps(each)})
    run_jobs()
    recording.refresh_from_db()
    assert recording.analyses.count() == 5
    assert recording.analysis.features == first.features


def test_excluding_everything_still_gives_a_page_to_undo_it_on(staff, recording):
    staff.post(url("recording-exclude", recording), {"start_s": 0, "end_s": 99})
    run_jobs()
    recording.refresh_from_db()
    assert "Undo" in text(staff.get(url("recording", recording)))
    assert staff.get(url("analysis-signal", recording.analysis)).status_code == 200


def test_bad_exclusion_is_refused_in_words_and_keeps_what_was_typed(staff, recording):
    for typed, said in (
        ({}, "names nothing"),
        ({"start_s": 2}, "Enter both"),
        ({"start_s": 2, "end_s": 1}, "end after that"),
        ({"start_s": 7, "end_s": 9}, "before 4.00 s"),
    ):
        reply = staff.post(url("recording-exclude", recording), typed)
        assert said in text(reply)
        assert all(f'value="{value}"' in reply.text for value in typed.values())
    assert "No exclusion was named" in text(staff.post(url("recording-exclude-undo", recording), follow=True))
    assert recording.analyses.count() == 1


def test_monitor_and_another_site_cannot_exclude(client, clinic, recording):
    for user, status in ((clinic.monitor, 403), (clinic.b.staff, 404)):
        client.force_login(user)
        assert "Exclude and analyse" not in text(client.get(url("recording", recording)))
        for name in ("recording-exclude", "recording-exclude-undo"):
            assert client.post(url(name, recording), {"index": 0}).status_code == status
