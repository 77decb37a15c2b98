import io
import tempfile

import edfio
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from analysis.simulation import simulate, write_edf
from analysis.tasks import Task


def recorded(task=Task.WALK_10M, duration_s=5, **more):
    return simulate(group="pd", task=task, seed=1, duration_s=duration_s, **more).recording


def written(recording):
    file = io.BytesIO()
    write_edf(recording, file)
    return file.getvalue()


@pytest.mark.parametrize(("task", "duration_s"), [(Task.WALK_10M, 5), (Task.FREE_WALK, 2.5), (Task.REST, 0.3)])
def test_every_sample_is_read_back_unclipped(task, duration_s):
    recording = recorded(task, duration_s)
    for channel, stored in zip(recording.channels, edfio.read_edf(written(recording)).signals, strict=True):
        assert (stored.label, stored.sampling_frequency) == (channel.name, channel.rate_hz)
        assert stored.physical_dimension == {"emg": "uV", "acc": "m/s^2", "gyro": "deg/s"}[channel.kind]
        np.testing.assert_allclose(stored.data, channel.samples, atol=stored.physical_max / 32_000)
        assert np.abs(stored.data).max() < 0.9 * stored.physical_max


def test_file_says_it_is_simulated_and_keeps_the_true_steps_to_itself():
    edf = edfio.read_edf(written(recorded()))
    assert (edf.reserved, edf.recording.equipment_code, edf.annotations) == ("EDF+C", "emgweb-simulator", ())


def test_path_and_any_binary_file_get_the_same_bytes(tmp_path):
    write_edf(recorded(), tmp_path / "walk.edf")
    with tempfile.TemporaryFile() as file:
        write_edf(recorded(), file)
        file.seek(0)
        assert file.read() == (tmp_path / "walk.edf").read_bytes() == written(recorded())


def test_end_that_fills_no_record_is_dropped_not_padded():
    assert edfio.read_edf(written(recorded(Task.FREE_WALK, 3.3))).duration == 3


def test_rate_that_fits_no_record_is_refused():
    with pytest.raises(InputError, match="whole number of Hz"):
        written(recorded(rate_hz=1000.123))


def test_gap_is_refused():
    recording = recorded()
    recording.channels[0].samples[5] = np.nan
    with pytest.raises(InputError, match="L TA has gaps"):
        written(recording)


@pytest.mark.parametrize("task", Task)
def test_reader_recognises_every_channel_and_that_it_is_simulated(task, tmp_path):
    def identities(recording):
        return [(c.name, c.kind, c.unit, c.rate_hz, c.side, c.muscle, c.placement, c.axis) for c in recording.channels]

    recording = recorded(task, 1)
    write_edf(recording, tmp_path / "simulated.edf")
    back = read(tmp_path / "simulated.edf")
    assert back.simulated
    assert identities(back) == identities(recording)
