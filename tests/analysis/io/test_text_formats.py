import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from analysis.io.source import Source
from analysis.io.table import read_table, remarks
from tests.analysis.io.samples import rows

CLEAN = "Time (s),TA (µV),SOL (µV)\n0.000,1.5,-2\n0.001,2.5,3\n0.002,-3.5,4.25\n0.003,4.5,5\n"
NOISE = np.random.default_rng(1).normal(size=2000).round(3)


@pytest.fixture
def load(tmp_path):
    def load(content, **options):
        (tmp_path / "a.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read(tmp_path / "a.csv", **options)

    return load


VARIETY = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "cr": CLEAN.replace("\n", "\r"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.strip(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas between commas": CLEAN.replace(",", ", ").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "  "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": "".join('"' + line.replace(",", '","').replace(".", ",") + '"\n' for line in CLEAN.splitlines()),
    "title": 'Walk "A, 2025\nAge,61\n\n' + CLEAN,
    "footer": CLEAN + "End of export\n",
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "unit row": CLEAN.replace("Time (s),TA (µV),SOL (µV)", "Time,TA,SOL\ns,uV,μV"),
    "full-width brackets": CLEAN.replace(" (", "\uff08").replace(")", "\uff09"),
    "commented header": "# " + CLEAN,
    "milliseconds": CLEAN.replace("(s)", "[ms]").replace("0.00", ""),
    "clock": CLEAN.replace("0.00", "10:59:07.00"),
}


@pytest.mark.parametrize("variety", VARIETY)
def test_ordinary_variety_reads_as_the_clean_file(load, variety):
    recording = load(VARIETY[variety])
    assert [(c.muscle, c.unit, c.rate_hz, list(c.samples)) for c in recording.channels] == [
        ("tibialis_anterior", "µV", 1000, [1.5, 2.5, -3.5, 4.5]),
        ("soleus", "µV", 1000, [-2, 3, 4.25, 5]),
    ]
    assert recording.warnings == ()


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


@pytest.mark.parametrize("title", ["", "Patient: Hildegard", "Hildegard Beispiel"])
def test_headerless_column_is_emg_with_a_warning_and_needs_a_rate(load, title):
    recording = load(title + "\n0,5\n-0,25\n1,75\n")
    assert [(c.name, c.kind, list(c.samples)) for c in recording.channels] == [("Channel 1", "emg", [0.5, -0.25, 1.75])]
    assert recording.needs == ("rate", "unit")
    assert "Taken as EMG" in recording.warnings[0]


def test_entered_unit_reaches_only_the_kind_it_fits(load):
    emg, acc = load("EMG,ACC X\n1.0,1.0\n-1.0,2.0\n", unit="g", rate_hz=100).channels
    assert (emg.unit, emg.samples[0], acc.unit, acc.samples[0]) == (None, 1, "m/s²", 9.80665)


def test_bad_cell_and_empty_column_do_not_sink_the_file(load):
    recording = load("t,TA,TA,SOL\n0.00,1.5,1,\n0.01,oops,2,\n0.02,2.5,1,\n0.03,0.5,0,\n")
    assert [c.kind for c in recording.channels] == ["emg", "emg", "other"]
    np.testing.assert_array_equal(recording.channels[0].samples, [1.5, np.nan, 2.5, 0.5])
    assert len(recording.warnings) == 2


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


@pytest.mark.parametrize("below", [-1, 1])
def test_column_with_many_unreadable_cells_is_left_out_whole_and_named(load, below):
    recording = load("TA,Ch2\n" + "".join(f"{value},{f'{value}*' if value < below else value}\n" for value in NOISE))
    assert [channel.kind for channel in recording.channels] == ["emg", "other"]
    assert "Left out for holding no usable samples: Ch2." in recording.warnings


@pytest.mark.parametrize("delimiter", [",", "\t", " "])
@pytest.mark.parametrize("offset", [-3, 0, 2])
def test_numbers_in_brackets_are_negative(load, delimiter, offset):
    values = np.append(-1.5, NOISE[:300] + offset).round(3)
    cells = [f"({-value:.3f})" if value < 0 else f"{value:.3f}" for value in values]
    table = "t,TA,SOL\n" + "".join(f"{row / 1000},{cell},{cell}\n" for row, cell in enumerate(cells))
    recording = load(table.replace(",", delimiter))
    assert [(c.name, list(c.samples)) for c in recording.channels] == [("TA", list(values)), ("SOL", list(values))]
    assert recording.warnings == ()


def test_refusal_of_a_file_without_a_readable_column_names_the_cause(load):
    cells = [f"{-value}-" if value < -1 else value for value in NOISE]
    with pytest.raises(InputError, match="cannot be read as numbers"):
        load("t,TA\n" + "".join(f"{row / 1000},{cell}\n" for row, cell in enumerate(cells)))


def test_brackets_beside_minus_signs_are_not_taken_for_one(load):
    recording = load(CLEAN.replace("2.5", "(2.5)"))
    np.testing.assert_array_equal(recording.channels[0].samples, [1.5, np.nan, -3.5, 4.5])
    assert "cannot be read" in recording.warnings[0]


@pytest.mark.parametrize(("delimiter", "mark"), [("\t", ","), (";", "."), (";", " "), (";", "'")])
@pytest.mark.parametrize(("gain", "offset"), [(500, 0), (300, 1500)])
def test_thousands_mark_among_whole_numbers_is_no_decimal_mark(load, delimiter, mark, gain, offset):
    values = (gain * NOISE + offset).round()
    cells = [f"{value:,.0f}".replace(",", mark) for value in values]
    recording = load(f"TA{delimiter}SOL\n" + "".join(f"{cell}{delimiter}{cell}\n" for cell in cells))
    np.testing.assert_array_equal([channel.samples for channel in recording.channels], [values, values])


def test_thousands_mark_that_one_column_proves_holds_for_the_others(load):
    columns = [(gain * NOISE + offset).round() for gain, offset in ((300, 1200), (100, 2048))]
    recording = load("TA\tSOL\n" + "".join(f"{a:,.0f}\t{b:,.0f}\n" for a, b in zip(*columns, strict=True)))
    np.testing.assert_array_equal([channel.samples for channel in recording.channels], columns)


@pytest.mark.parametrize("form", ["{:g}", "{:.3f}"])
def test_decimals_among_whole_numbers_stay_decimals(load, form):
    values = (100 * NOISE + 500).round() + np.resize([0, 0.125, 0.25], len(NOISE))
    recording = load("TA;SOL\n" + "".join(f"{form.format(value)};1\n" for value in values))
    np.testing.assert_array_equal(recording.channels[0].samples, values)
    assert len(recording.warnings) == (form == "{:.3f}")  # 535.000 could be a whole number too.


@pytest.mark.parametrize(
    ("written", "rate_hz"),
    [
        *((f"1{mark}926 Hz", 1926) for mark in ("", ",", ".", " ", "'")),
        ("1,925.93 Hz", 1925.93),
        ("1.925,93 Hz", 1925.93),
        ("10 000 Hz", 10_000),
        ("10,000 Hz", None),
        ("50.000 Hz", None),
        ("500 100 samples", 500),
        ("1.926 kHz", 1926),
        ("1.926e3", 1926),
        ("74.074 Hz", 74.074),
    ],
)
def test_stated_rate_may_have_a_thousands_mark(load, written, rate_hz):
    recording = load(f"Sampling rate: {written}\nTA;SOL\n" + "1.5;2.5\n" * 4)
    assert recording.channels[0].rate_hz == pytest.approx(rate_hz)


@pytest.mark.parametrize(
    ("unit", "encoding"),
    [*(("µV", page) for page in ("cp437", "cp850", "mac_roman")), *(("μV", p) for p in ("cp932", "cp1253", "big5"))],
)
def test_misjudged_code_page_gives_the_right_scale_or_asks_for_the_unit(load, unit, encoding):
    recording = load(f"t,TA ({unit})\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding))
    assert recording.channels[0].samples[0] == 1.5
    assert (recording.channels[0].unit, recording.needs) in [("µV", ()), (None, ("unit",))]


def test_slower_signal_on_every_nth_row_has_its_own_rate(load):
    table = "t,EMG,ACC\n" + "".join(f"{i / 1000},{v},{'' if i % 10 else v}\n" for i, v in enumerate(NOISE))
    assert [(c.rate_hz, len(c.samples)) for c in load(table).channels] == [(1000, 2000), (100, 200)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("胫骨前肌", "gbk"),
        ("胸大肌", "gbk"),
        ("前脛骨筋", "cp932"),
        ("Πρόσθιος κνημιαίος μυς", "cp1253"),
        ("Передняя большеберцовая мышца", "cp1251"),
    ],
)
def test_names_in_a_legacy_code_page_are_decoded(load, name, encoding):
    assert load(f"t,{name}\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding)).channels[0].name == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Mięsień piszczelowy", "cp1250"), ("Přední holenní", "cp1250"), ("전경골근", "cp949"), ("Sağ baldır", "cp1254")],
)
def test_guessed_code_page_is_reported(load, name, encoding):
    recording = load(f"t,{name} (mV)\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding))
    assert recording.channels[0].name == f"{name} (mV)"
    assert any(f"read as {encoding}" in warning for warning in recording.warnings)


@pytest.mark.parametrize("spelling", [b"uV", b"\xb5V", "µV".encode(), "μV".encode(), b"UV"])
def test_every_spelling_of_microvolts_is_understood(load, spelling):
    first, second = load(b"t,TA (%b),SOL (mv)\n0.00,1.5,1\n0.01,-1,3\n0.02,2,2\n" % spelling).channels
    assert (first.unit, first.samples[0], second.samples[0]) == ("µV", 1.5, 1000)


def test_unknown_unit_is_asked_for(load):
    recording = load(CLEAN.replace("µV", "zorks"))
    assert (recording.needs, recording.channels[0].samples[0]) == (("unit",), 1.5)


def test_channels_with_one_label_are_all_kept(load):
    assert [c.samples[0] for c in load(CLEAN.replace("SOL", "TA")).channels] == [1.5, -2]


@pytest.mark.parametrize("form", ["{:.4f}", "{:.3e}"])
def test_cut_anywhere_in_the_last_row_is_refused_or_reported(load, form):
    lines = [f"{row / 1000:.3f},{form.format(value)},{form.format(-value)}" for row, value in enumerate(NOISE[:40])]
    table = "Time (s),TA (mV),SOL (mV)\n" + "\n".join(lines)
    assert load(table).warnings == ()
    for lost in range(1, len(lines[-1])):
        try:
            outcome = " ".join(load(table[:-lost]).warnings)
        except InputError as error:
            outcome = str(error)
        assert "cut off" in outcome


def test_first_row_that_starts_with_text_is_not_lost_in_silence(load):
    recording = load("error,1.5\n" + rows(NOISE, -NOISE))
    assert [c.name for c in recording.channels] == ["Channel 1", "Channel 2"]
    assert any("left out" in warning for warning in recording.warnings)


@pytest.mark.parametrize("title", ["Smith, John", "SMITH,JOHN", "Smith, John, 1950"])
def test_name_above_headerless_columns_does_not_name_the_channels(load, title):
    recording = load(title + "\n" + rows(*[NOISE] * (title.count(",") + 1)))
    assert "smith" not in str([c.name for c in recording.channels] + list(recording.warnings)).lower()


def test_bogus_time_is_refused_before_its_gap_is_filled(load):
    with pytest.raises(InputError, match="pauses"):
        load("Time (s),EMG\n" + rows([*np.arange(1999) / 1000, 1e12], NOISE))


def test_gaps_count_towards_the_limit_on_samples(load, monkeypatch):
    monkeypatch.setattr("analysis.io.limits.MAX_SAMPLES", 1_000_000)
    with pytest.raises(InputError, match="limit"):
        load("Time (s),TA,SOL\n" + rows([*np.arange(1999) / 1000, 900], NOISE, NOISE))


@pytest.mark.parametrize("missing", [[], [32_768]])
def test_long_table_read_in_pieces_keeps_every_row_and_gap(load, monkeypatch, missing):
    monkeypatch.setattr("analysis.io.table._PIECE_BYTES", 100_000)
    kept, values = np.delete(np.arange(40_000), missing), np.tile(NOISE, 20)
    (channel,) = load("Time (s),EMG\n" + rows((kept / 1925.926).round(6), values[kept])).channels
    values[missing] = np.nan
    np.testing.assert_array_equal(channel.samples, values)
    assert channel.rate_hz == pytest.approx(1925.926, rel=1e-6)


def test_blocks_and_trailing_comments_are_read_apart(tmp_path):
    (tmp_path / "a").write_text("Title\nBlock\n0,1.5\n1,2.5,#* go\n2,3.5\nBlock\n0,7.5\n1,8.5\n")
    first, second = Source.open(tmp_path / "a").blocks("block")
    assert [list(read_table(block).columns[1]) for block in (first, second)] == [[1.5, 2.5, 3.5], [7.5, 8.5]]
    assert remarks(first, after_column=1) == [(1, "#* go")]


@pytest.mark.parametrize("first", ["#DIV/0!,7,3", "5,12x,3", "about 5,7,3"])
def test_garbled_cell_in_a_first_row_of_whole_numbers_is_a_missing_sample(load, first):
    recording = load(f"TA,SOL,GM\n{first}\n" + rows(*[(NOISE * 100).round()] * 3))
    assert [(len(c.samples), c.samples[0]) for c in recording.channels][2] == (2001, 3)
    assert "cannot be read" in recording.warnings[0]


@pytest.mark.parametrize(("delimiter", "mark"), [("\t", ","), (";", ".")])
def test_table_in_which_every_mark_may_be_a_thousands_mark_says_so(load, delimiter, mark):
    cells = [f"{value:,.0f}".replace(",", mark) for value in 2048 + 100 * NOISE]
    recording = load(f"TA{delimiter}SOL\n" + "".join(f"{cell}{delimiter}{cell}\n" for cell in cells))
    np.testing.assert_allclose(recording.channels[0].samples, (2048 + 100 * NOISE).round() / 1000, atol=1e-3)
    assert "1000 times too small" in recording.warnings[0]


@pytest.mark.parametrize(("cell", "first"), [('"{:,.0f}"', 2048), ("{:.0f}e-3", 2.048)])
def test_times_settle_which_mark_is_the_decimal_one(load, cell, first):
    counts = np.append(2048, 2048 + 100 * NOISE)
    recording = load("t,TA\n" + "".join(f"{row / 1000},{cell.format(n)}\n" for row, n in enumerate(counts)))
    assert (recording.channels[0].rate_hz, recording.channels[0].samples[0], recording.warnings) == (1000, first, ())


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


@pytest.mark.parametrize(("title", "keys"), [("channel", ("1", "2")), ("site", ("TA", "SOL", "GM"))])
def test_channels_that_take_turns_in_one_column_are_not_read_as_one_signal(load, title, keys):
    lines = (f"{row // len(keys) / 1000},{keys[row % len(keys)]},{value}\n" for row, value in enumerate(NOISE))
    with pytest.raises(InputError, match="in turn"):
        load(f"time,{title},EMG\n" + "".join(lines))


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
    ("header", "row", "values", "is_doubted"),
    [
        ("GM (uV),TA (uV), SOL (uV)\n", "12,498, 530", [12, 498, 530], False),
        ("TA (uV), SOL (uV)\n", "12,49, 530", [12.49, 530], False),
        ("", "12,498, 530", [12, 498, 530], True),
        ("", "12,4, 53,5", [12.4, 53.5], True),
        ("", "12,04, 530", [12.04, 530], False),
    ],
)
def test_two_kinds_of_comma_are_settled_by_the_header_or_doubted(load, header, row, values, is_doubted):
    recording = load(header + f"{row}\n" * 20)
    assert [c.samples[0] for c in recording.channels] == values
    assert any("decimal commas" in warning for warning in recording.warnings) == is_doubted


@pytest.mark.parametrize(
    ("header", "row"),
    [("time emg,EMG,time acc,ACC X", "{0},{1},{2},{3}"), ("EMG,ACC X\n1000Hz,1000Hz", "{1},{3}")],
    ids=["own times", "own rate"],
)
def test_acceleration_that_stopped_early_keeps_a_rate_of_its_own(load, header, row):
    cells = ((i / 1000, v, *((i / 1000, v) if i < 1000 else ("", ""))) for i, v in enumerate(NOISE))
    recording = load(f"{header}\n" + "".join(row.format(*each) + "\n" for each in cells))
    assert ([c.rate_hz for c in recording.channels], recording.warnings) == ([1000, 1000], ())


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
