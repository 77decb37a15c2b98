import re
from zipfile import ZipFile

from playwright.sync_api import expect

from analysis.tasks import Task
from analysis.tasks.examinations import WRIST
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, choose, come_to_rest, drop, follow, send, sign_in, update_by
from tests.clinic import simulated_edf

ADMINISTRATOR = f"User.objects.create_superuser('examiner', password={PASSWORD!r})"
CLINIC = f"""
from tests.clinic import make_clinic
clinic = make_clinic("Wrists")
bases = {{"Rest, eyes open": "rest", "Löffel": "finger_tapping"}}
own = [clinic.study.own_tasks.create(name=name, base=base) for name, base in bases.items()]
clinic.study.protocol = [*{list(map(str, WRIST.tasks))}, *(str(each.pk) for each in own), "seesaw"]
clinic.study.save()
clinic.a.staff.set_password({PASSWORD!r})
clinic.a.staff.save()
"""


def examination(group, seed):
    return {f"S{seed:02}-{task}.edf": simulated_edf(group, task, seed, duration_s=10) for task in WRIST.tasks}


def write_cohort(folder):
    rows = ["file,subject,group,task"]
    with ZipFile(folder / "files.zip", "w") as archive:
        for seed, group in enumerate(["pd", "control"] * 6):
            for task, (name, content) in zip(WRIST.tasks, examination(group, seed).items(), strict=True):
                archive.writestr(name, content)
                rows.append(f"{name},S{seed:02},{group},{task}")
    (folder / "manifest.csv").write_text("\n".join(rows))


def new_visit(page, code):
    follow(page, "Overview", "Start a visit")
    send(page, "New subject")
    page.get_by_label("Code").fill(code)


def test_from_an_empty_study_to_a_scored_examination(service, seed, open_page, tmp_path):
    seed(ADMINISTRATOR)
    write_cohort(tmp_path)
    page = sign_in(open_page(service), "examiner")
    page.on("dialog", lambda dialog: dialog.accept())

    follow(page, "New study")
    page.get_by_label("Name").fill("Examined")
    page.get_by_role("checkbox", name="Wrist examination").check()
    expect(page.locator("[name=protocol]:checked")).to_have_count(8)
    assert_accessible(page)
    send(page, "Save")
    follow(page, "Add a site")
    page.get_by_label("Name").fill("North")
    page.get_by_label("Time zone").select_option("Europe/Helsinki")
    send(page, "Save")

    follow(page, "Import")
    page.locator("[name=recordings]").set_input_files(tmp_path / "files.zip")
    page.get_by_label("Manifest").set_input_files(tmp_path / "manifest.csv")
    send(page, "Check the files")
    send(page, "Import now")
    expect(page.get_by_role("row", name="New recordings")).to_contain_text("96")
    seed("")

    follow(page, "Models", "Train a model")
    expect(page.get_by_role("checkbox", name="Wrist examination")).to_be_checked()
    expect(page.locator("#counts").get_by_role("cell").first).to_have_text("6")
    assert_accessible(page)
    send(page, "Train")
    send(page, "Activate")
    expect(page.locator("main")).to_contain_text("It now scores")

    new_visit(page, "N-1")
    choose(page, examination("pd", 50))
    expect(page.get_by_text("The task is from the file’s name.")).to_have_count(8)
    update_by(page.get_by_role("button", name="Start visit"))
    expect(page.locator("#checklist h2")).to_have_text("Wrist examination 8 of 8 in")
    come_to_rest(page)
    expect(page.locator("#scores")).to_contain_text(re.compile(r"Likelihood of Parkinson.*\d+%.*interval", re.DOTALL))
    assert_accessible(page)


def test_visit_page_gives_instructions_on_request_and_tasks_from_file_names(service, seed, open_page):
    seed(CLINIC)
    page = sign_in(open_page(service), "Wrists-staff-A")
    follow(page, "Wrists")
    new_visit(page, "N-2")
    instructions = page.get_by_text(Task.DRINK.declared.instructions)
    expect(instructions).to_be_hidden()
    assert page.locator("#instructions").bounding_box()["height"] < 80
    page.get_by_text("Where the sensors go").click()
    expect(page.get_by_text(Task.DRINK.declared.arrangement.instructions)).to_be_visible()
    update_by(page.get_by_role("button", name="Start visit"))
    expect(page.get_by_role("link", name="Report")).to_be_visible()
    expect(instructions).to_be_visible()
    assert_accessible(page)

    named = {f"W004-{task}{half}.edf": task.label for task in WRIST.tasks for half in ("", "-2")}
    named |= {"P1_RestEyesOpen.csv": "Rest, eyes open", "löffel 2.csv": "Löffel"}
    guessed = {"finger_tapping.csv": "Löffel", "trial.csv": "Seesaw"}
    drop(page, dict.fromkeys(named | guessed, "time,Left tibialis anterior"))
    for name, label in (named | guessed).items():
        expect(page.get_by_label(f"Task of {name}").locator("option:checked")).to_have_text(label)
    expect(page.locator("[data-guess]:visible")).to_have_count(len(guessed))
