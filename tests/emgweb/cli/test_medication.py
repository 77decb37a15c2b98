import json

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read_manifest
from emgweb.cli import main, manifests

HEADER = "file,subject,group,task,medication_state,session,recorded_at,site"
ROWS = [f"{subject}-{state}.csv,{subject},pd,rest,{state},,," for subject in "ab" for state in ("off", "on")]


@pytest.fixture
def manifest(tmp_path):
    rng, times_s = np.random.default_rng(0), np.arange(1200) / 100
    for name, size in {"a-off": 2, "a-on": 0.2, "b-off": 1, "b-on": 0.05, "extra": 0.5}.items():
        table = np.column_stack([times_s, size * np.sin(2 * np.pi * 5 * times_s) + rng.normal(0, 0.05, 1200)])
        header = f"Time (s),{'Left' if name[0] == 'a' else 'Right'} finger ACC (m/s^2)"
        np.savetxt(tmp_path / f"{name}.csv", table, "%.4f", ",", header=header, comments="")
    (tmp_path / "bare.csv").write_text("TA\n" + "1\n-2\n3\n" * 20)

    def write(*rows):
        (tmp_path / "visits.csv").write_text("\n".join([HEADER, *rows]))
        return tmp_path / "visits.csv"

    return write


@pytest.fixture
def medication(monkeypatch, capsys):
    def run(path, *options):
        monkeypatch.setattr("sys.argv", ["emgweb", "medication", str(path), *options])
        main()
        printed = capsys.readouterr()
        assert printed.err == ""
        return printed.out

    return run


def test_json_gives_each_visit_its_index_and_names_the_features(medication, manifest):
    report = json.loads(medication(manifest(*ROWS, "absent.csv,a,pd,walk_10m,,,,"), "--json"))

    assert [subject["subject"] for subject in report["subjects"]] == ["a", "b"]
    for off, on in (subject["sessions"] for subject in report["subjects"]):
        assert (off["medication_state"], on["medication_state"]) == ("off", "on")
        assert on["index"] < off["index"]
    assert [feature["name"] for feature in report["features"]] == ["acceleration_rms", "acceleration_sample_entropy"]
    assert "other_tasks" in [warning["code"] for warning in report["warnings"]]


def test_table_says_why_a_visit_has_no_index(medication, manifest):
    lines = medication(manifest(*ROWS, "extra.csv,c,pd,elbow_hold,off,,,")).splitlines()

    (line,) = (line for line in lines if line.startswith("  c "))
    assert "no recording of the index's task, Rest" in line
    assert any("Acceleration RMS, finger (logarithm)" in line for line in lines)


def test_rows_without_a_session_are_told_apart_by_day_and_state(medication, manifest):
    rows = [row.replace(",,,", ",,03/04/2025 10:00,") for row in ROWS]
    report = json.loads(medication(manifest(*rows), "--json", "--date-order", "day-first"))

    assert [visit["session"] for visit in report["subjects"][0]["sessions"]] == ["2025-04-03 off", "2025-04-03 on"]


def test_code_that_two_sites_use_is_two_subjects(manifest):
    rows = read_manifest(manifest("1.csv,a,pd,rest,,,,North", "2.csv,a,pd,rest,,,,South", "3.csv,b,pd,rest,,,,South"))

    assert [subject for subject, _ in manifests.visits_of(rows)] == ["a (North)", "a (South)", "b"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("absent.csv,c,pd,rest,on,,,", "no file"),
        ("bare.csv,c,pd,rest,on,,,", "sampling rate"),
        ("a-on.csv,c,pd,rest,on,,,", "already on line 3"),
        ("extra.csv,a,pd,rest,on,off,,", "earlier row of this visit"),
        ("extra.csv,c,pd,rest,maybe,,,", "maybe"),
    ],
)
def test_bad_row_is_named_by_its_line(medication, manifest, capsys, row, cause):
    with pytest.raises(SystemExit, match="2"):
        medication(manifest(*ROWS, row))

    (line,) = capsys.readouterr().err.splitlines()
    assert "visits.csv, line 6" in line
    assert cause in line


@pytest.mark.slow
def test_several_processes_give_the_same_cases_and_still_name_a_bad_row(manifest, monkeypatch):
    def analysed(path):
        return [(c.id, c.results.to_json()) for c in manifests.analysed_cases(read_manifest(path), manifest=path)]

    alone = analysed(manifest(*ROWS))
    monkeypatch.setattr(manifests, "ROWS_PER_PROCESS", 2)

    assert analysed(manifest(*ROWS)) == alone
    with pytest.raises(InputError, match=r"line 6: bare\.csv"):
        analysed(manifest(*ROWS, "bare.csv,c,pd,rest,on,,,"))


def test_rows_that_nothing_tells_apart_are_not_averaged(medication, manifest, capsys):
    with pytest.raises(SystemExit, match="2"):
        medication(manifest(*(f"{who}-{state}.csv,{who},pd,rest,,,," for who in "ab" for state in ("off", "on"))))
    assert "does not tell a subject's visits apart" in capsys.readouterr().err
