import numpy as np
import pytest

from analysis.errors import InputError
from tests.analysis.io.samples import rows
from tests.analysis.io.texts import CLEAN, NOISE


@pytest.mark.parametrize(("rate_hz", "decimals"), [(1925.926, 5), (1925.926, 4), (800, 3), (2000, 3), (148.148, 3)])
def test_rounded_times_give_the_rate_of_the_whole_span_and_no_gaps(load, rate_hz, decimals):
    (channel,) = load("t,EMG\n" + rows((20 + np.arange(2000) / rate_hz).round(decimals), NOISE)).channels
    assert channel.rate_hz == pytest.approx(rate_hz, rel=5e-4)
    assert len(channel.samples) == 2000


@pytest.mark.parametrize("missing", [[700], list(range(700, 900)), list(range(100, 1900, 25))])
@pytest.mark.parametrize(("title", "step"), [("time", 0.001), ("sample", 1)])
def test_dropped_samples_become_nan_with_a_warning(load, missing, title, step):
    kept = np.delete(np.arange(2000), missing)
    recording = load(f"{title},EMG\n" + rows(kept * step, NOISE[kept]), rate_hz=1000)
    assert list(np.flatnonzero(np.isnan(recording.channels[0].samples))) == missing
    assert "gap" in recording.warnings[0]


def test_computer_clock_is_not_sample_time(load):
    stamps = 1.7e9 + np.arange(2000) / 250 + np.random.default_rng(2).uniform(0, 0.003, 2000)
    table = "timestamp,EMG\n" + "".join(f"{stamp:.5f},{value}\n" for stamp, value in zip(stamps, NOISE, strict=True))
    assert "rate" in load(table).needs
    (channel,) = load("# Sampling rate: 0.25 kHz\n" + table).channels
    assert (channel.rate_hz, len(channel.samples)) == (250, 2000)


def test_time_without_a_unit_is_not_guessed_to_be_milliseconds(load):
    recording = load("time,EMG\n" + rows(np.arange(2000) / 2, NOISE))
    assert "rate" in recording.needs
    assert "2000 Hz" in recording.warnings[0]


@pytest.mark.parametrize(("between", "cause"), [("", "backwards"), (CLEAN.splitlines(True)[0], "second header")])
def test_joined_recordings_are_refused(load, between, cause):
    with pytest.raises(InputError, match=cause):
        load(CLEAN + between + CLEAN.partition("\n")[2])


def test_delsys_channels_keep_their_own_rates_and_lengths(load):
    header = 'X[s],"Sensor 1: EMG 1",X[s],"Sensor 1: ACC.X 1"\n'
    emg, acc = load(header + "0,1,0,5\n0.001,2,0.01,6\n0.002,3,,\n0.003,4,,\n").channels
    assert (emg.rate_hz, list(emg.samples), emg.unit) == (1000, [1, 2, 3, 4], None)
    assert (acc.rate_hz, list(acc.samples), acc.kind, acc.axis) == (100, [5, 6], "acc", "x")


@pytest.mark.parametrize("cell", ["", "NaN", "inf", "#DIV/0!", "about 0"])
def test_unusable_first_time_changes_neither_rate_nor_samples(load, cell):
    channel = load(CLEAN.replace("0.000,1.5,-2", f"{cell},1.5,-2.5")).channels[0]
    assert (channel.muscle, channel.rate_hz, list(channel.samples)) == (
        "tibialis_anterior",
        1000,
        [1.5, 2.5, -3.5, 4.5],
    )


def test_slower_signal_on_every_nth_row_has_its_own_rate(load):
    table = "t,EMG,ACC\n" + "".join(f"{i / 1000},{v},{'' if i % 10 else v}\n" for i, v in enumerate(NOISE))
    assert [(c.rate_hz, len(c.samples)) for c in load(table).channels] == [(1000, 2000), (100, 200)]


def test_bogus_time_is_refused_before_its_gap_is_filled(load):
    with pytest.raises(InputError, match="pauses"):
        load("Time (s),EMG\n" + rows([*np.arange(1999) / 1000, 1e12], NOISE))


def test_gaps_count_towards_the_limit_on_samples(load, monkeypatch):
    monkeypatch.setattr("analysis.io.limits.MAX_SAMPLES", 1_000_000)
    with pytest.raises(InputError, match="limit"):
        load("Time (s),TA,SOL\n" + rows([*np.arange(1999) / 1000, 900], NOISE, NOISE))


@pytest.mark.parametrize("missing", [[], [32_768]])
def test_long_table_read_in_pieces_keeps_every_row_and_gap(load, monkeypatch, missing):
    monkeypatch.setattr("analysis.io.text.table._PIECE_BYTES", 100_000)
    kept, values = np.delete(np.arange(40_000), missing), np.tile(NOISE, 20)
    (channel,) = load("Time (s),EMG\n" + rows((kept / 1925.926).round(6), values[kept])).channels
    values[missing] = np.nan
    np.testing.assert_array_equal(channel.samples, values)
    assert channel.rate_hz == pytest.approx(1925.926, rel=1e-6)


@pytest.mark.parametrize(
    ("line", "rate_hz"),
    [
        ("Sample rate: 2 kS/s", 2000),
        ("Sample rate: 2000 S/s", 2000),
        ("Sampling rate: 2000 samples/sec", 2000),
        ("Sample rate: 1 ms", None),
        ("Frequency: 50 Hz notch", None),
        ("Sampled at 2000 Hz, notch filter on", 2000),
        ("Rate: 1000 Hz, Filter: 20-450 Hz", 1000),
        ("Rate: 1000 Hz, Filter: none", 1000),
        ("Frequency: 1000 Hz (unfiltered)", 1000),
        ("Frequency: 20-450 Hz band-pass", None),
        ("Frequency: 20 Hz high-pass and 450 Hz low-pass", None),
        ("Frequency: 130 Hz, stimulation on", None),
        ("Sampling rate: 1000 s-1", 1000),
        ("Sampling rate: 1000 s^-1", 1000),
        ("Sampling rate: 1000 s⁻¹", 1000),
        ("Sampling rate: 1000 S / s", 1000),
        ("Sampling rate: 2 kS / s", 2000),
        ("Sampling rate: 0.001 s", None),
    ],
)
def test_only_a_sampling_rate_is_taken_for_one(load, line, rate_hz):
    assert load(f"{line}\nTA;SOL\n" + "1.5;2.5\n" * 4).channels[0].rate_hz == rate_hz


def test_stated_rate_tells_that_times_without_a_unit_are_milliseconds(load):
    recording = load("Sampling rate: 20000 Hz\ntime,TA\n" + rows(np.arange(2000) / 20, NOISE))
    assert recording.channels[0].rate_hz == 20_000
    assert "milliseconds" in recording.warnings[0]


@pytest.mark.parametrize("missing", ["", "NaN"])
def test_short_column_of_acceleration_does_not_borrow_the_rate_of_the_emg(load, missing):
    recording = load(
        "t,EMG,ACC X\n" + "".join(f"{i / 1000},{v},{v if i < 200 else missing}\n" for i, v in enumerate(NOISE))
    )
    assert [(c.rate_hz, len(c.samples)) for c in recording.channels] == [(1000, 2000), (None, 200)]
    assert "its own rate" in recording.warnings[0]


def test_second_time_column_is_no_channel_and_its_padding_no_dropout(load):
    slow = np.pad([np.arange(200) / 100, NOISE[:200]], ((0, 0), (0, 1800)), constant_values=np.nan)
    recording = load("t1,EMG,t2,ACC X\n" + rows(np.arange(2000) / 1000, NOISE, *slow))
    assert [(c.name, c.rate_hz, len(c.samples)) for c in recording.channels] == [
        ("EMG", 1000, 2000),
        ("ACC X", 100, 200),
    ]


@pytest.mark.parametrize(
    "padding",
    [(np.arange(200, 2000) / 100, 0), (0, 0), (np.nan, np.nan)],
    ids=["times count on", "zeros", "NaN"],
)
def test_delsys_slow_channel_loses_its_padding(load, padding):
    slow = [
        np.append(own, np.broadcast_to(rest, 1800))
        for own, rest in zip((np.arange(200) / 100, NOISE[:200]), padding, strict=True)
    ]
    header = "X [s],R TA: EMG 1 [V],X [s].1,R TA: ACC.X 1 [g]\n"
    recording = load(header + rows(np.arange(2000) / 1000, NOISE, *slow))
    assert [(c.kind, c.rate_hz, len(c.samples)) for c in recording.channels] == [("emg", 1000, 2000), ("acc", 100, 200)]


@pytest.mark.parametrize(
    ("header", "row"),
    [("time emg,EMG,time acc,ACC X", "{0},{1},{2},{3}"), ("EMG,ACC X\n1000Hz,1000Hz", "{1},{3}")],
    ids=["own times", "own rate"],
)
def test_acceleration_that_stopped_early_keeps_a_rate_of_its_own(load, header, row):
    cells = ((i / 1000, v, *((i / 1000, v) if i < 1000 else ("", ""))) for i, v in enumerate(NOISE))
    recording = load(f"{header}\n" + "".join(row.format(*each) + "\n" for each in cells))
    assert ([c.rate_hz for c in recording.channels], recording.warnings) == ([1000, 1000], ())
