import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats.samples_containers import pack
from tests.analysis.io.samples import write_edf


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "sub-1_task-walk_emg.edf"
    write_edf(path, annotations=[(0.5, "LHS")])
    return path


def sidecar(path, suffix, text):
    path.with_name(f"sub-1_task-walk_{suffix}").write_text(text.replace("|", "\t"))


def test_sidecar_gives_muscle_side_and_bad_channels(path):
    sidecar(path, "channels.tsv", "name|type|target_muscle|status\nR SOL|EMG|n/a|bad\nL TA|EMG|right soleus|good\n")
    recording = read(path)
    first, second = recording.channels
    assert (first.muscle, first.side, second.kind) == ("soleus", "right", "other")
    assert recording.warnings == (
        "The header names another muscle or side than channels.tsv, which is used: L TA.",
        "Left out because channels.tsv marks them as bad: R SOL.",
    )
    assert read(path, companions=False).channels[0].muscle == "tibialis_anterior"


def test_header_outranks_the_sidecars_unit_and_rate_with_a_warning(path):
    sidecar(path, "channels.tsv", "name|type|units\nL TA|EMG|V\nR SOL|ECG|mV\n")
    sidecar(path, "emg.json", '{"SamplingFrequency": 2000}')
    recording = read(path)
    assert recording.channels[0].samples.std() == pytest.approx(100, rel=0.1)
    assert [(c.kind, c.rate_hz) for c in recording.channels] == [("emg", 500), ("other", 500)]
    assert [warning.split(",")[0] for warning in recording.warnings] == [
        "channels.tsv gives V",
        "emg.json gives 2000 Hz",
    ]


def test_event_in_both_sidecar_and_annotations_counts_once(path):
    sidecar(path, "events.tsv", "onset|duration|trial_type\n0.5|0|heel_strike_left\n1|0|RTO\n")
    assert [(e.time_s, e.kind) for e in read(path).events] == [(0.5, "heel_strike"), (1, "toe_off")]


def test_nearest_sidecar_of_the_same_task_is_inherited_inside_an_archive(path, tmp_path):
    members = {
        f"study/sub-1/emg/{path.name}": path.read_bytes(),
        "study/task-walk_channels.tsv": "name\ttype\nL TA\tEMG\nR SOL\tEMG\n",
        "study/participants.tsv": "age\tweight\n" + "60\t70\n" * 20,
        "study/task-walk_emg.json": '{"SamplingFrequency": 2000, "RecordingDuration": 60}',
        "study/sub-1/sub-1_emg.json": '{"SamplingFrequency": 500}',
        "study/task-walk_events.tsv": "onset\ttrial_type\n1\tturn\n",
        "study/sub-1/emg/sub-1_task-rest_events.tsv": "onset\ttrial_type\n1\tsit\n",
    }
    recording = read(pack(tmp_path / "a.zip", members), companions=False)
    assert [event.label for event in recording.events] == ["LHS", "turn"]
    assert recording.warnings == ("emg.json gives a duration of 60 s, but the recording lasts 2 s.",)


def test_linked_sidecar_is_not_followed_and_its_lack_is_reported(path, tmp_path):
    (tmp_path / "other").write_text("name\tstatus\nL TA\tbad\n")
    (tmp_path / "sub-1_task-walk_channels.tsv").symlink_to(tmp_path / "other")
    recording = read(path)
    assert recording.channels[0].kind == "emg"
    assert recording.warnings[0].startswith("No channels.tsv")


def test_file_that_is_not_named_as_bids_takes_no_sidecar(path, tmp_path):
    (tmp_path / "events.tsv").write_text("onset\n1\n")
    assert len(read(path.rename(tmp_path / "walk_emg.edf")).events) == 1


@pytest.mark.parametrize("suffix", ["emg.json", "channels.tsv", "events.tsv"])
def test_damaged_sidecar_is_named(path, suffix):
    sidecar(path, suffix, "[1, 2")
    with pytest.raises(InputError, match=f"damaged {suffix}"):
        read(path)


def test_stretch_that_was_excluded_before_the_export_is_reported(path):
    sidecar(path, "events.tsv", "onset|duration|trial_type\n1|0.5|BAD_excluded\n")
    assert "analysed unless excluded again" in read(path).warnings[-1]
    sidecar(path, "emg.json", '{"EmgwebExclusions": [{"span_s": [1, 1.5], "index": null}]}')
    assert "An import excludes them again" in read(path).warnings[-1]
