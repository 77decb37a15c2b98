import struct
import zlib

import numpy as np
import pytest
from scipy.io import savemat

from analysis.errors import InputError
from analysis.io import read
from analysis.io.containers import mat_file
from tests.analysis.io.formats import samples_vendors1 as samples
from tests.analysis.io.formats.samples_vendors1 import SIGNAL, SLOW, TIMES, mat_v5, mat_v73


def test_v73_gives_labels_unit_rate_and_samples(tmp_path):
    channels = read(mat_v73(tmp_path, samples.TRIAL)).channels
    assert [(c.name, c.unit, c.rate_hz) for c in channels] == [("L TA", "µV", 1000), ("R SOL", "µV", 1000)]
    np.testing.assert_array_equal([c.samples for c in channels], [SIGNAL, -SIGNAL])


def test_v73_struct_array_gives_each_signal_its_own_rate(tmp_path):
    sensors = ({"data": SIGNAL, "label": "L TA", "fs": 1000}, {"data": SLOW, "label": "ACC X", "fs": 100})
    channels = read(mat_v73(tmp_path, {"sensors": sensors})).channels
    assert [(c.name, c.rate_hz, len(c.samples)) for c in channels] == [("L TA", 1000, 200), ("ACC X", 100, 20)]


@pytest.mark.parametrize(
    ("element", "doubted"),
    [({"emg": np.stack([SIGNAL, -SIGNAL])}, True), ({"tibialis": SIGNAL}, True), ({"data": SIGNAL}, False)],
)
def test_struct_array_that_looks_like_trials_is_pointed_out(tmp_path, element, doubted):
    warnings = read(mat_v73(tmp_path, {"each": (element, element), "fs": 1000})).warnings
    assert any("If they are trials" in warning for warning in warnings) == doubted


def test_cell_array_of_signals_is_read_as_a_matrix(tmp_path):
    cells = np.fromiter([TIMES, SIGNAL], dtype=object)
    path = mat_v5(tmp_path, {"Data": cells, "channelNames": np.array(["Time", "L TA"], object)})
    assert [(c.name, c.rate_hz) for c in read(path).channels] == [("L TA", 1000)]


@pytest.mark.parametrize("strikes", [[10.05, 10.15], [51, 151]], ids=["seconds", "sample numbers"])
def test_heel_strikes_count_from_the_first_sample(tmp_path, strikes):
    recording = read(mat_v5(tmp_path, {"trial": {"emg": SIGNAL, "time": TIMES + 10, "heelStrikes": strikes}}))
    assert [event.time_s for event in recording.events] == pytest.approx([0.05, 0.15])


def test_signals_take_the_rate_named_for_their_kind(tmp_path):
    path = mat_v5(tmp_path, {"emg": SIGNAL, "acc": SLOW, "fs": 2000, "fs_acc": 100})
    assert [(c.kind, c.rate_hz) for c in read(path).channels] == [("emg", 2000), ("acc", 100)]


def test_file_that_crashes_the_parser_is_refused(tmp_path):
    path = tmp_path / "a.mat"
    savemat(path, {"emg": SIGNAL})
    path.write_bytes(path.read_bytes().replace(b"emg\0\x09", b"emg\0\0"))
    with pytest.raises(InputError, match="damaged"):
        read(path)


@pytest.mark.parametrize(("offset", "claim", "cause"), [(4, 3 * 1024**3, "2 GiB"), (36, 600_000_000, "500 million")])
def test_compressed_claim_past_the_limits_is_refused_before_loading(tmp_path, offset, claim, cause):
    path = mat_v5(tmp_path, {"emg": SIGNAL})
    content = path.read_bytes()
    variable = bytearray(zlib.decompress(content[136:]))
    struct.pack_into("<I", variable, offset, claim)
    packed = zlib.compress(variable)
    path.write_bytes(content[:128] + struct.pack("<II", 15, len(packed)) + packed)
    with pytest.raises(InputError, match=cause):
        read(path)


def test_file_is_loaded_once_and_let_go(tmp_path, monkeypatch):
    calls, run_native, kept = [], mat_file.run_native, set(mat_file._loaded)
    monkeypatch.setattr(mat_file, "run_native", lambda *args, **named: calls.append(1) or run_native(*args, **named))
    read(mat_v5(tmp_path, {"emg": SIGNAL}))
    assert calls == [1]
    assert set(mat_file._loaded) <= kept


def test_delsys_slow_row_loses_its_padding_but_not_its_silence(tmp_path):
    recording = read(mat_v5(tmp_path, samples.delsys_variables(slow=SLOW[:15])))
    assert (recording.format, recording.needs) == ("delsys_mat", ("unit",))
    np.testing.assert_array_equal(recording.channels[1].samples, np.pad(SLOW[:15], (0, 5)))


def test_megawin_pause_between_blocks_stays_a_gap(tmp_path):
    (channel,) = read(mat_v5(tmp_path, samples.megawin_variables(1.0, 1.25))).channels
    assert (channel.muscle, channel.side, channel.unit) == ("tibialis_anterior", "left", "µV")
    np.testing.assert_array_equal(channel.samples, np.r_[SIGNAL, np.full(50, np.nan), SIGNAL])


def test_megawin_blocks_that_overlap_are_refused(tmp_path):
    with pytest.raises(InputError, match="do not follow"):
        read(mat_v5(tmp_path, samples.megawin_variables(0.0, 0.0)))


@pytest.mark.parametrize("write", [mat_v5, mat_v73])
def test_noraxon_longest_activity_is_read_with_a_warning(tmp_path, write):
    recording = read(write(tmp_path, samples.noraxon_variables(50, 200)))
    assert [(c.name, c.unit, c.rate_hz, len(c.samples)) for c in recording.channels] == [
        ("LT TIB.ANT.", "µV", 1000, 200)
    ]
    assert "number 2" in recording.warnings[0]


@pytest.mark.parametrize(
    ("scaling", "volts"), [({}, SIGNAL), ({"scaleunits": 1e-6, "scaleoffset": 3}, (SIGNAL + 3) / 1e6)]
)
def test_labchart_vector_is_parted_into_the_channels_of_its_longest_block(tmp_path, scaling, volts):
    variables = samples.labchart_variables() | {key: np.full((2, 2), value) for key, value in scaling.items()}
    recording = read(mat_v5(tmp_path, variables))
    assert [(c.name, c.unit, c.rate_hz, len(c.samples)) for c in recording.channels] == [
        ("L TA", "µV", 1000, 200),
        ("ACC X", "m/s²", 100, 20),
    ]
    np.testing.assert_allclose(recording.channels[0].samples, volts * 1e6)
    assert [(e.time_s, e.kind, e.side) for e in recording.events] == [(0.15, "heel_strike", "left")]
    assert "block 2" in recording.warnings[0]


@pytest.mark.parametrize("damage", [{"data": SIGNAL}, {"samplerate": 1000}, {"datastart": [[1, np.nan], [-1, 251]]}])
def test_labchart_index_that_does_not_fit_the_data_is_refused(tmp_path, damage):
    with pytest.raises(InputError, match="do not match"):
        read(mat_v5(tmp_path, samples.labchart_variables() | damage))


def test_short_acceleration_takes_neither_the_rate_nor_the_labels_of_the_emg(tmp_path):
    variables = {"emg": [SIGNAL] * 3, "acc": [SLOW] * 3, "fs": 1000, "labels": np.array(["TA", "SOL", "GM"], object)}
    channels = read(mat_v5(tmp_path, variables)).channels
    assert [(c.name, c.kind, c.rate_hz) for c in channels[::3]] == [("TA", "emg", 1000), ("acc 1", "acc", None)]


@pytest.mark.parametrize(
    ("labels", "times"), [(["L TA", "R TA"], TIMES), (["Time (ms)", "L TA", "R TA"], TIMES * 1000)]
)
def test_labels_may_leave_out_the_column_of_times_or_give_its_unit(tmp_path, labels, times):
    path = mat_v5(tmp_path, {"data": np.c_[times, SIGNAL, SIGNAL], "labels": np.array(labels, object)})
    assert [(c.name, c.rate_hz) for c in read(path).channels] == [("L TA", 1000), ("R TA", 1000)]


def test_struct_named_for_a_side_gives_it_to_signals_and_events(tmp_path):
    legs = {side: {"emg": {"TA": SIGNAL}, "heelStrikes": [at_s]} for side, at_s in (("left", 0.05), ("right", 0.1))}
    recording = read(mat_v5(tmp_path, legs | {"fs": 1000}))
    assert [c.side for c in recording.channels] == [e.side for e in recording.events] == ["left", "right"]


def test_struct_that_is_titled_after_a_muscle_gives_it_but_never_becomes_a_label(tmp_path):
    variables = {"a": {"title": "L TA", "values": SIGNAL}, "b": {"name": "R Quackenbush", "values": SIGNAL}}
    channels = read(mat_v5(tmp_path, variables)).channels
    assert [(c.name, c.muscle, c.side) for c in channels] == [
        ("values", "tibialis_anterior", "left"),
        ("values", None, None),
    ]


def test_timestamps_under_a_long_name_are_no_signal(tmp_path):
    path = mat_v5(tmp_path, {"S1_Timestamp_Unix_CAL": 1.6e12 + TIMES * 1000, "S1_EMG_CH1_CAL": SIGNAL})
    assert [(c.name, c.rate_hz) for c in read(path).channels] == [("S1_EMG_CH1_CAL", 1000)]


@pytest.mark.parametrize("trials", [np.ones((200, 2, 3)), np.fromiter([np.ones((2, 200))] * 2, object)])
def test_stack_of_trials_is_named_as_the_cause_of_a_refusal(tmp_path, trials):
    with pytest.raises(InputError, match="emg holds several matrices"):
        read(mat_v5(tmp_path, {"emg": trials, "fs": 1000}))


@pytest.mark.parametrize(("struct_name", "side"), [("r", None), ("R", None), ("re", None), ("right", "right")])
def test_struct_gives_only_a_spelled_out_side_and_only_to_names_without_one(tmp_path, struct_name, side):
    fields = {"TA": SIGNAL, "emg": {"SOL": SIGNAL}, "GM_left": SIGNAL, "left_heel_strikes": [0.05], "LTO": [0.1]}
    recording = read(mat_v5(tmp_path, {struct_name: fields, "fs": 1000}))
    assert [c.side for c in recording.channels] == [side, side, "left"]
    assert [event.side for event in recording.events] == ["left", "left"]


@pytest.mark.parametrize(
    ("own", "rate_hz"), [({"fs_acc": 1000}, 1000), ({"t_acc": TIMES[:100]}, 1000), ({"time": TIMES}, None)]
)
def test_acceleration_that_stopped_early_keeps_only_a_rate_of_its_own(tmp_path, own, rate_hz):
    path = mat_v5(tmp_path, {"emg": SIGNAL, "acc": SIGNAL[:100], "fs": 1000} | own)
    assert [c.rate_hz for c in read(path).channels] == [1000, rate_hz]


@pytest.mark.parametrize("name", ["host_timestamp", "timestamp"])
def test_uneven_timestamps_do_not_displace_the_times(tmp_path, name):
    stamps = 1.7e9 + np.random.default_rng(0).exponential(0.001, len(TIMES)).cumsum()
    recording = read(mat_v5(tmp_path, {name: stamps, "emg": SIGNAL, "time": TIMES}))
    assert ([(c.name, c.rate_hz) for c in recording.channels], recording.warnings) == ([("emg", 1000)], ())
