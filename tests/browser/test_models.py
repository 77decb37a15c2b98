from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, follow, go_by, send, sign_in

SEED = f"""
from tests.clinic import add_cohort, make_clinic
clinic = make_clinic("Registry")
add_cohort(clinic)
clinic.investigator.set_password({PASSWORD!r})
clinic.investigator.save()
"""


def test_investigator_picks_a_cohort_trains_reads_the_card_and_activates(service, seed, open_page):
    seed(SEED)
    page = sign_in(open_page(service), "Registry-investigator")
    follow(page, "Registry", "Models", "Train a model")

    site, counts = page.get_by_label("Registry site A", exact=True), page.locator("#counts")
    site.check()
    expect(counts).to_contain_text("add 2 more in 'pd'")
    site.uncheck()
    expect(counts.get_by_role("cell")).to_have_text(["6", "6"])
    page.get_by_label("Rounds of the permutation test").fill("5")
    page.keyboard.press("Tab")  # Or the click on Train would have the subjects counted anew while it leaves the page.
    send(page, "Train")

    expect(page.locator("figure .cartesianlayer")).to_have_count(4)
    expect(page.locator("main")).to_contain_text("Made from simulated data")
    page.on("dialog", lambda dialog: dialog.accept())
    send(page, "Activate")
    expect(page.locator("main")).to_contain_text("It now scores")
    expect(page.locator("#activation")).to_have_text("")

    page.emulate_media(media="print")
    expect(page.get_by_role("button", name="Retire")).to_be_hidden()
    expect(page.get_by_text("For research use only")).to_be_visible()
    page.emulate_media(media="screen")
    follow(page, "Recordings")
    go_by(page.locator("tbody th a").first)
    expect(page.locator("#score")).to_contain_text("Model 1 (auto, simulated data)")
