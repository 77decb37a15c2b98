import pytest

from emgweb.imports.tables import ImportFiles, Options, planned
from emgweb.recordings.models import Recording
from emgweb.studies.models import Study
from tests.clinic import add_recording, import_now, run_jobs, simulated_edf
from tests.emgweb.exports.archives import exported, files_of, table

NAME = "=Rest, Dr Müller’s way"


@pytest.fixture
def own(clinic):
    return clinic.study.own_tasks.create(name=NAME, base="rest")


@pytest.fixture
def recorded(clinic, own):
    add_recording(clinic.a.session, task="rest", own_task=own)
    run_jobs()


def test_manifest_names_an_own_task_of_its_study_only(clinic, own, tmp_path):
    (tmp_path / "a.edf").write_bytes(simulated_edf())
    (manifest := tmp_path / "manifest.csv").write_text(
        f"file,subject,site,task\na.edf,S1,{clinic.a.site.name},rest dr mu\u0308llers way\n", encoding="utf-8"
    )
    how = {"by": None, "options": Options()}

    [taken] = import_now(ImportFiles(manifest=manifest), study=clinic.study, **how)
    assert (taken.recording.task, taken.recording.own_task) == ("rest", own)
    with planned(ImportFiles(manifest=manifest), study=Study.objects.create(name="Other"), **how) as plan:
        [problem] = plan.problems
    assert "is not understood. Use one of: walk_10m" in problem.message


def test_name_is_exported_as_text_beside_its_base(clinic, recorded):
    files = files_of(exported(clinic.study, "csv"))

    for name in ("recordings.csv", "features.csv"):
        assert {(row["task"], row["own_task"]) for row in table(files, name)} == {("rest", f"'{NAME}")}


def test_deidentified_export_numbers_the_name(clinic, recorded):
    files = files_of(exported(clinic.study, "bids", deidentified=True))

    assert [row["own_task"] for row in table(files, "recordings.csv")] == ["task-1"]
    assert [name for name, content in files.items() if b"ller" in content] == []


def test_bids_import_finds_the_own_task_by_name_or_falls_back_on_its_base(clinic, recorded, tmp_path):
    with exported(clinic.study, "bids").file.open("rb") as file:
        (archive := tmp_path / "set.zip").write_bytes(file.read())
    given, how = ImportFiles(recordings=archive), {"by": None, "options": Options()}
    copy = Study.objects.create(name="Copy")

    with planned(given, study=copy, **how) as plan:
        assert any("so it is taken as “Rest”" in each.message for each in plan.warnings)
    own = copy.own_tasks.create(name=NAME, base="rest")
    import_now(given, study=copy, **how)
    assert Recording.objects.get(session_site__study=copy).own_task == own
