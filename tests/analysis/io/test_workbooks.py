import zipfile
from datetime import date, datetime, time

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read, read_manifest
from analysis.io.lists.doses import read_doses
from tests.analysis.io.samples import MILLIVOLTS, PATIENT, save_workbook

TABLE = [["Time (s)", "TA (V)"], *([row / 1000, value * 1e-8] for row, value in enumerate(MILLIVOLTS[0, :50]))]


def test_small_numbers_keep_their_digits_and_the_longest_visible_sheet_is_read(tmp_path):
    sheets = {"Notes": [["Walk"]], PATIENT: TABLE, "Short": TABLE[:9], "hidden": TABLE + TABLE}
    recording = read(save_workbook(tmp_path / "a", sheets))
    np.testing.assert_allclose(recording.channels[0].samples, MILLIVOLTS[0, :50] * 1e-2, rtol=1e-12)
    (warning,) = recording.warnings
    assert "2 sheets hold numbers, and only the longest, sheet 2," in warning


def test_clock_cells_give_the_rate(tmp_path):
    rows = [["Time", "TA (mV)"], *([time(10, 59, 7, 4000 * row), MILLIVOLTS[0, row]] for row in range(100))]
    assert read(save_workbook(tmp_path / "a", {"A": rows})).channels[0].rate_hz == 250


def test_formula_is_not_evaluated(tmp_path):
    rows = [*TABLE[:20], [TABLE[20][0], "=1+1"], *TABLE[21:]]
    samples = read(save_workbook(tmp_path / "a", {"A": rows})).channels[0].samples
    assert list(np.flatnonzero(np.isnan(samples))) == [19]


def test_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(tmp_path):
    rows = [*TABLE, *[[]] * 5000, {"XFD": 1}]
    with pytest.raises(InputError, match="stray cells"):
        read(save_workbook(tmp_path / "a", {"A": rows}))


def test_damaged_workbook_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a", "w") as archive:
        archive.writestr("[Content_Types].xml", "")
        archive.writestr("xl/workbook.xml", "<")
    with pytest.raises(InputError, match="damaged"):
        read(tmp_path / "a")


def test_manifest_is_found_on_any_sheet_with_its_row_numbers(tmp_path):
    header = [None, "File", "Subject", "Group", "Task", "Recorded at", "Site"]
    rows = [[], ["Study"], header, [None, "a.edf", "007", "PD", "rest", datetime.fromisoformat("2025-03-04 14:30"), 12]]
    (row,) = read_manifest(save_workbook(tmp_path / "m", {"Notes": [["Hello"]], "List": rows}))
    assert (row.line, row.subject, row.site, row.recorded_at) == (
        4,
        "007",
        "12",
        datetime.fromisoformat("2025-03-04 14:30"),
    )


def test_date_and_time_cells_make_one_moment(tmp_path):
    rows = [["Subject", "Date", "Time", "Drug", "Dose"], ["S1", date(2025, 3, 4), time(8, 15), "Pramipexole", 0.125]]
    (dose,) = read_doses(save_workbook(tmp_path / "d", {"A": rows}))
    assert (dose.taken_at, dose.amount_mg) == (datetime.fromisoformat("2025-03-04 08:15"), 0.125)
