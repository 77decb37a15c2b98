import numpy as np
import pytest

from analysis.errors import InputError
from tests.analysis.io.formats.samples_vendors2 import (
    ROWS,
    TIMES,
    WAVE,
    bts,
    kinds,
    read_text,
    rows,
)


def test_every_emg_track_is_emg_in_the_stated_unit(tmp_path):
    recording = read_text(tmp_path, bts())
    assert (kinds(recording), recording.warnings) == (["emg", "emg"], ())
    np.testing.assert_allclose([c.samples for c in recording.channels], [WAVE * 1000, WAVE * -1000])


def test_marker_tracks_are_no_emg(tmp_path):
    assert read_text(tmp_path, bts(kind="Point 3D tracks", unit="m")).needs == ("channels",)


def test_event_sequences_are_refused(tmp_path):
    with pytest.raises(InputError, match="Export the EMG tracks"):
        read_text(tmp_path, "BTS ASCII format\n\nType:\tEvent sequences\n\nItem\teRHS\n" + rows(ROWS, TIMES))


def test_no_break_spaces_in_the_header_lose_neither_format_nor_unit(tmp_path):
    recording = read_text(tmp_path, bts().replace(" ", "\xa0"))
    assert (recording.format, recording.needs) == ("bts", ())
