import pytest

from analysis.errors import InputError
from analysis.io import read_manifest
from analysis.tasks import Task


@pytest.fixture
def load(tmp_path):
    def load(column, *values, **options):
        lines = [f"file;subject;group;task;{column}", *(f"a.edf;S1;pd;rest;{value}" for value in values)]
        (tmp_path / "m.csv").write_text("\n".join(lines))
        return read_manifest(tmp_path / "m.csv", **options)

    return load


def test_manifest_from_a_spreadsheet_is_read_with_its_line_numbers(tmp_path):
    text = "Study list\r\n\r\nFile;Subject;Group;Task;UPDRS-III;Sex;Medication State;\r\n;;;\r\n"
    (tmp_path / "m.csv").write_bytes((text + "día\\a.edf; 007 ;PD;Walk 10m;12,5;Female;OFF;\r\n").encode("utf-16"))
    (row,) = read_manifest(tmp_path / "m.csv")
    assert (row.line, row.file, row.subject, row.group) == (5, tmp_path / "día/a.edf", "007", "pd")
    assert (row.task, row.updrs_iii, row.sex, row.medication_state, row.age) == (Task.WALK_10M, 12.5, "f", "off", None)


@pytest.mark.parametrize(
    "text", ["2025-03-31 14:30", "2025/3/31T14:30:00", "31.03.25 14:30", "3/31/2025 2:30 PM", "March 31st, 2025, 14:30"]
)
def test_date_spellings_give_one_naive_time(load, text):
    assert load("recorded_at", text)[0].recorded_at.isoformat() == "2025-03-31T14:30:00"


def test_written_offset_is_kept(load):
    assert load("recorded_at", "2025-03-31T14:30+02:00")[0].recorded_at.isoformat() == "2025-03-31T14:30:00+02:00"


def test_ambiguous_date_is_settled_by_the_caller_or_the_column_and_never_guessed(load):
    with pytest.raises(InputError, match=r"line 2.*03/04/2025.*day-first or month-first"):
        load("recorded_at", "03/04/2025")
    assert load("recorded_at", "03/04/2025", day_first=False)[0].recorded_at.month == 3
    assert load("recorded_at", "03/04/2025", "13/04/2025")[0].recorded_at.month == 4


@pytest.mark.parametrize(
    ("column", "value"), [("age", "200"), ("sex", "1"), ("rate", "2,000"), ("unit", "volz"), ("recorded_at", "14:30")]
)
def test_bad_value_is_named_with_its_line(load, column, value):
    with pytest.raises(InputError, match=f"line 3: the {column} '{value}'"):
        load(column, "", value)


def test_code_with_a_broken_character_does_not_become_a_new_code(load):
    with pytest.raises(InputError, match=r"line 2: the site .* cannot be read"):
        load("site", "Z\ufffdrich")


def test_taking_no_medication_is_not_an_unknown_state(load):
    assert [row.medication_state for row in load("medication_state", "None", "unknown", "")] == ["none", None, None]
