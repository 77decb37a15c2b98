import numpy as np

from tests.analysis.io.formats.samples_vendors2 import (
    COUNTS,
    kinds,
    motion_analysis,
    read_text,
)


def test_counts_become_volts_by_each_channels_range_and_force_plates_are_no_emg(tmp_path):
    recording = read_text(tmp_path, motion_analysis())
    assert kinds(recording) == ["other", "emg", "emg"]
    np.testing.assert_allclose(
        [c.samples for c in recording.channels[1:]], [COUNTS * 2.5e6 / 2048, COUNTS * 1e6 / 2048]
    )
    assert "gain" in recording.warnings[0]


def test_bit_depth_is_never_assumed(tmp_path):
    recording = read_text(tmp_path, motion_analysis(depth=""))
    assert recording.needs == ("unit",)
    np.testing.assert_array_equal(recording.channels[1].samples, COUNTS)
