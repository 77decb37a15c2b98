import pytest

from tests.analysis.io.formats.samples_vendors2 import kinds, opensim, read_text


def test_muscles_are_emg_without_a_unit_and_mechanics_are_not(tmp_path):
    recording = read_text(tmp_path, opensim(("TA_r", "XY_l", "hip_flexion_r", "ground_force_vx", "pelvis_tx")))
    assert kinds(recording) == ["emg", "emg", "other", "other", "other"]
    assert (recording.needs, recording.channels[0].rate_hz) == (("unit",), 1000)


@pytest.mark.parametrize("title", ["Static Optimization", "ModelForces", "controls"])
def test_results_of_a_model_are_no_emg(tmp_path, title):
    recording = read_text(tmp_path, opensim(("soleus_r", "tib_ant_r"), title=title))
    assert kinds(recording) == ["other", "other"]
    assert "not measured EMG" in recording.warnings[0]
