import re
from base64 import b32decode

from django_otp.oath import totp
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, follow, open_at, send, upload
from tests.clinic import simulated_edf
from tests.service import Service


def press(page, button):
    assert_accessible(page)
    send(page, button)


def create_account(page, link, username):
    open_at(page, link)
    page.get_by_label("Username").fill(username)
    page.get_by_label("New password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    press(page, "Create the account")


def enrol(page):
    assert_accessible(page)  # First, so that the code is still fresh when it is sent.
    key = b32decode(page.locator("#key").inner_text().replace(" ", ""))
    page.get_by_label("Code", exact=True).fill(f"{totp(key, drift=1):06}")  # The next one, which holds 30 s longer.
    send(page, "Verify")


def test_from_a_new_install_to_the_first_upload_of_a_second_site(open_page, tmp_path):
    with Service(tmp_path) as service:
        service.run("migrate")
        service.start()
        link = re.search(r"Create the administrator at (\S+)", service.log.read_text())[1]
        assert service.run("setup_link", "--url", service.url).strip() == link

        lead = open_page(service)
        open_at(lead, "/")
        expect(lead.get_by_text("There is no user yet")).to_be_visible()
        create_account(lead, link, "lead")
        lead.get_by_label("Name").fill("Tremor")
        lead.get_by_label("Rest", exact=True).check()
        lead.get_by_label("Sign-in").select_option(label="A password and a code from an app")
        press(lead, "Save")
        enrol(lead)
        for name, zone in (("North", "Europe/Helsinki"), ("South", "Europe/Lisbon")):
            follow(lead, "Add a site")
            lead.get_by_label("Name").fill(name)
            lead.get_by_label("Time zone").select_option(zone)
            press(lead, "Save")
        follow(lead, "Invite a member")
        lead.get_by_label("For whom").fill("The nurse at South")
        lead.get_by_label("Site", exact=True).select_option(label="South")
        press(lead, "Save")
        invitation = lead.get_by_label("Link").input_value()
        assert_accessible(lead)
        lead.get_by_role("button", name="Copy").click()
        expect(lead.locator("#copied")).to_contain_text("Cop")

        nurse = open_page(service)
        create_account(nurse, invitation, "nurse")
        enrol(nurse)
        follow(nurse, "Add subject")
        expect(nurse.locator("main")).not_to_contain_text("North")
        nurse.get_by_label("Code").fill("S-001")
        press(nurse, "Save")
        follow(nurse, "Add session")
        press(nurse, "Save")
        upload(nurse, simulated_edf(task="rest"), "rest")
        expect(nurse.locator("#status")).to_have_text("Done")

        follow(lead, "Recordings")
        expect(lead.get_by_role("row").filter(has_text="S-001")).to_contain_text("South")
        for step in ("Settings", "nurse", "lead", "New token"):
            follow(lead, step)
            assert_accessible(lead)
        assert [lead.request.get(used).status for used in (link, invitation)] == [404, 404]
