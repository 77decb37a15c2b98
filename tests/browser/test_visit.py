import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import choose, drop, follow, send, sign_in, start_visit, update_by, upload
from tests.clinic import simulated_edf
from tests.emgweb.recordings.tables import table, wfdb_files

PROTOCOL = ["walk_10m", "elbow_hold", "heel_toe", "rest"]
WOULD_WARN = "!window.dispatchEvent(new Event('beforeunload', {cancelable: true}))"


@pytest.fixture(scope="module", autouse=True)
def protocol(service):
    service.python(f"Study.objects.filter(name='Gait').update(protocol={PROTOCOL})")
    yield
    service.python("Study.objects.filter(name='Gait').update(protocol=[])")


def new_subject(page, code):
    follow(page, "Gait", "Sessions", "Start a visit")
    send(page, "New subject")
    page.get_by_label("Code").fill(code)


def save(page):
    update_by(page.get_by_role("button", name="Start visit"))
    expect(page.get_by_role("link", name="Report")).to_be_visible()


def test_from_a_new_subject_to_verdicts_on_one_screen_and_a_report_of_two_pages_at_most(page):
    new_subject(page, "V-1")
    loads = []
    page.on("load", lambda _: loads.append(page.url))
    files = {"Smith_10m.edf": simulated_edf("pd", "walk_10m", 7, duration_s=12), **wfdb_files("trial")}
    choose(page, files | {"rest.csv": table("EMG left biceps brachii (mV)")})
    expect(page.locator(".queue [data-name]")).to_have_text(["rest.csv", "Smith_10m.edf", "trial.hea + trial.dat"])
    expect(page.get_by_label("Task of trial.hea")).to_have_value("heel_toe")
    expect(page.locator("[data-guess]:visible")).to_have_count(1)

    page.get_by_label("Started at").fill("2025-03-04T09:30")
    page.get_by_label("Last dose taken at").fill("2025-03-04T08:00")
    update_by(page.get_by_role("button", name="Start visit"))
    expect(page.get_by_label("Drug")).to_be_focused()
    assert_accessible(page)
    page.get_by_label("Drug").fill("Levodopa")
    save(page)
    expect(page).to_have_url(re.compile("/sessions/"))
    expect(page.get_by_text("Levodopa, 1.5 h before")).to_be_visible()
    states = page.locator("#checklist .badge")
    expect(states).to_have_text(["In", "To do", "To do", "Needs input"])
    expect(page.get_by_role("row").filter(has_text="Smith_10m.edf")).to_contain_text("Passed")
    expect(page.locator("#scores")).to_contain_text("95% interval")
    assert_accessible(page)

    page.get_by_role("spinbutton", name="Sampling rate").fill("1000")
    update_by(page.get_by_role("button", name="Confirm task"))
    guessed = page.get_by_role("row").filter(has_text="trial.hea")
    expect(guessed).to_contain_text(re.compile("Passed|Check|Unusable"))
    update_by(page.get_by_role("button", name="Analyse"))
    expect(states.last).to_have_text(re.compile("In|Repeat"))
    guessed.get_by_role("combobox").select_option("seesaw")
    update_by(guessed.get_by_role("button", name="Change"))
    expect(states.nth(2)).to_have_text("To do")
    expect(guessed).to_contain_text(re.compile("Passed|Check|Unusable"))
    assert loads == []

    follow(page, "Report")
    expect(page.locator(".sheet")).to_contain_text("Model 1 (auto, simulated data)")
    assert "Smith" not in page.content()
    assert_accessible(page)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) in (1, 2)


def test_failed_upload_is_tried_again_and_leaving_warns_until_it_is_in(page):
    new_subject(page, "V-2")
    save(page)
    page.route("**/files/", lambda route: route.fulfill(body="Sign in"), times=1)
    choose(page, {"rest.edf": b"no recording"})
    update_by(page.get_by_role("button", name="Upload 1 recording"))
    expect(page.get_by_text("Not uploaded.")).to_be_visible()
    assert page.evaluate(WOULD_WARN)
    update_by(page.get_by_role("button", name="Try again"))
    expect(page.locator("#checklist .badge").last).to_have_text("Repeat")
    assert not page.evaluate(WOULD_WARN)

    choose(page, {"seesaw.edf": b"no recording"})
    update_by(page.get_by_role("button", name="Upload 1 recording"))
    expect(page.get_by_text("already has this very file, as “Rest”")).to_contain_text(
        "If that task is wrong, change it"
    )


def test_dropped_files_are_grouped_also_when_they_come_apart(page):
    new_subject(page, "V-3")
    bids = ["sub-1_task-rest_emg.edf", "sub-1_task-seesaw_emg.edf", "sub-1_task-rest_channels.tsv", "sub-1_emg.json"]
    drop(page, dict.fromkeys(bids, "") | {"x.hea": "x 1 1000\nsamples.dat 16"})
    expect(page.get_by_text("Add samples.dat")).to_be_visible()
    drop(page, {"samples.dat": ""})
    expect(page.locator(".queue [data-name]")).to_have_text(
        [f"{bids[0]} + {bids[3]} + {bids[2]}", f"{bids[1]} + {bids[3]}", "x.hea + samples.dat"]
    )


def test_only_a_name_that_states_one_task_is_more_than_a_guess(page):
    names = {
        "P01_HeelToe2.edf": ("heel_toe", False),
        "walk10m.c3d": ("walk_10m", False),
        "free-walk.edf": ("free_walk", False),
        "walk.edf": ("walk_10m", True),
        "Forrest.edf": ("walk_10m", True),
        "seesaw_after_rest.edf": ("rest", True),
    }
    new_subject(page, "V-4")
    for name, (task, is_guess) in names.items():
        choose(page, {name: b"x"})
        expect(page.get_by_label(f"Task of {name}")).to_have_value(task)
        assert page.locator("[data-guess]").is_visible() == is_guess, name
        page.get_by_role("button", name="Remove").click()


def test_visit_is_started_and_takes_a_file_without_javascript(open_page, service):
    page = sign_in(open_page(service, java_script_enabled=False), "Gait-staff-A")
    new_subject(page, "V-5")
    send(page, "Start visit")
    page.locator("input[name=file]").set_input_files({"name": "a.edf", "mimeType": "", "buffer": simulated_edf()})
    page.locator("select[name=task]").select_option("contraction")
    # Not `go_by`: without scripts, the page of a waiting recording never stops saying that it would update itself.
    page.locator("noscript button").click()
    expect(page).to_have_url(re.compile("/recordings/"))


def test_nurse_removes_a_misfiled_recording_and_then_the_empty_visit(page):
    start_visit(page, "V-misfiled")
    upload(page, simulated_edf("pd", "rest", 9), "rest")
    follow(page, "Remove")
    assert_accessible(page)
    page.get_by_label("Reason").fill("Another subject’s file")
    send(page, "Remove")
    expect(page.get_by_text("No recordings yet")).to_be_visible()

    follow(page, "removed")
    send(page, "Remove")
    expect(page.get_by_text("The session is removed.")).to_be_visible()
