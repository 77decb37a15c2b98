"""What a user does on the way to what a test is about."""

from playwright.sync_api import expect


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def start_visit(page, code):
    follow(page, "Gait", "Add subject")
    page.get_by_label("Code").fill(code)
    page.get_by_role("button", name="Save").click()
    follow(page, "Add session")
    page.get_by_label("Started at").fill("2025-03-04T09:30")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("4 Mar 2025, 09:30 EET")


def open_plain_upload(page):
    follow(page, "Upload with a rate or unit")


def upload(page, content, task):
    open_plain_upload(page)
    page.get_by_label("File", exact=True).set_input_files({"name": "recording", "mimeType": "", "buffer": content})
    page.get_by_label("Task").select_option(task)
    page.get_by_role("button", name="Upload").click()
