import h5py
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats.samples_vendors2 import (
    COUNTS,
    ROWS,
    WAVE,
    N,
    kinds,
    opensignals,
    plux_device,
    read_text,
    write_opensignals_hdf5,
)


def test_each_device_has_its_own_resolution_and_place(tmp_path):
    devices = [plux_device(position=1, resolution=[16]), plux_device()]
    recording = read_text(tmp_path, opensignals(devices, ROWS, ROWS * 0, COUNTS, ROWS, ROWS * 0, COUNTS * 256))
    assert kinds(recording) == ["emg", "other"] * 2
    for channel in recording.channels[::2]:
        np.testing.assert_allclose(channel.samples, (COUNTS - 128) / 256 * 3000)


def test_hdf5_devices_are_scaled_alike_and_summaries_are_no_channels(tmp_path):
    recording = read(write_opensignals_hdf5(tmp_path))
    assert kinds(recording) == ["emg", "other"] * 2
    for channel in recording.channels[::2]:
        np.testing.assert_allclose(channel.samples, (COUNTS - 128) / 256 * 3000)


def test_other_hdf5_file_is_refused(tmp_path):
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file["data"] = WAVE
    with pytest.raises(InputError, match="not from OpenSignals"):
        read(tmp_path / "a.h5")


def test_bitalino_spans_1_64_millivolts_and_its_counter_shows_lost_samples(tmp_path):
    device = plux_device(("EMGBITREV",), device="bitalino_rev", resolution=[4, 1, 10])
    text = opensignals([device], (ROWS + 3 * (ROWS > 14)) % 16, ROWS * 0, ROWS * 0)
    emg = read_text(tmp_path, text).channels[0]
    assert emg.samples[0] == pytest.approx(-1635.3, abs=0.1)
    assert list(np.flatnonzero(np.isnan(emg.samples))) == [15, 16, 17]


@pytest.mark.parametrize("flag", [{"convertedValues": 1}, {}])
def test_converted_export_is_not_converted_again(tmp_path, flag):
    recording = read_text(tmp_path, opensignals([plux_device(**flag)], ROWS, ROWS * 0, WAVE))
    np.testing.assert_allclose(recording.channels[0].samples, WAVE * 1000)


def test_accelerometer_is_scaled_and_other_sensors_are_no_emg(tmp_path):
    device = plux_device(("XYZ", "XYZ", "XYZ", "GONIO"), resolution=[16] * 4)
    counts = [np.full(N, count) for count in (28_000, 33_000, 38_000, 5)]
    recording = read_text(tmp_path, opensignals([device], ROWS, ROWS * 0, *counts))
    assert kinds(recording) == ["acc"] * 3 + ["other"] * 2
    assert {c.axis: c.samples[0] for c in recording.channels[:3]} == {"x": -9.80665, "y": 0, "z": 9.80665}
    assert any("typical calibration" in warning for warning in recording.warnings)


@pytest.mark.parametrize("device", [plux_device(("RAW",)), plux_device(device="new hub")])
def test_unknown_sensor_or_device_stays_in_counts(tmp_path, device):
    recording = read_text(tmp_path, opensignals([device], ROWS, ROWS * 0, COUNTS))
    assert recording.needs == ("unit",)
    np.testing.assert_array_equal(recording.channels[0].samples, COUNTS)


def test_header_that_does_not_fit_the_columns_is_refused(tmp_path):
    with pytest.raises(InputError, match="3 columns"):
        read_text(tmp_path, opensignals([plux_device()], ROWS, COUNTS))


@pytest.mark.parametrize("counts", [COUNTS - 128, COUNTS * 4], ids=["centred", "more bits than stated"])
def test_counts_outside_the_converters_range_get_no_unit(tmp_path, counts):
    recording = read_text(tmp_path, opensignals([plux_device()], ROWS, ROWS * 0, counts))
    np.testing.assert_array_equal(recording.channels[0].samples, counts)
    assert recording.needs == ("unit",)
