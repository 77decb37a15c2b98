"""Trigno Discover, Noraxon, Vicon and MegaWin text."""

from itertools import permutations

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats import samples_vendors1 as samples
from tests.analysis.io.formats.samples_vendors1 import SIGNAL, SLOW, TEXTS, TIMES, discover, text_file


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("key", TEXTS)
def test_each_export_gives_the_left_tibialis_in_microvolts(tmp_path, key, encoding):
    recording = read(text_file(tmp_path, TEXTS[key], encoding))
    emg = next(channel for channel in recording.channels if channel.kind == "emg")
    assert (recording.format, recording.warnings) == (key.split("/")[0], ())
    assert (emg.muscle, emg.side, emg.rate_hz, emg.unit) == ("tibialis_anterior", "left", 1000, "µV")
    np.testing.assert_allclose(emg.samples, SIGNAL)


def test_discover_1_4_gets_its_exact_rates_and_is_asked_for_the_unit(tmp_path):
    recording = read(text_file(tmp_path, discover("EMG 1 (1259Hz), ACC X (148Hz), ", "", SIGNAL, SLOW)))
    assert [(c.rate_hz, len(c.samples)) for c in recording.channels] == [(1259.2593, 200), (148.1481, 20)]
    assert recording.needs == ("unit",)


def test_discover_takes_only_muscle_signals_for_emg(tmp_path):
    signals, rates = "EMG 1 (mV), Orientation W (), EMG 1 (mV), Tidal Vol. (L)", "1000 Hz, 100 Hz, 1000 Hz, -1 Hz"
    text = discover(signals, rates, SIGNAL, SLOW, SIGNAL, SLOW, sensors="L TA (1), , EKG 2 (2), VO2 Master (0)")
    assert [c.kind for c in read(text_file(tmp_path, text)).channels] == ["emg", "other", "other", "other"]


def test_discover_keeps_a_gap_in_its_times(tmp_path):
    kept = np.r_[:100, 110:200]
    text = discover("EMG 1 Time Series (s), EMG 1 (mV)", ", 1000 Hz", TIMES[kept], SIGNAL[kept])
    assert np.flatnonzero(np.isnan(read(text_file(tmp_path, text)).channels[0].samples)).tolist() == [*range(100, 110)]


def test_noraxon_marker_is_an_event_without_its_free_text(tmp_path):
    recording = read(text_file(tmp_path, samples.noraxon()))
    assert [(event.time_s, event.label) for event in recording.events] == [(0.15, "Marker")]
    assert len(recording.channels) == 1


def test_noraxon_file_shorter_than_its_count_is_flagged(tmp_path):
    assert "fewer samples" in read(text_file(tmp_path, samples.noraxon(count=900))).warnings[0]


def test_noraxon_header_values_never_stand_in_for_missing_names(tmp_path):
    lines = samples.noraxon().split("\n")
    with pytest.raises(InputError, match="lacks channel names"):
        read(text_file(tmp_path, "\n".join(lines[:3] + lines[4:])))


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_vicon_events_count_from_the_first_frame_in_any_order_of_sections(tmp_path, order):
    sections = [samples.VICON_EVENTS, samples.vicon_devices(), samples.VICON_MARKERS]
    recording = read(text_file(tmp_path, "".join(sections[i] for i in order)))
    assert [(c.name, c.kind, len(c.samples)) for c in recording.channels] == [
        ("Fz", "other", 200),
        ("L TA", "emg", 200),
    ]
    assert [(e.kind, e.side, e.time_s) for e in recording.events] == [("heel_strike", "left", 0.05)]


def test_vicon_missing_frame_stays_a_gap(tmp_path):
    recording = read(text_file(tmp_path, samples.vicon_devices(np.r_[:50, 60:200])))
    assert np.flatnonzero(np.isnan(recording.channels[1].samples)).tolist() == [*range(50, 60)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (samples.VICON_MARKERS, "without a Devices section"),
        (samples.vicon_devices(np.r_[:100, :100]), "run backwards"),
        (samples.MEGAWIN.replace("Soleus muscle\n", ""), "but holds 2"),
        (samples.MEGAWIN.partition("[DATA]")[0], "cut off"),
    ],
    ids=["markers only", "joined trials", "name missing", "no data"],
)
def test_incomplete_or_joined_export_is_refused_with_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text_file(tmp_path, text))


def test_megawin_markers_count_from_the_first_sample(tmp_path):
    assert [event.time_s for event in read(text_file(tmp_path, samples.MEGAWIN)).events] == [pytest.approx(0.05)]


def test_rate_that_a_spreadsheet_grouped_is_not_taken_for_one_hertz(tmp_path):
    text = samples.vicon_devices().replace("Devices\n1000", 'Devices\n"1,000"')
    assert read(text_file(tmp_path, text)).channels[1].rate_hz == 1000


def test_noraxon_units_may_have_a_row_of_their_own(tmp_path):
    text = samples.noraxon().replace(' (uV)"\n', '"\ns;;;mV\n')
    np.testing.assert_allclose(read(text_file(tmp_path, text)).channels[0].samples, SIGNAL * 1000)


def test_noraxon_slower_signal_on_every_fifth_row_has_its_own_rate(tmp_path):
    slow = ["" if row % 5 else value for row, value in enumerate(SIGNAL)]
    header = "Frequency\t1000\n\nTime,s\tLT TIB.ANT.,uV\tLT Foot Ax,mG\tMarkerNames\n"
    recording = read(text_file(tmp_path, header + samples.table(TIMES, SIGNAL, slow, delimiter="\t")))
    assert [(c.kind, c.rate_hz, len(c.samples)) for c in recording.channels] == [("emg", 1000, 200), ("acc", 200, 40)]
