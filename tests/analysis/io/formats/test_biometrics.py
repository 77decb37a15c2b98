import numpy as np
import pytest

from tests.analysis.io.formats.samples_vendors2 import (
    WAVE,
    N,
    biometrics,
    read_text,
)


def test_goniometer_and_digital_inputs_are_no_emg_and_the_stated_rate_holds_for_all(tmp_path):
    recording = read_text(tmp_path, biometrics())
    assert [(c.kind, c.rate_hz) for c in recording.channels] == [("emg", 1000), ("other", 1000), ("other", 1000)]
    np.testing.assert_allclose(recording.channels[0].samples, WAVE * 1000)


def test_rate_is_asked_for_where_none_is_stated(tmp_path):
    assert read_text(tmp_path, biometrics(angle_note="")).needs == ("rate",)


@pytest.mark.parametrize("n_emg", [110, 30])
def test_channels_keep_their_own_lengths(tmp_path, n_emg):
    assert [len(c.samples) for c in read_text(tmp_path, biometrics(n_emg=n_emg)).channels] == [n_emg, N, N]
