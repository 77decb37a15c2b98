import numpy as np
import pytest

from tests.analysis.io.formats.samples_vendors2 import (
    COUNTS,
    PATIENT,
    ROWS,
    WAVE,
    read_text,
    rows,
    shimmer,
)


def test_calibrated_column_stands_for_its_raw_twin_and_names_lose_the_device(tmp_path):
    recording = read_text(tmp_path, shimmer())
    (emg,) = (channel for channel in recording.channels if channel.kind != "other")
    assert (emg.name, emg.rate_hz) == ("EMG_CH1_24BIT", pytest.approx(512, rel=1e-4))
    np.testing.assert_allclose(emg.samples, WAVE * 1000)


def test_export_without_emg_says_so(tmp_path):
    recording = read_text(tmp_path, shimmer("ECG_LL-RA_24BIT"))
    assert recording.needs == ("channels",)
    assert "holds no EMG" in recording.warnings[0]


def test_older_export_with_a_wrapping_tick_counter_is_read(tmp_path):
    header = rows(
        (PATIENT, "Timestamp", "RAW", "no units"),
        (PATIENT, "EMG CH1", "RAW", "no units"),
        (PATIENT, "Low Noise Accelerometer X", "CAL", "m/(sec^2)*"),
    )
    recording = read_text(tmp_path, header + rows((64_000 + 32 * ROWS) % 65_536, COUNTS, WAVE))
    assert [(c.kind, c.unit, c.rate_hz) for c in recording.channels] == [("emg", None, 1024), ("acc", "m/s²", 1024)]
