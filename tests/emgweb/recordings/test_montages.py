from itertools import count

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from analysis import Span
from analysis.pipeline import Exclusion
from emgweb.recordings.exclusions import exclude
from emgweb.recordings.mapping import mapping_of, proposal
from emgweb.recordings.models import Montage
from emgweb.recordings.montages import correct_and_save_montage, delete_montage
from emgweb.recordings.upload import correct
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table

LABELS = ("EMG 1", "EMG 2")
MAP = [{"index": 0, "muscle": "soleus", "side": "left"}, {"index": 1, "kind": "other"}]


@pytest.fixture
def add(clinic):
    seeds = count()

    def analysed(labels=LABELS, *, session=clinic.a.session, task="heel_toe", stated_hz=None, **answers):
        recording = add_recording(session, table(*labels, seed=next(seeds), rate_hz=stated_hz), task=task, **answers)
        return settled(recording)

    return analysed


def settled(recording):
    run_jobs()
    return type(recording).objects.get(pk=recording.pk)


def save(recording, channel_map=MAP, *, rate_hz=1000, unit="mV", by=None):
    recording.channel_map, recording.rate_hz, recording.unit = channel_map, rate_hz, unit
    return settled(correct_and_save_montage(recording, by=by))


def muscles(recording):
    return [(each["muscle"], each["side"], each["rate_hz"]) for each in recording.analysis.results["channels"]]


def test_next_file_from_the_device_needs_no_questions_and_its_analysis_names_the_montage(add):
    save(add())
    recording = add(task="seesaw")

    assert muscles(recording) == [("soleus", "left", 1000)]
    assert recording.analysis.description["channels"][0]["std"] == pytest.approx(50, rel=0.05)
    montage = Montage.objects.get()
    assert recording.analysis.montage["id"] == str(montage.pk)
    assert recording.analysis.montage["channel_map"] == montage.channel_map
    assert recording.channel_map == []


def test_montage_stays_with_its_site_its_arrangement_and_its_layout(add, clinic):
    save(add())
    others = [
        add(session=clinic.b.session),
        add(task="elbow_hold"),
        add(LABELS[::-1]),
        add((*LABELS, "EMG 3")),
        add(("EMG 1 (uV)", "EMG 2 (uV)")),
        add(stated_hz=2000),
    ]

    assert [(each.analysis.montage, mapping_of(each).proposed) for each in others] == [(None, None)] * 6


def test_rate_worked_out_from_a_time_column_may_differ_slightly(add):
    save(add(stated_hz=1925.926), rate_hz=None)

    assert muscles(add(stated_hz=1926.1)) == [("soleus", "left", pytest.approx(1926.1, abs=0.01))]


@pytest.mark.parametrize(("labels", "task"), [((), "heel_toe"), (("Ch1", "Ch2"), "heel_toe"), (LABELS, "other")])
def test_montage_for_an_unknown_device_or_arrangement_is_only_proposed(add, labels, task):
    save(add(labels, task=task))
    recording = add(labels, task=task)

    assert (recording.analysis.status, recording.analysis.montage) == ("needs_input", None)
    first = proposal(recording, mapping_of(recording))[0]
    assert (first.muscle, first.rate_hz) == ("soleus", 1000)


def test_what_is_said_of_the_file_itself_comes_before_the_montage(add):
    save(add())
    entered = add(rate_hz=2000, unit="uV")

    assert muscles(entered) == [("soleus", "left", 2000)]
    assert entered.analysis.description["channels"][0]["std"] == pytest.approx(0.05, rel=0.05)
    assert add(channel_map=[{"index": 0, "side": "right"}]).analysis.montage is None


def test_saving_answers_waiting_files_and_the_same_visit_but_reopens_no_other_result(add, clinic):
    later = clinic.a.subject.sessions.create()
    answered = [add(session=later), add(rate_hz=1000)]
    untouched = [
        add(session=later, rate_hz=1000),
        add(session=clinic.b.session),
        add(task="rest"),
        add(channel_map=[{"index": 0, "side": "right"}]),
    ]
    save(add())

    assert [muscles(settled(each)) for each in answered] == [[("soleus", "left", 1000)]] * 2
    assert [each.analyses.count() for each in untouched] == [1] * 4


def test_saving_again_replaces_the_montage_and_deleting_it_changes_no_analysis(add, clinic):
    first = save(add())
    save(first, [{"index": 0, "muscle": "tibialis_anterior"}, MAP[1]])
    second = add()
    with pytest.raises(PermissionDenied):
        delete_montage(Montage.objects.get(), by=clinic.monitor)
    delete_montage(Montage.objects.get(), by=clinic.a.staff)

    assert settled(second).analysis.montage["channel_map"][0]["muscle"] == "tibialis_anterior"
    assert add().analysis.status == "needs_input"


def test_result_from_before_a_montage_does_not_take_it_up_when_a_stretch_is_excluded(add, clinic):
    earlier = add(session=clinic.a.subject.sessions.create(), rate_hz=1000, unit="mV")
    save(add())

    exclude(earlier, Exclusion(span=Span(0, 0.2)), by=None)
    exclude(earlier, Exclusion(span=Span(0.3, 0.4)), by=None)

    assert muscles(settled(earlier)) == muscles(earlier) == [(None, None, 1000)] * 2


def test_clearing_a_recordings_own_map_returns_it_to_the_montage(add):
    save(add())
    recording = add(channel_map=[{"index": 0, "muscle": "tibialis_anterior"}], rate_hz=1000)

    recording.channel_map = []

    assert muscles(settled(correct(recording, by=None))) == [("soleus", "left", 1000)]


def test_saving_only_a_new_rate_keeps_the_montages_muscles(add):
    save(add())
    save(add(), [], rate_hz=2000, unit="")

    assert muscles(add()) == [("soleus", "left", 2000)]


@pytest.mark.parametrize(
    "channel_map",
    [[{"index": 2, "side": "left"}], [{"index": 0, "unit": "g"}], [{"index": 0, "kind": "other"}, MAP[1]]],
)
def test_map_that_does_not_fit_the_file_saves_nothing(add, channel_map):
    recording = add()
    with pytest.raises(ValidationError):
        save(recording, channel_map)

    assert (Montage.objects.count(), recording.analyses.count()) == (0, 1)
