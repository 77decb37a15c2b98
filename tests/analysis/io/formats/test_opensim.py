import pytest

from tests.analysis.io.formats.samples_vendors2 import TIMES, WAVE, kinds, opensim, read_text, rows


def test_muscles_are_emg_without_a_unit_and_mechanics_are_not(tmp_path):
    recording = read_text(tmp_path, opensim(("TA_r", "XY_l", "hip_flexion_r", "ground_force_vx", "pelvis_tx")))
    assert kinds(recording) == ["emg", "emg", "other", "other", "other"]
    assert (recording.needs, recording.channels[0].rate_hz) == (("unit",), 1000)


@pytest.mark.parametrize("title", ["Static Optimization", "ModelForces", "controls"])
def test_results_of_a_model_are_no_emg(tmp_path, title):
    recording = read_text(tmp_path, opensim(("soleus_r", "tib_ant_r"), title=title))
    assert kinds(recording) == ["other", "other"]
    assert "not measured EMG" in recording.warnings[0]


def test_columns_are_found_by_title_even_if_spaces_part_the_titles(tmp_path):
    (channel,) = read_text(tmp_path, "endheader\nTA_r  time\n" + rows(WAVE, TIMES)).channels
    assert (channel.name, channel.rate_hz) == ("TA_r", 1000)
