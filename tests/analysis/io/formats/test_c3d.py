import ezc3d
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats.c3d_files import PROCESSORS, write_c3d
from tests.analysis.io.formats.samples_containers import ANALOG, COUNTS


def read_c3d(folder, parameters, counts=COUNTS, **options):
    return read(write_c3d(folder / "a", counts, {"ANALOG": ANALOG} | parameters, **options))


@pytest.mark.parametrize("processor", PROCESSORS)
@pytest.mark.parametrize("stored", ["f4", "i2"])
def test_offset_and_both_scales_apply_in_every_number_format(tmp_path, processor, stored):
    analog = ANALOG | {"OFFSET": [10, -10], "SCALE": [0.25, -0.5], "GEN_SCALE": 2.0}
    channels = read_c3d(tmp_path, {"ANALOG": analog}, processor=processor, stored=stored).channels
    np.testing.assert_array_equal([c.samples for c in channels], [(COUNTS[0] - 10) * 500, (COUNTS[1] + 10) * -1000])
    assert channels[0].rate_hz == 500


@pytest.mark.parametrize("processor", ["intel", "dec"])
@pytest.mark.parametrize("stored", ["f4", "i2"])
def test_samples_agree_with_ezc3d(tmp_path, processor, stored):
    analog = ANALOG | {"OFFSET": [10, 0], "SCALE": [0.3, 0.7]}
    channels = read_c3d(tmp_path, {"ANALOG": analog}, processor=processor, stored=stored).channels
    theirs = ezc3d.c3d(str(tmp_path / "a"))["data"]["analogs"][0]
    np.testing.assert_allclose([c.samples / 1000 for c in channels], theirs, rtol=1e-6)


@pytest.mark.parametrize("stated", [{"FORMAT": "UNSIGNED"}, {}])
def test_unsigned_samples_do_not_wrap(tmp_path, stated):
    analog = ANALOG | {"OFFSET": [32768, 32768]} | stated
    channel = read_c3d(tmp_path, {"ANALOG": analog}, COUNTS + 32768, stored="i2").channels[0]
    np.testing.assert_array_equal(channel.samples, COUNTS[0] * 1000)


def test_channel_without_a_scale_has_no_unit(tmp_path):
    assert [c.unit for c in read_c3d(tmp_path, {"ANALOG": ANALOG | {"SCALE": [1.0]}}).channels] == ["µV", None]


def test_force_plates_are_not_emg_and_descriptions_name_muscles(tmp_path):
    analog = {"LABELS": ["A1", "A2"], "UNITS": ["V", "V"], "DESCRIPTIONS": ["", "Left soleus"]}
    channels = read_c3d(tmp_path, {"ANALOG": analog, "FORCE_PLATFORM": {"USED": 1, "CHANNEL": [[1]]}}).channels
    assert [(c.kind, c.muscle, c.side) for c in channels] == [("other", None, None), ("emg", "soleus", "left")]


def test_events_keep_their_minutes_and_count_from_the_first_stored_frame(tmp_path):
    event = {
        "USED": 3,
        "LABELS": ["Foot Strike", "RTO", "LHS"],
        "CONTEXTS": ["Left", "", ""],
        "TIMES": [[1.0, 0.5], [0.0, 61.25], [0.0, 0.5]],
    }
    recording = read_c3d(tmp_path, {"EVENT": event}, first_frame=6001)
    found = [(e.time_s, e.kind, e.side) for e in recording.events]
    assert found == [(0.5, "heel_strike", "left"), (1.25, "toe_off", "right")]
    assert "1 of 3" in recording.warnings[0]


@pytest.mark.parametrize("processor", PROCESSORS)
def test_header_events_are_read(tmp_path, processor):
    events = read_c3d(tmp_path, {}, header_events=[(0.5, "RHS")], processor=processor).events
    assert [(e.time_s, e.kind, e.side) for e in events] == [(0.5, "heel_strike", "right")]


def test_capture_longer_than_the_header_can_count_is_read_whole(tmp_path):
    trial = {"ACTUAL_START_FIELD": [1, 0], "ACTUAL_END_FIELD": [70_000 - 65_536, 1]}
    assert read_c3d(tmp_path, {"TRIAL": trial}, np.tile(COUNTS, 350)).channels[0].duration_s == 700


def test_cut_off_capture_is_refused(tmp_path):
    path = write_c3d(tmp_path / "a", COUNTS, {"ANALOG": ANALOG})
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(InputError, match="199 of its 200 frames"):
        read(path)
