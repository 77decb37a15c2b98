from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import follow

SEED = """
from tests.clinic import add_recording
from emgweb.studies.models import Site
add_recording(Site.objects.get(name="Gait site A").subjects.create(code="empty-file").sessions.create(), b"")
"""


def test_overview_leads_to_what_needs_mending(service, page):
    service.python(SEED)
    service.python("from tests.clinic import run_jobs; run_jobs()")
    follow(page, "Gait")
    expect(page.get_by_role("group", name="Enrolment by site")).to_contain_text("Gait site A")
    whole_list = page.get_by_role("link", name="See the whole list")
    expect(whole_list).to_be_visible()
    assert_accessible(page)

    whole_list.click()
    assert_accessible(page)
    page.get_by_role("row", name="empty-file").get_by_role("link", name="Sustained contraction").click()
    expect(page.get_by_role("button", name="Run again")).to_be_visible()


def test_feature_is_found_and_plotted_by_subject(page):
    follow(page, "Gait", "Compare")
    expect(page.locator("#chosen .point").first).to_be_visible()
    expect(page.locator("main")).to_contain_text("This rests on simulated data")
    assert_accessible(page)

    page.get_by_label("Search features").fill("median frequency")
    page.wait_for_url("**features-q=median*")
    page.locator("#features tbody a").first.click()
    expect(page.locator("#chosen h2")).to_contain_text("median frequency", ignore_case=True)
    expect(page.locator("#chosen .point").first).to_be_visible()
