import re

import numpy as np
from playwright.sync_api import expect

from tests.browser.steps import follow, send, start_visit, upload
from tests.clinic import simulated_edf


def test_from_sign_in_through_upload_to_a_plot_and_a_score(page):
    start_visit(page, "P-100")
    loads = []
    page.on("load", lambda _: loads.append(page.url))
    upload(page, simulated_edf("pd", "walk_10m", 7, duration_s=12), "walk_10m")

    expect(page.locator("#status")).to_have_text("Done")
    expect(page.locator("#score")).to_contain_text(re.compile(r"\d+%\s+95% interval"))
    expect(page.locator("#score")).to_contain_text("Model 1 (auto, simulated data)")
    legend = page.locator(".plot").first.locator(".legendtext")
    expect(legend).to_have_text(["Analysed", "Burst", "Left heel strike", "Right heel strike"])
    assert page.locator(".plot .js-line").evaluate_all("lines => lines.some(line => line.getTotalLength() > 2000)")
    assert loads.count(page.url) == 1
    drawn = page.locator(".plot .main-svg").first.bounding_box()
    assert drawn["y"] + drawn["height"] < page.locator("#features").bounding_box()["y"]

    buttons = page.locator(".modebar-btn").evaluate_all("buttons => buttons.map(button => button.dataset.title)")
    assert "Zoom in" in buttons
    assert not [title for title in buttons if re.search("cloud|share|studio", title, re.IGNORECASE)]

    with page.expect_response(re.compile(r"signal/\?view=raw&start=[\d.]+&end=")) as detail:
        page.locator('.modebar-btn[data-title="Zoom in"]').first.click()
    assert detail.value.ok
    with page.expect_response(re.compile(r"view=envelope&start=")):
        page.get_by_text("Envelope", exact=True).click()
    with page.expect_response(re.compile(r"view=envelope$")):
        page.get_by_role("button", name="Whole recording").click()

    send(page, "Sign out")
    page.go_back()
    expect(page).to_have_url(re.compile("next=/recordings/"))
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_file_without_a_rate_is_drawn_once_it_is_entered_with_its_name_as_text(page):
    name = "EMG <b>x</b> %{y} &lt"
    start_visit(page, "P-101")
    upload(page, "\n".join([name, *map(str, np.random.default_rng(0).normal(size=3000))]).encode(), "rest")
    expect(page.locator("#status")).to_have_text("Needs input")
    page.get_by_label("Sampling rate").fill("1000")
    page.get_by_label("Unit").select_option("mV")
    send(page, "Save and analyse")
    expect(page.locator(".plot .annotation-text")).to_contain_text(f"{name} (µV)")
    expect(page.locator("#score")).to_contain_text("no active model")


def test_list_narrows_as_one_types(page):
    follow(page, "Gait", "Subjects")
    search = page.get_by_role("searchbox")
    search.press_sequentially("a-001")
    expect(page.get_by_role("rowheader")).to_have_text(["Gait-A-001"])
    expect(search).to_be_focused()
    expect(page).to_have_url(re.compile("subjects-q=a-001"))
