import io
from datetime import date, timedelta
from zipfile import ZipFile

import polars as pl
import pytest

from emgweb.base.csv_cells import inert
from emgweb.exports import writers
from emgweb.exports.columns import TABLES
from emgweb.recordings.stored import results_of
from emgweb.scoring.models import Score
from emgweb.studies.models import Session, Subject
from tests.clinic import NOON, add_active_model, add_cohort, add_recording, make_clinic, run_jobs
from tests.emgweb.exports.archives import exported, files_of, table

pytestmark = pytest.mark.django_db


def frames(files, format, name):
    if format == "xlsx":
        sheets = pl.read_excel(io.BytesIO(files["tables.xlsx"]), sheet_id=0, raise_if_empty=False)
        return [sheet for title, sheet in sheets.items() if title.rstrip("_0123456789") == name]
    return [{"csv": pl.read_csv, "parquet": pl.read_parquet}[format](io.BytesIO(files[f"{name}.{format}"]))]


def test_text_that_would_run_gets_an_apostrophe_and_numbers_do_not():
    assert [inert(each) for each in ("=1", "+1", "-1", "@a", "\ta", "\ra", "a=1", -1.5, None)] == [
        *("'=1", "'+1", "'-1", "'@a", "'\ta", "'\ra", "a=1", -1.5, None)
    ]


@pytest.mark.parametrize("format", ["csv", "xlsx", "parquet"])
def test_every_feature_is_exported_with_its_value_or_reason(format, monkeypatch):
    monkeypatch.setattr(writers, "SHEET_ROWS", 20)
    monkeypatch.setattr(writers, "BATCH_ROWS", 7)
    clinic = make_clinic()
    make_clinic("Other")
    clinic.a.subject.code = "=1+1"
    clinic.a.subject.save()
    recording = add_recording(clinic.a.session, started_at=NOON + timedelta(minutes=90))
    run_jobs()
    recording.refresh_from_db()

    files = files_of(exported(clinic.study, format))
    parts = frames(files, format, "features")
    rows = [row for part in parts for row in part.to_dicts()]
    stored = [(s, name) for s in results_of(recording.analysis).sources for name in s.features]
    assert [(row["feature"], row["missing_reason"]) for row in rows] == [(n, s.missing.get(n)) for s, n in stored]
    assert [row["value"] for row in rows] == pytest.approx([s.features[n] for s, n in stored], abs=1e-9)
    code = "'=1+1" if format == "csv" else "=1+1"
    assert {(row["code"], row["hours_since_dose"], row["simulated"]) for row in rows} == {(code, 1.5, True)}
    assert len(frames(files, format, "subjects")[0]) == 2
    times = frames(files, format, "visits")[0]["visit_at"].to_list()
    assert times == ([NOON] * 2 if format == "parquet" else ["2025-03-04T14:00:00+02:00", "2025-03-04T07:00:00-05:00"])
    for name, column, used in (
        ("feature_dictionary", "feature", [row["feature"] for row in rows]),
        ("dictionary", "column", TABLES["features"]),
    ):
        assert set(used) <= {value for part in frames(files, format, name) for value in part[column]}
    if format == "xlsx":
        assert len(parts) > 1
        assert max(map(len, parts)) == 19
        with ZipFile(io.BytesIO(files["tables.xlsx"])) as book:
            assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_scores_name_their_model_and_say_that_they_are_out_of_fold_and_simulated():
    clinic = make_clinic()
    add_cohort(clinic)
    add_active_model(clinic)
    rows = table(files_of(exported(clinic.study, "csv")), "scores.csv")
    assert sorted(row["level"] for row in rows) == ["recording"] * 12 + ["visit"] * 12
    stored = Score.objects.exclude(probability=None).values_list("session__subject__code", "probability")
    given = [row for row in rows if row["probability"]]
    assert sorted((row["code"], float(row["probability"])) for row in given) == sorted(stored)
    marks = ("out_of_fold", "simulated", "model_simulated", "model_active")
    assert {row[mark] for row in given for mark in marks} == {"TRUE"}
    assert {row["model_version"] for row in rows} == {"1"}


def test_deidentified_age_does_not_tell_when_the_year_turned(clinic):
    Subject.objects.update(birth_year=1960)
    Session.objects.all().delete()
    for day in (date(2024, 12, 30), date(2025, 1, 2), date(2026, 1, 2)):
        clinic.a.subject.sessions.create(started_on=day)

    visits = table(files_of(exported(clinic.study, "csv", deidentified=True)), "visits.csv")

    assert [visit["age"] for visit in visits] == ["64", "64", "65"]
