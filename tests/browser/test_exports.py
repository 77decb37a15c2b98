from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.conftest import PASSWORD
from tests.browser.steps import follow

SEED = f"""
from tests.clinic import add_recording, make_clinic, run_jobs
clinic = make_clinic("Shared")
add_recording(clinic.a.session)
add_recording(clinic.b.session, b"no recording")
run_jobs()
clinic.investigator.set_password({PASSWORD!r})
clinic.investigator.save()
"""


def test_investigator_exports_the_study_and_downloads_it(service, page):
    service.python(SEED)
    page.get_by_role("button", name="Sign out").click()
    page.get_by_label("Username").fill("Shared-investigator")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    follow(page, "Shared", "Export")
    page.get_by_label("Format").select_option("bids")
    page.get_by_role("button", name="Make the export").click()

    expect(page.locator("#exports")).to_contain_text("1 incomplete")
    assert_accessible(page)
    with page.expect_download() as download:
        follow(page, "Download")
    assert download.value.suggested_filename.startswith("emgweb-bids-deidentified-")
    with ZipFile(download.value.path()) as archive:
        assert sum(name.endswith("_emg.bdf") for name in archive.namelist()) == 1
