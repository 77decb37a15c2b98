"""What 0.1.0 stored about a file with a gyroscope, which it took for no sensor, keeps its meaning."""

from itertools import count

import pytest
from django.apps import apps

from analysis.tasks import ARRANGEMENTS, Task
from emgweb.recordings.mapping import mapping_of
from emgweb.recordings.models import Analysis, Montage, Recording
from emgweb.recordings.montages import correct_and_save_montage, delete_montages_of
from emgweb.recordings.upload import queue_analysis
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table

LABELS = ("L wrist ACC X (g)", "L wrist GYRO X (deg/s)")
_TRAITS = {"muscle": None, "side": "left", "rate_hz": 100.0}
OLD_LAYOUT = {
    "format": "plain_text",
    "channels": [
        {"name": LABELS[0], "kind": "acc", "placement": "wrist", "axis": "x", "unit": "g", **_TRAITS},
        {"name": LABELS[1], "kind": "other", "placement": None, "axis": None, "unit": None, **_TRAITS},
    ],
}
OLD_FINGERPRINT = "637266fc0460e0b2a93e9fc8ff3971ca11d193c06ebf4b328c6ca6a042f209ff"
OLD_MAP = [{"index": 0, "kind": "acc", "side": "right"}]
"""It corrects the side, which nobody was asked to do for the gyroscope."""


@pytest.fixture
def add(clinic):
    seeds = count()

    def analysed(labels=LABELS, **answers):
        content = table(*labels, seed=next(seeds), rate_hz=100, rows=1000)
        return settled(add_recording(clinic.a.session, content, task="rest", **answers))

    return analysed


@pytest.fixture
def montage(clinic):
    stored = {"fingerprint": OLD_FINGERPRINT, "layout": OLD_LAYOUT, "channel_map": OLD_MAP}
    return Montage.objects.create(site=clinic.a.site, arrangement="rest", **stored)


def settled(recording):
    run_jobs()
    return Recording.objects.get(pk=recording.pk)


def sensors(recording):
    results = recording.analysis.results
    return [(key, each["side"]) for key in ("accelerometers", "gyroscopes") for each in results[key]]


def test_montage_still_matches_and_leaves_out_what_it_left_out(add, montage):
    recording = add()

    assert recording.analysis.fingerprint != OLD_FINGERPRINT
    assert recording.analysis.montage["id"] == str(montage.pk)
    assert sensors(recording) == [("accelerometers", "right")]


def test_answering_again_brings_the_gyroscope_into_the_same_montage(add, montage):
    recording = add()
    recording.channel_map = [*OLD_MAP, {"index": 1, "kind": "gyro", "side": "right"}]
    settled(correct_and_save_montage(recording, by=None))

    assert Montage.objects.get().pk == montage.pk
    assert sensors(add()) == [("accelerometers", "right"), ("gyroscopes", "right")]


def test_todays_montage_of_a_gyroscope_without_a_unit_does_not_claim_one_that_states_it(add, montage):
    Montage.objects.update(layout=OLD_LAYOUT | {"version": 3})

    assert add().analysis.montage is None


@pytest.mark.parametrize("inherited", [False, True])
def test_running_an_old_recording_again_keeps_out_what_its_map_kept_out(add, inherited):
    recording = add() if inherited else add(channel_map=OLD_MAP)
    applied = {"id": "0", "saved_at": "2026-01-01T00:00:00+00:00", "channel_map": OLD_MAP} if inherited else None
    Analysis.objects.update(
        layout=OLD_LAYOUT, fingerprint=OLD_FINGERPRINT, **({"montage": applied} if inherited else {})
    )

    recording = settled(recording)
    for _ in range(2):
        queue_analysis(recording, montage_of=recording.analysis if inherited else None)
        recording = settled(recording)
        assert sensors(recording) == [("accelerometers", "right")]
    assert [each.taken_as.kind for each in mapping_of(recording).channels] == ["acc", "other"]


def test_montage_outlives_the_withdrawal_of_its_first_subject_while_later_files_use_it(add, clinic, montage):
    add()
    Analysis.objects.update(layout=OLD_LAYOUT, fingerprint=OLD_FINGERPRINT)
    later = clinic.a.site.subjects.create(code="later")
    settled(add_recording(later.sessions.create(), table(*LABELS, rate_hz=100, rows=1000), task="rest"))

    delete_montages_of(clinic.a.subject, by=None)
    assert Montage.objects.exists()
    Analysis.objects.filter(fingerprint=OLD_FINGERPRINT).update(fingerprint="")
    delete_montages_of(later, by=None)
    assert not Montage.objects.exists()


def test_a_map_written_today_leaves_a_gyroscope_as_the_file_has_it(add):
    assert sensors(add(channel_map=OLD_MAP)) == [("accelerometers", "right"), ("gyroscopes", "left")]


def test_every_column_is_wide_enough_for_what_it_may_hold():
    columns = [
        field for model in apps.get_models() for field in model._meta.fields if field.name in ("task", "arrangement")
    ]
    longest = {"task": max(map(len, Task)), "arrangement": max(map(len, ARRANGEMENTS))}

    assert {field.name for field in columns} == longest.keys()
    assert [field for field in columns if field.max_length and field.max_length < longest[field.name]] == []
