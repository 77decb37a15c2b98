import numpy as np
import pytest

from analysis.errors import InputError
from tests.analysis.io.samples import rows
from tests.analysis.io.texts import CLEAN, NOISE


@pytest.mark.parametrize("title", ["", "Patient: Hildegard", "Hildegard Beispiel"])
def test_headerless_column_is_emg_with_a_warning_and_needs_a_rate(load, title):
    recording = load(title + "\n0,5\n-0,25\n1,75\n")
    assert [(c.name, c.kind, list(c.samples)) for c in recording.channels] == [("Channel 1", "emg", [0.5, -0.25, 1.75])]
    assert recording.needs == ("rate", "unit")
    assert "Taken as EMG" in recording.warnings[0]


def test_channels_with_one_label_are_all_kept(load):
    assert [c.samples[0] for c in load(CLEAN.replace("SOL", "TA")).channels] == [1.5, -2]


def test_first_row_that_starts_with_text_is_not_lost_in_silence(load):
    recording = load("error,1.5\n" + rows(NOISE, -NOISE))
    assert [c.name for c in recording.channels] == ["Channel 1", "Channel 2"]
    assert any("left out" in warning for warning in recording.warnings)


@pytest.mark.parametrize("title", ["Smith, John", "SMITH,JOHN", "Smith, John, 1950"])
def test_name_above_headerless_columns_does_not_name_the_channels(load, title):
    recording = load(title + "\n" + rows(*[NOISE] * (title.count(",") + 1)))
    assert "smith" not in str([c.name for c in recording.channels] + list(recording.warnings)).lower()


@pytest.mark.parametrize(("title", "keys"), [("channel", ("1", "2")), ("site", ("TA", "SOL", "GM"))])
def test_channels_that_take_turns_in_one_column_are_not_read_as_one_signal(load, title, keys):
    lines = (f"{row // len(keys) / 1000},{keys[row % len(keys)]},{value}\n" for row, value in enumerate(NOISE))
    with pytest.raises(InputError, match="in turn"):
        load(f"time,{title},EMG\n" + "".join(lines))


@pytest.mark.parametrize(
    "header",
    [
        "TA,SOL\n2000,2000\n",
        "CHANNEL_NAMES,TA,SOL\nCHANNEL_GAIN,1,1\n\n",
        "Labels,TA,SOL\n",
    ],
    ids=["counts of samples", "keyed rows", "keyed names"],
)
def test_rows_about_the_channels_are_neither_samples_nor_shifted_names(load, header):
    channels = load(header + rows(NOISE, -NOISE)).channels
    assert [(c.name, list(c.samples)) for c in channels] == [("TA", list(NOISE)), ("SOL", list(-NOISE))]


def test_rows_of_settings_above_the_names_are_passed_over(load):
    assert [len(c.samples) for c in load("Gain,1.0,1.0\nOffset,0.0,0.0\n" + CLEAN).channels] == [4, 4]


def test_delsys_label_line_is_found_for_a_title_with_a_unit(load):
    label = "Label: TA: EMG 1 Sampling frequency: 1e3 Number of points: 9000 X start: 0 Unit: V Domain Unit: s\n"
    assert "fewer samples" in load(label + "X [s],TA: EMG 1 [V]\n" + rows(np.arange(2000) / 1000, NOISE)).warnings[0]


def test_statistics_below_the_samples_are_no_samples(load):
    recording = load(CLEAN + "\nMean,55,66\nStd dev,7,8\n")
    assert list(recording.channels[0].samples) == [1.5, 2.5, -3.5, 4.5]
    assert recording.warnings == ("The rows of statistics below the samples are left out.",)


@pytest.mark.parametrize(
    "header",
    [
        "Labels,Time,TA,SOL\nTime (ms),TA (mV),SOL (mV)\n",
        "Labels,rest,walk,turn\nTime (ms),TA (mV),SOL (mV)\n",
        "Labels,rest,walk,turn\nTime (ms),TA (mV),SOL (mV),note\n",
        "Channels,Time,TA,SOL\nms,mV,mV\n",
        "Channels,Time,TA,SOL\nUnits,ms,mV,mV\nType,clock,EMG,EMG\n",
    ],
)
def test_list_of_labels_displaces_neither_the_header_nor_the_units(load, header):
    channels = load(header + rows(np.arange(2000) / 20, NOISE, NOISE)).channels[:2]
    assert [(c.muscle, c.rate_hz) for c in channels] == [("tibialis_anterior", 20_000), ("soleus", 20_000)]
    np.testing.assert_allclose([c.samples for c in channels], [NOISE * 1000] * 2)


@pytest.mark.parametrize("names", ["", "TA,SOL\n"])
def test_list_of_labels_keeps_the_rows_of_units_and_rates(load, names):
    channels = load(f"Channels,TA,SOL\n{names}uV,uV\n1000Hz,1000Hz\n" + rows(NOISE, NOISE)).channels
    assert [(c.name, c.unit, c.rate_hz) for c in channels] == [("TA", "µV", 1000), ("SOL", "µV", 1000)]


@pytest.mark.parametrize(
    ("header", "row", "flags"),
    [("time,TA,flag", "{0},{1},{2}", ("old", "new")), ("# fs=1000\nTA,flag", "{1},{2}", (True, False))],
    ids=["time rises", "boolean"],
)
def test_alternating_flag_is_no_list_of_channels(load, header, row, flags):
    lines = (row.format(i / 1000, v, flags[i % 2]) + "\n" for i, v in enumerate(NOISE))
    (channel,) = load(f"{header}\n" + "".join(lines)).channels
    assert (channel.rate_hz, list(channel.samples)) == (1000, list(NOISE))


def test_column_headed_channel_is_refused_even_if_each_row_has_its_own_time(load):
    with pytest.raises(InputError, match="in turn"):
        load("time,channel,EMG\n" + "".join(f"{i / 2000},{i % 2},{v}\n" for i, v in enumerate(NOISE)))
