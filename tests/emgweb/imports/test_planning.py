from datetime import date

import pytest
from django.utils import timezone

from analysis import InputError
from emgweb.audit.models import Event
from emgweb.imports.running import carry_out
from emgweb.imports.tables import ImportFiles, Options, planned
from emgweb.recordings.models import Recording
from emgweb.studies.dose_times import session_since_dose
from emgweb.studies.models import MedicationDose, Session, Study, Subject
from emgweb.workflows.withdrawal import withdraw
from tests.analysis.io.samples import write_edf
from tests.clinic import import_now

DAY = """file,subject,group,task,recorded_at,medication_state,age
a.csv,p1,pd,rest,2025-03-04 08:00,off,70
b.csv,p1,pd,elbow_hold,2025-03-04 08:10,off,70
c.csv,p1,pd,rest,2025-03-04 11:00,on,70
"""
ROME = Options(time_zone="Europe/Rome")


@pytest.fixture
def study(db):
    return Study.objects.create(name="Imported")


@pytest.fixture
def import_files(tmp_path):
    (folder := tmp_path / "files").mkdir()
    for name in "abc":
        (folder / f"{name}.csv").write_text(name)

    def write(**tables):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text)
        paths = {name: tmp_path / f"{name}.csv" for name in tables}
        return ImportFiles(recordings=folder if "manifest" in tables else None, **paths)

    return write


@pytest.fixture
def load(study, import_files):
    return lambda manifest: import_now(import_files(manifest=manifest), study=study, by=None, options=ROME)


def dry_run(given, study, by=None, options=ROME):
    with planned(given, study=study, by=by, options=options) as plan:
        return plan


def test_rows_of_one_day_and_state_are_one_visit(load):
    first, second, third = (upload.recording for upload in load(DAY))

    assert first.session == second.session != third.session
    assert third.started_at.timestamp() == third.session.started_at.timestamp() == 1741082400
    assert Subject.objects.get().birth_year == 1955


def test_visit_of_someone_who_takes_no_medication_says_so(load):
    load("file,subject,task,medication_state\na.csv,c1,rest,none\n")
    assert Session.objects.get().medication_state == "none"


def test_exported_file_in_a_manifest_gets_its_exclusions_back(tmp_path, load):
    write_edf(tmp_path / "files/sub-1_task-rest_emg.edf")
    (tmp_path / "files/sub-1_task-rest_emg.json").write_text('{"EmgwebExclusions": [{"span_s": [0, 1], "index": 1}]}')
    load("file,subject,task\nsub-1_task-rest_emg.edf,p1,rest\n")
    assert Recording.objects.get().exclusions == [{"span_s": [0, 1], "index": 1}]


def test_visit_without_a_date_is_given_none(load):
    assert load("file,subject,group,task\na.csv,p1,pd,rest\n")[0].recording.session.started_at is None


@pytest.mark.parametrize("written", ["2025-03-04", "4 March 2025", "2025-03-04 00:00:00"])
def test_date_alone_gives_no_time_since_dose(study, import_files, written):
    manifest = f"file,subject,task,recorded_at,age\na.csv,p1,rest,{written},70\n"
    given = import_files(manifest=manifest, doses="subject,taken_at,drug,amount\np1,2025-03-03 21:00,L,100")
    assert "no time since dose" in dry_run(given, study).warnings[0].message
    import_now(given, study=study, by=None, options=ROME)

    session = Session.objects.get()
    assert (session.started_at, session.started_on, session.age) == (None, date(2025, 3, 4), 70)
    assert session_since_dose(session) is None
    assert session.recordings.get().started_at is None
    assert list(dry_run(given, study).counts.values()) == [0, 0, 0, 0, 0, 0, 1]


def test_midnight_with_an_offset_is_a_time(load):
    (upload,) = load("file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04T00:00Z\n")

    assert upload.recording.session.started_at.timestamp() == 1741046400


def test_dates_alone_part_visits_and_a_time_given_later_completes_one(load):
    load("file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04\nb.csv,p1,rest,2025-03-05\n")
    load("file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04 11:00\nb.csv,p1,rest,2025-03-05\n")

    first, second = Session.objects.order_by("placed_at")
    assert (first.started_at.timestamp(), first.started_on) == (1741082400, None)
    assert (second.started_at, second.started_on) == (None, date(2025, 3, 5))


def test_times_given_later_reach_each_recording(load):
    manifest = "file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04{}\nb.csv,p1,rest,2025-03-04{}\n"
    load(manifest.format("", ""))
    load(manifest.format(" 11:00", " 12:00"))

    assert sorted(each.started_at.timestamp() for each in Recording.objects.all()) == [1741082400, 1741086000]


def test_date_alone_is_pointed_out_in_a_visit_that_has_a_time(study, import_files):
    manifest = "file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04 09:00\nb.csv,p1,rest,2025-03-04\n"

    assert [each.line for each in dry_run(import_files(manifest=manifest), study).warnings] == [3]


def test_date_alone_stays_on_its_day_when_the_sites_zone_is_corrected(load):
    site = load("file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04\n")[0].recording.site
    site.time_zone = "Pacific/Auckland"
    site.save()

    assert Session.objects.get().placed_at.astimezone(site.zone).isoformat() == "2025-03-04T12:00:00+13:00"


@pytest.mark.parametrize("first", ["2025-03-04", "2025-03-04 09:00"])
def test_session_name_is_not_reused_a_week_later(load, first):
    with pytest.raises(InputError, match="was on 2025-03-04"):
        load(f"file,subject,task,session,recorded_at\na.csv,p1,rest,v1,{first}\nb.csv,p1,rest,v1,2025-03-11\n")


def test_dose_at_midnight_is_pointed_out(clinic, import_files):
    doses = f"subject,taken_at,drug,amount\n{clinic.a.subject.code},2025-03-04 00:00,L,100"

    assert "at midnight" in dry_run(import_files(doses=doses), clinic.study, clinic.a.staff).warnings[0].message


def test_dry_run_counts_what_is_added_and_writes_nothing(study, import_files):
    plan = dry_run(import_files(manifest=DAY, doses="subject,taken_at,drug,amount\np1,2025-03-04 09:00,L,100"), study)

    assert list(plan.counts.values()) == [1, 1, 2, 1, 3, 0, 0]
    assert (study.sites.count(), Event.objects.count()) == (0, 0)


@pytest.mark.parametrize("crash_at", range(8))
def test_running_again_after_a_crash_at_any_step_adds_nothing_twice(study, import_files, crash_at):
    given = import_files(manifest=DAY, doses="subject,taken_at,drug,amount\np1,2025-03-04 09:00,Levodopa,100")

    def crash(done):
        if done >= crash_at / 8:
            raise KeyboardInterrupt

    with planned(given, study=study, by=None, options=ROME) as plan, pytest.raises(KeyboardInterrupt):
        carry_out(plan, study=study, by=None, progress=crash)
    import_now(given, study=study, by=None, options=ROME)

    assert [kind.objects.count() for kind in (Subject, Session, Recording, MedicationDose)] == [1, 2, 3, 1]
    assert list(dry_run(given, study).counts.values()) == [0, 0, 0, 0, 0, 0, 3]


def test_every_problem_is_listed_by_table_and_row(study, import_files):
    manifest = """file,subject,group,task,recorded_at,sex
a.csv,p1,pd,juggling,soon,f
lost.csv,p2,pd,rest,,f
b.csv,p2,control,rest,,m
c.csv,p3,pd,rest,03/04/2025,f
c.csv,p4,pd,rest,,f,surplus
b.csv,p2,pd,elbow_hold,,f
"""
    doses = (
        "subject,taken_at,drug,amount\np9,2025-03-04 09:00,L,100\np2,2025-03-04 09:00,L,100\np2,2025-03-04 9:00,l,50"
    )
    problems = dry_run(
        import_files(manifest=manifest, doses=doses, subjects="subject,birth_year\np5,56"), study
    ).problems

    assert [(each.table[0], each.line) for each in problems] == [
        *(("D", line) for line in (2, 4)),
        *(("M", line) for line in (2, 2, 3, 4, 4, 5, 6, 7)),
        ("S", 2),
    ]
    assert "group as control, but Manifest, line 3 gives pd" in problems[5].message
    assert [each.line for each in problems if each.settled_by == "date_order"] == [5]


def test_times_are_not_placed_in_a_guessed_zone(study, import_files):
    (problem,) = dry_run(import_files(manifest=DAY), study, options=Options()).problems

    assert problem.settled_by == "time_zone"


def test_row_that_contradicts_the_study_is_named_and_nothing_is_imported(load):
    load("file,subject,group,task\na.csv,p1,pd,rest\n")

    with pytest.raises(InputError, match=r"line 3: .* already has pd"):
        load("file,subject,group,task\nb.csv,p2,pd,rest\nc.csv,p1,control,rest\n")
    assert Subject.objects.count() == 1


def test_locked_session_takes_nothing_new_but_lets_known_rows_pass(load):
    load(DAY)
    Session.objects.update(locked_at=timezone.now())

    assert all(upload.duplicate for upload in load(DAY))
    with pytest.raises(InputError, match=r"line 5: .* is locked"):
        load(DAY + "a.csv,p1,pd,rest,2025-03-04 11:05,on,70")


def test_one_file_under_two_subjects_is_pointed_out(study, import_files):
    plan = dry_run(import_files(manifest="file,subject,task\na.csv,p1,rest\na.csv,p2,rest"), study)

    assert (plan.problems, [each.line for each in plan.warnings]) == ([], [3])


def test_subject_list_takes_its_sites_from_the_manifest(clinic, import_files):
    given = import_files(manifest="file,subject,task,site\na.csv,p1,rest,gait site b", subjects="subject,sex\np1,f")
    import_now(given, study=clinic.study, by=clinic.manager, options=Options())

    assert clinic.b.site.subjects.get(code="p1").sex == "f"


def test_staff_cannot_tell_another_site_or_its_subjects_from_none(clinic, import_files):
    def answers(site, code):
        doses = f"subject,taken_at,drug,amount\n{code},2025-03-04 09:00,L,100"
        given = import_files(subjects=f"subject,site\n{code},{site}", doses=doses)
        problems = dry_run(given, clinic.study, clinic.a.staff).problems
        return [each.message.replace(site, "").replace(code, "") for each in problems]

    foreign = answers(clinic.b.site.name, clinic.b.subject.code)
    assert len(foreign) == 2
    assert foreign == answers("Nowhere", "nobody")


def test_blinded_staff_get_the_same_answer_for_the_right_group_and_a_wrong_one(clinic, import_files):
    Study.objects.update(blinded=True)
    right, wrong = (
        dry_run(import_files(subjects=f"subject,group\n{clinic.a.subject.code},{group}"), clinic.study, clinic.a.staff)
        for group in ("pd", "control")
    )

    assert right == wrong
    assert "blinded" in right.problems[0].message


def test_code_fence_around_a_list_is_no_subject(study, import_files):
    assert dry_run(import_files(subjects="```csv\nsubject,sex\np1,f\n```"), study).counts["subjects"] == 1


def test_guessed_code_page_is_pointed_out(study, import_files):
    given = import_files(subjects="")
    given.subjects.write_text("subject,site\np1,Городская больница", "cp1251")

    assert [each.table for each in dry_run(given, study).warnings] == ["Subject list"]


def test_session_name_used_again_months_later_is_not_the_same_visit(load):
    head = "file,subject,group,task,session,recorded_at\n"
    load(head + "a.csv,p1,pd,rest,on,2025-03-04 08:00\n")

    with pytest.raises(InputError, match="was on 2025-03-04"):
        load(head + "b.csv,p1,pd,rest,on,2025-09-04 08:00\n")


@pytest.mark.parametrize(
    "table",
    [
        {"manifest": "file,subject,task\na.csv,Gait-A-001,rest\n"},
        {"doses": "subject,taken_at,drug,amount\nGait-A-001,2025-03-04 08:00,Levodopa,100\n"},
    ],
)
def test_site_is_not_guessed_from_a_code_that_one_site_happens_to_have(clinic, import_files, table):
    [problem] = dry_run(import_files(**table), clinic.study, clinic.investigator).problems

    assert problem.message == "The study has several sites. Add a site column."
    assert dry_run(import_files(**table), clinic.study, clinic.a.staff).problems == []


def test_site_that_the_subject_list_gives_holds_for_the_other_tables(clinic, import_files):
    tables = {
        "subjects": f"subject,site\nGait-A-001,{clinic.b.site.name}\n",
        "manifest": "file,subject,task\na.csv,Gait-A-001,rest\n",
    }
    [upload] = import_now(import_files(**tables), study=clinic.study, by=clinic.investigator, options=ROME)

    assert upload.recording.site == clinic.b.site


@pytest.mark.parametrize("edit", [{"medication_state": "off"}, {"label": "Baseline"}])
def test_visit_that_was_edited_is_not_imported_a_second_time(load, edit):
    manifest = "file,subject,task,recorded_at\na.csv,p1,rest,2025-03-04 08:00\n"
    load(manifest)
    Session.objects.update(**edit)

    with pytest.raises(InputError, match="already has this very recording"):
        load(manifest)
    assert Session.objects.get().recordings.count() == 1


def test_subject_who_withdrew_comes_back_only_by_hand(study, import_files, load):
    load(DAY)
    site = Subject.objects.get().site
    withdraw(Subject.objects.get(), confirmation="p1", by=None)

    with pytest.raises(InputError, match="p1 has withdrawn"):
        load(DAY)
    site.subjects.create(code="p1")
    assert len(load(DAY)) == 3
