import numpy as np
import pytest

from analysis.errors import InputError
from tests.analysis.io.samples import rows
from tests.analysis.io.texts import CLEAN, NOISE


def test_bad_cell_and_empty_column_do_not_sink_the_file(load):
    recording = load("t,TA,TA,SOL\n0.00,1.5,1,\n0.01,oops,2,\n0.02,2.5,1,\n0.03,0.5,0,\n")
    assert [c.kind for c in recording.channels] == ["emg", "emg", "other"]
    np.testing.assert_array_equal(recording.channels[0].samples, [1.5, np.nan, 2.5, 0.5])
    assert len(recording.warnings) == 2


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
