from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, follow, go_by, open_at, sign_in, update_by

SEED = """
from tests.clinic import add_recording
from emgweb.studies.models import Site
add_recording(Site.objects.get(name="Gait site A").subjects.create(code="empty-file").sessions.create(), b"")
"""
MANY_SITES = f"""
from tests.clinic import make_clinic
clinic = make_clinic("Wide")
for n in range(30):
    clinic.study.sites.create(name=f"Clinic {{n:02}}", time_zone="UTC")
clinic.manager.set_password({PASSWORD!r})
clinic.manager.save()
"""


def test_overview_leads_to_what_needs_mending(seed, page):
    seed(SEED)
    follow(page, "Gait")
    expect(page.locator("#enrolment")).to_contain_text("Gait site A")
    whole_list = page.get_by_role("link", name="See the whole list")
    expect(whole_list).to_be_visible()
    assert_accessible(page)

    go_by(whole_list)
    assert_accessible(page)
    go_by(page.get_by_role("row", name="empty-file").get_by_role("link", name="Sustained contraction"))
    expect(page.get_by_role("button", name="Run again")).to_be_visible()


def test_feature_is_found_and_plotted_by_subject(page):
    follow(page, "Gait", "Compare")
    expect(page.locator("#chosen .point").first).to_be_visible()
    expect(page.locator("main")).to_contain_text("This rests on simulated data")
    assert_accessible(page)

    page.get_by_label("Search features").fill("median frequency")
    page.wait_for_url("**features-q=median*")
    go_by(page.locator("#features tbody a").first)
    expect(page.locator("#chosen h2")).to_contain_text("median frequency", ignore_case=True)
    expect(page.locator("#chosen .point").first).to_be_visible()


def test_sites_are_sorted_searched_and_paged_in_place_and_stay_so_when_reloaded(seed, open_page, service):
    seed(MANY_SITES)
    page = sign_in(open_page(service), "Wide-manager")
    follow(page, "Wide")
    table = page.locator("#enrolment")
    names = table.locator("tbody th")
    update_by(table.get_by_role("link", name="Next"))
    expect(names).to_have_count(7)
    update_by(table.get_by_role("link", name="Site", exact=True))
    expect(names.first).to_have_text("Wide site B")
    page.get_by_role("searchbox").fill("clinic 9")
    expect(names).to_have_text(["Clinic 29", "Clinic 19", "Clinic 09"])
    assert_accessible(page)

    open_at(page, page.url)
    expect(page.get_by_role("heading", level=1)).to_have_text("Wide")
    expect(names).to_have_text(["Clinic 29", "Clinic 19", "Clinic 09"])
