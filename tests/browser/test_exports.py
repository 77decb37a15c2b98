from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, follow, send, sign_in

SEED = f"""
from tests.clinic import add_recording, make_clinic, run_jobs
clinic = make_clinic("Shared")
add_recording(clinic.a.session)
add_recording(clinic.b.session, b"no recording")
run_jobs()
clinic.investigator.set_password({PASSWORD!r})
clinic.investigator.save()
"""


def test_investigator_exports_the_study_and_downloads_it(service, seed, open_page):
    seed(SEED)
    page = sign_in(open_page(service), "Shared-investigator")
    follow(page, "Shared", "Export")
    page.get_by_label("Format").select_option("bids")
    send(page, "Make the export")

    expect(page.locator("#exports")).to_contain_text("1 incomplete")
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download", exact=True).click()
    assert download.value.suggested_filename.startswith("emgweb-bids-deidentified-")
    with ZipFile(download.value.path()) as archive:
        assert sum(name.endswith("_emg.bdf") for name in archive.namelist()) == 1
