import io
import json
import re
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import edfio
import jsonschema
import pytest
from bidsschematools.schema import load_schema
from bidsschematools.validator import validate_bids

from emgweb.imports.tables import ImportFiles, Options
from emgweb.recordings.models import Recording
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject
from tests.clinic import add_recording, import_now, make_clinic, run_jobs, simulated_edf
from tests.emgweb.exports.archives import exported, files_of, table

pytestmark = pytest.mark.django_db


@pytest.fixture
def clinic():
    clinic = make_clinic()
    add_recording(clinic.a.session, simulated_edf(task="walk_10m", duration_s=8), task="walk_10m")
    held = add_recording(clinic.b.session, channel_map=[{"index": 0, "muscle": "soleus", "side": "left"}])
    held.exclusions = [{"span_s": [0, 0.5], "index": 0}]
    held.analysis.parameters = held.parameters
    held.save()
    held.analysis.save()
    run_jobs()
    return clinic


def test_dataset_follows_the_specification(clinic, tmp_path):
    files, schema = files_of(exported(clinic.study, "bids")), load_schema()
    raw = [name for name in files if not name.startswith(("derivatives/", "sourcedata/"))]
    for name in raw:
        (tmp_path / "set" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "set" / name).write_bytes(files[name])
    checked = validate_bids(str(tmp_path / "set"))
    assert checked["path_tracking"] == []
    assert len(checked["path_listing"]) == len(raw)

    def required(fields):
        return {key for key, rule in fields.items() if (rule if isinstance(rule, str) else rule["level"]) == "required"}

    sidecars = [json.loads(files[name]) for name in raw if name.endswith("_emg.json")]
    assert len(sidecars) == 2
    for sidecar in sidecars:
        for rule in schema.rules.sidecars.emg.values():
            assert {schema.objects.metadata[key].name for key in required(rule.fields)} <= sidecar.keys()
        for key in sidecar.keys() & schema.objects.metadata.keys():
            jsonschema.validate(sidecar[key], schema.objects.metadata[key].to_dict())
    assert required(schema.rules.json.dataset.dataset_description.fields) <= set(
        json.loads(files["dataset_description.json"])
    )

    tabular = {name: rule for group in schema.rules.tabular_data.values() for name, rule in group.items()}
    kinds = {"channels": "EMGChannels", "events": "Events", "scans": "Scans", "sessions": "Sessions"}
    for name in (name for name in raw if name.endswith(".tsv")):
        suffix = re.split(r"[_/]", name)[-1].removesuffix(".tsv")
        rule, rows = tabular[kinds.get(suffix, "Participants")], table(files, name)
        names = {key: schema.objects.columns[key].name for key in rule.columns}
        initial = [names[key] for key in rule.initial_columns]
        assert list(rows[0])[: len(initial)] == initial
        assert {names[key] for key in required(rule.columns)} <= set(rows[0])
        own = json.loads(files.get(name.replace(".tsv", ".json")) or files.get(f"{suffix}.json", "{}"))
        assert set(rows[0]) <= {*names.values(), *own}
        assert all(cell for row in rows for cell in row.values())
        if suffix == "channels":
            assert {row["type"] for row in rows} <= set(schema.objects.columns.type__channels.enum)
            assert len({row["name"] for row in rows}) == len(rows)
        for row in rows:
            assert "acq_time" not in row or re.fullmatch(schema.objects.formats.datetime.pattern, row["acq_time"])


@pytest.mark.parametrize("deidentified", [False, True])
def test_dataset_imports_into_a_new_study_with_the_same_features(clinic, deidentified):
    export = exported(clinic.study, "bids", deidentified=deidentified)
    copy = Study.objects.create(name="Copy")
    import_now(ImportFiles(recordings=Path(export.file.path)), study=copy, by=None, options=Options())
    run_jobs()
    before, after = (
        Recording.objects.filter(session__subject__site__study=study).order_by("task") for study in (clinic.study, copy)
    )
    for one, other in zip(before, after, strict=True):
        assert one.analysis.features
        assert other.analysis.features == pytest.approx(one.analysis.features, rel=1e-3, abs=1e-6)
        assert (other.exclusions, other.analysis.simulated) == (one.exclusions, True)
        assert other.session.subject.doses.get().taken_at == other.session.started_at
        assert (other.session.started_at == one.session.started_at) != deidentified
        assert (other.session.subject.code == one.session.subject.code) != deidentified


@pytest.mark.parametrize("deidentified", [False, True])
def test_visit_with_a_date_alone_keeps_its_place_and_gains_no_time(deidentified):
    clinic = make_clinic()
    clinic.a.subject.sessions.create(started_on=date(2025, 3, 1))
    export = exported(clinic.study, "bids", deidentified=deidentified)
    copy = Study.objects.create(name="Copy")
    import_now(ImportFiles(recordings=Path(export.file.path)), study=copy, by=None, options=Options())

    dated = Session.objects.get(subject__site__study=copy, started_at=None)
    earlier, later = dated.subject.sessions.order_by("created_at")
    assert (earlier, (later.day - dated.day).days) == (dated, 3)
    assert (dated.day == date(2025, 3, 1)) != deidentified


def test_recordings_that_cannot_be_read_are_listed_with_the_reason():
    clinic = make_clinic()
    add_recording(clinic.a.session, simulated_edf()[:-100])
    lost = add_recording(clinic.b.session)
    run_jobs()
    Path(lost.original.path).unlink()
    export = exported(clinic.study, "bids")
    cut, missing = (row["problem"] for row in table(files_of(export), "recordings.csv"))
    assert "No signal file: The file is cut off" in cut
    assert missing == "No signal file: The uploaded file is missing from the server."
    assert (export.recordings, export.incomplete) == (2, 2)


def test_planted_name_and_date_appear_nowhere_once_deidentified_and_intervals_hold():
    name, evening = "Zebulon", datetime(2025, 3, 29, 20, tzinfo=UTC)  # Helsinki's clocks change that night.
    study = Study.objects.create(name=name, description=name)
    site = Site.objects.create(study=study, name=name, time_zone="Europe/Helsinki")
    subject = Subject.objects.create(site=site, code=name, group=name.lower(), birth_year=1931)
    session = Session.objects.create(subject=subject, label=f"{name} 2025", started_at=evening + timedelta(hours=12))
    MedicationDose.objects.create(subject=subject, taken_at=evening, drug=f"Levodopa from {name} 2025")
    edf = edfio.read_edf(simulated_edf())
    edf.patient, edf.recording = edfio.Patient(name=name), edfio.Recording(startdate=date(2025, 3, 30))
    edf.signals[0].label, edf.signals[0].transducer_type = f"EMG {name}", name
    edf.set_annotations([edfio.EdfAnnotation(1, None, f"Mr{name} 2025-03-30")])
    edf.write(content := io.BytesIO())
    ids = [str(each.pk) for each in (study, site, subject, session, add_recording(session, content.getvalue()))]
    add_recording(session, f"{name},{name}2\n1,{name}\n".encode(), name=f"{name}.csv")
    run_jobs()
    planted = "|".join([name, r"2025-03|30\.03\.25|-MAR-2025|Helsinki|(?<![\d.])(1931|2025)(?![\d.])", *ids])

    def found(files):
        texts = {path: content[:4096] if path.endswith(".bdf") else content for path, content in files.items()}
        return [path for path in files if re.search(planted.encode(), path.encode() + texts[path], re.IGNORECASE)]

    assert len(found(files_of(exported(study, "bids")))) > 8
    files = files_of(exported(study, "bids", deidentified=True))
    assert found(files) == []
    assert any(path.endswith(".bdf") for path in files)
    [visit], [dose] = table(files, "visits.csv"), table(files, "doses.csv")
    assert datetime.fromisoformat(visit["visit_at"]) - datetime.fromisoformat(dose["taken_at"]) == timedelta(hours=12)
    assert (visit["hours_since_dose"], visit["age"], dose["drug"]) == ("12.0", "89", "drug-1 levodopa")
