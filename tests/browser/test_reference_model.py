import re

from playwright.sync_api import expect

from analysis.tasks.examinations import WRIST
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, choose, come_to_rest, follow, send, sign_in, update_by
from tests.clinic import simulated_edf


def test_new_study_with_the_tick_scores_its_first_examination(service, seed, open_page):
    seed(f"User.objects.create_superuser('founder', password={PASSWORD!r})")
    page = sign_in(open_page(service), "founder")
    follow(page, "New study")
    page.get_by_label("Name").fill("First day")
    page.get_by_role("checkbox", name="Wrist examination", exact=True).check()
    tick = page.get_by_role("checkbox", name="reference model")
    expect(tick).not_to_be_checked()
    tick.check()
    assert_accessible(page)
    send(page, "Save")
    follow(page, "Add a site")
    page.get_by_label("Name").fill("North")
    page.get_by_label("Time zone").select_option("Europe/Helsinki")
    send(page, "Save")

    follow(page, "Overview", "Start a visit")
    send(page, "New subject")
    page.get_by_label("Code").fill("F-1")
    choose(page, {f"{task}.edf": simulated_edf("pd", task, 1, None, in_examination=True) for task in WRIST.tasks})
    expect(page.get_by_text("The task is from the file’s name.")).to_have_count(8)
    update_by(page.get_by_role("button", name="Start visit"))
    expect(page.locator("#checklist h2")).to_have_text("Wrist examination 8 of 8 in")
    come_to_rest(page)
    expect(page.locator("#scores")).to_contain_text("Model 1 (wrist reference)")
    expect(page.locator("#scores .estimate strong")).to_have_text(re.compile(r"\d+%"))
