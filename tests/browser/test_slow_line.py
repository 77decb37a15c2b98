"""What a user does while scripts or answers are still on their way takes effect all the same."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.steps import come_to_rest, drop, follow, open_at, send, start_visit
from tests.service import wait_for

DEFERRED = re.compile(r"/static/.*/(htmx[^/]*|connection|visit|printing)\.js$")


@contextmanager
def before_the_scripts(page):
    """Loads the page again, and keeps its deferred scripts from it until the block is over."""
    held = []
    page.route(DEFERRED, lambda route: held.append(route))
    with page.expect_request(re.compile("htmx")):
        page.reload(wait_until="commit")
    expect(page.get_by_role("contentinfo")).to_be_visible()
    yield
    assert page.evaluate("typeof htmx") == "undefined"
    page.route(DEFERRED, lambda route: route.continue_())
    for route in held:
        route.continue_()
    come_to_rest(page)


@contextmanager
def answered_late(page, ask):
    """`ask` has the page fetch itself. The server answers before the block, and the page hears of it afterwards."""
    held = []
    page.route(f"{page.url}*", lambda route: held.append((route, route.fetch())), times=1)
    ask()
    wait_for(lambda: page.title() and held, "the answer")  # Playwright runs a route only within one of its calls.
    yield
    route, answer = held[0]
    route.fulfill(response=answer)


def test_search_that_was_typed_early_narrows_the_list(page):
    follow(page, "Gait", "Subjects")
    with before_the_scripts(page):
        page.get_by_role("searchbox").press_sequentially("a-001")
    expect(page.get_by_role("rowheader")).to_have_text(["Gait-A-001"])


def test_file_that_was_dropped_early_is_queued_and_a_button_pressed_early_acts_once(page):
    start_visit(page, "slow-1")
    with before_the_scripts(page):
        assert drop(page, {"rest.csv": "1"})
    expect(page.locator(".queue [data-name]")).to_have_text(["rest.csv"])
    page.get_by_role("button", name="Remove").click()

    follow(page, "Report")
    with before_the_scripts(page):
        page.evaluate("() => { window.prints = 0; window.print = () => window.prints++ }")
        page.get_by_role("button", name="Print").click()
    assert page.evaluate("prints") == 1


def test_folder_that_was_chosen_early_keeps_its_paths(page, tmp_path):
    (tmp_path / "batch" / "day 1").mkdir(parents=True)
    (tmp_path / "batch" / "day 1" / "hold.edf").write_text("x")
    follow(page, "Gait", "Import")
    with before_the_scripts(page):
        page.get_by_label("Or a folder").set_input_files(tmp_path / "batch")
        expect(page.locator("[name=paths]")).to_have_value("batch/day 1/hold.edf")


def test_what_cannot_be_undone_is_asked_about_also_early(page):
    open_at(page, "/account/tokens/new/")
    page.get_by_label("Name").fill("early")
    send(page, "Save")
    follow(page, "Done")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    with before_the_scripts(page):
        page.get_by_role("button", name="Revoke early").click()
        assert asked == ["Revoke early? Whatever uses it will stop working."]


def upload_junk(page, name):
    drop(page, {name: name})
    with page.expect_response("**/files/"):
        page.get_by_role("button", name="Upload 1 recording").click()
    expect(page.locator(".queue li")).to_have_count(0)


def test_upload_that_ends_while_the_visit_is_being_refreshed_is_listed(page):
    start_visit(page, "slow-2")
    with answered_late(page, lambda: page.evaluate("htmx.trigger(document.body, 'visit-changed')")):
        upload_junk(page, "rest.csv")
    expect(page.get_by_role("rowheader")).to_contain_text(["rest.csv"])


def test_search_outlasts_a_refresh_of_the_visit(page):
    start_visit(page, "slow-3")
    upload_junk(page, "rest.csv")
    expect(page.get_by_role("rowheader")).to_have_count(1)
    come_to_rest(page)
    with answered_late(page, lambda: page.get_by_role("searchbox").fill("seesaw")):
        upload_junk(page, "heel-toe.csv")
        expect(page.get_by_role("rowheader")).to_have_count(2)
        expect(page.locator("[hx-trigger^=every]")).to_have_count(0)
    expect(page.get_by_text("Nothing matches “seesaw”")).to_be_visible()
    expect(page.get_by_role("searchbox")).to_have_value("seesaw")


def test_refresh_from_before_a_search_does_not_undo_it(page):
    start_visit(page, "slow-4")
    upload_junk(page, "rest.csv")
    come_to_rest(page)
    nothing = page.get_by_text("Nothing matches “seesaw”")
    with answered_late(page, lambda: page.evaluate("htmx.trigger(document.body, 'visit-changed')")):
        page.get_by_role("searchbox").fill("seesaw")
        expect(nothing).to_be_visible()
    come_to_rest(page)
    assert nothing.is_visible()
    expect(page.get_by_role("searchbox")).to_be_focused()


def test_search_from_before_an_upload_still_finds_it(page):
    start_visit(page, "slow-5")
    upload_junk(page, "rest.csv")
    come_to_rest(page)
    with answered_late(page, lambda: page.get_by_role("searchbox").fill("seesaw")):
        upload_junk(page, "seesaw.csv")
        expect(page.get_by_role("rowheader")).to_have_count(2)
        expect(page.locator("[hx-trigger^=every]")).to_have_count(0)
    expect(page.get_by_role("rowheader")).to_have_text([re.compile("Seesaw")])
