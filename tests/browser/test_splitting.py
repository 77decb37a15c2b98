import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import follow, send, start_visit, upload
from tests.marked_files import marked_edf


def drag_across_plot(page, start_s, end_s, *, duration_s):
    (lane := page.locator("#signal .nsewdrag").first).scroll_into_view_if_needed()
    box = lane.bounding_box()
    start, end = (box["x"] + box["width"] * seconds / duration_s for seconds in (start_s, end_s))
    page.mouse.move(start, box["y"] + 20)
    page.mouse.down()
    page.mouse.move(end, box["y"] + 20, steps=8)
    page.mouse.up()


def test_recording_is_split_by_its_marks_joined_again_and_split_on_the_plot(page):
    page.on("dialog", lambda dialog: dialog.accept())
    start_visit(page, "Split-1")
    upload(page, marked_edf(), "other")
    follow(page, "Upload another", "Split it into its tasks")
    proposed = ["Rest", "Arms outstretched", "Leave this stretch out", "Choose the task"]
    expect(page.locator(".parts option:checked")).to_have_text(proposed)
    expect(page.locator("#signal .shapelayer path")).to_have_count(2)
    assert_accessible(page)
    send(page, "Split and analyse")
    expect(page.locator(".arrivals tbody th > a")).to_have_text(["Arms outstretched", "Rest"])

    follow(page, "split recording")
    assert_accessible(page)
    send(page, "Undo the split")
    follow(page, "Split")
    for row in (0, 1):
        page.get_by_label("Task").nth(row).select_option(label="Leave this stretch out")
    for row, (task, *span_s) in enumerate([("drink", 2, 9), ("cross_arms", 20, 13)], start=3):
        drag_across_plot(page, *span_s, duration_s=24)
        expect(page.get_by_label("Task").nth(row)).to_be_focused()
        page.get_by_label("Task").nth(row).select_option(task)
    send(page, "Split and analyse")

    follow(page, "split recording")
    expect(page.locator("tbody th")).to_have_text(["Drinking", "Crossing the arms"])
    times_s = list(map(float, page.locator("td.numeric").all_inner_texts()))
    assert times_s == pytest.approx([2, 9, 13, 20], abs=0.1)
