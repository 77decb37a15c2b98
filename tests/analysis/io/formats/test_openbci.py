import re

import numpy as np
import pytest

from tests.analysis.io.formats.samples_vendors2 import (
    ROWS,
    TIMES,
    WAVE,
    N,
    kinds,
    openbci,
    read_text,
    rows,
)


@pytest.mark.parametrize("named", [True, False])
def test_both_layouts_take_the_stated_rate_and_not_the_computers_clock(tmp_path, named):
    recording = read_text(tmp_path, openbci(named=named))
    assert kinds(recording) == ["emg"] * 4 + ["acc"] * 3
    assert {(c.rate_hz, len(c.samples)) for c in recording.channels} == {(200, N)}
    assert [(e.label, e.time_s) for e in recording.events] == [("Marker 3", 0.25)] * named
    np.testing.assert_allclose(recording.channels[0].samples, WAVE * 100)


@pytest.mark.parametrize(
    ("index", "lost"),
    [
        ((ROWS + 200) % 256, []),
        ((ROWS + 200 + 2 * (ROWS >= 70)) % 256, [70, 71]),
        ((2 * ROWS + 200 + 2 * (ROWS >= 70)) % 256, [70]),
        (ROWS // 2 + 1 + (ROWS >= 70), [70, 71]),
        (np.where(ROWS == 0, 0, (ROWS + 1) // 2 + 100), []),
    ],
)
def test_sample_index_shows_lost_packets_however_the_board_counts(tmp_path, index, lost):
    samples = read_text(tmp_path, openbci(index)).channels[0].samples
    assert list(np.flatnonzero(np.isnan(samples))) == lost


@pytest.mark.parametrize("axes", [(0, 0, 0), (512, 300, 2)])
def test_auxiliary_columns_without_acceleration_are_no_accelerometer(tmp_path, axes):
    assert "acc" not in kinds(read_text(tmp_path, openbci(named=False, axes=axes)))


def test_brainflow_table_is_read_and_its_rate_asked_for(tmp_path):
    recording = read_text(tmp_path, rows(ROWS, *[WAVE] * 8, *[ROWS * 0] * 13, 1.7e9 + 0.0001 + TIMES, ROWS * 0))
    assert (recording.format, recording.needs, kinds(recording).count("emg")) == ("openbci", ("rate",), 8)


def test_decimal_commas_do_not_split_the_columns(tmp_path):
    channels = read_text(tmp_path, openbci(named=False).replace(".", ",")).channels
    assert [c.kind for c in channels] == ["emg"] * 4 + ["acc"] * 3
    np.testing.assert_allclose(channels[0].samples, WAVE * 100)


def test_unix_time_without_a_name_is_no_eighth_channel(tmp_path):
    text = re.sub(r"11:02:46\.", "1557936889", openbci(named=False))
    assert [c.kind for c in read_text(tmp_path, text).channels] == ["emg"] * 4 + ["acc"] * 3
