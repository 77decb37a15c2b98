from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import come_to_rest, open_at, send

SEED = """
from tests.clinic import add_recording, simulated_edf
session = Site.objects.get(name="Gait site A").subjects.create(code="reviewed").sessions.create()
print(add_recording(session, simulated_edf("pd", "walk_10m", 7, duration_s=12), task="walk_10m").pk)
"""


def test_reviewer_reads_the_figures_excludes_the_zoomed_stretch_and_undoes_it(page, seed):
    open_at(page, f"/recordings/{seed(SEED)}/")
    signal, figure = page.locator("#signal .plot"), page.locator("#figures .plot")
    expect(signal).to_contain_text("Analysed")
    expect(figure).to_be_empty()
    figure.scroll_into_view_if_needed()
    expect(figure).to_contain_text("Gait cycle")

    with page.expect_response(lambda reply: "start=4.5&end=7.5" in reply.url):
        page.get_by_role("button", name="Closer").press("Enter")
    come_to_rest(page)
    page.get_by_text("Exclude a stretch or a channel").click()
    page.locator("#features summary").first.click()
    assert_accessible(page)
    page.get_by_role("button", name="Take the times from the zoom").click()
    send(page, "Exclude and analyse again")
    expect(signal).to_contain_text("Excluded")

    send(page, "Undo: All channels, 4.5 to 7.5 s")
    expect(page.get_by_text("Exclude a stretch or a channel")).to_be_visible()
    expect(signal).to_contain_text("Analysed")
    expect(signal).not_to_contain_text("Excluded")
