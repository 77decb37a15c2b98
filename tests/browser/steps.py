"""What a user does on the way to what a test is about.

Whatever leads to another page goes through `follow`, `send` or `go_by`. Playwright's own waiting is not enough: it
finds a control of the same name on the page that is being left, and acts on one whose scripts have yet to come.
"""

from playwright.sync_api import expect

PASSWORD = "a password for tests"
_BUSY = '.htmx-request, [hx-trigger^="every"], .plot[aria-busy="true"], [data-upload-to] progress:not([hidden])'


def come_to_rest(page):
    """Until the page has its scripts, fetches and uploads nothing, and has stopped updating itself."""
    page.wait_for_load_state()
    expect(page.locator(_BUSY)).to_have_count(0)


def go_by(control):
    """Clicks what leads to a new page, and waits for that page."""
    come_to_rest(control.page)
    with control.page.expect_event("load"):
        control.click()
    come_to_rest(control.page)


def update_by(control):
    """Clicks what has the page fetch a part of itself anew, and waits for all that follows from it."""
    come_to_rest(control.page)
    with control.page.expect_response(lambda reply: reply.request.resource_type in ("xhr", "fetch")):
        control.click()
    come_to_rest(control.page)


def open_at(page, address):
    come_to_rest(page)
    page.goto(address)
    come_to_rest(page)


def follow(page, *links):
    for name in links:
        go_by(page.get_by_role("link", name=name, exact=True).first)


def send(page, button):
    go_by(page.get_by_role("button", name=button))


def sign_in(page, username):
    open_at(page, "/")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    send(page, "Sign in")
    return page


def start_visit(page, code):
    follow(page, "Gait", "Add subject")
    page.get_by_label("Code").fill(code)
    send(page, "Save")
    follow(page, "Add session")
    page.get_by_label("Started at").fill("2025-03-04T09:30")
    send(page, "Save")
    expect(page.get_by_role("heading", level=1)).to_contain_text("4 Mar 2025, 09:30 EET")


def open_plain_upload(page):
    follow(page, "Upload with a rate or unit")


def upload(page, content, task):
    open_plain_upload(page)
    page.get_by_label("File", exact=True).set_input_files({"name": "recording", "mimeType": "", "buffer": content})
    page.get_by_label("Task").select_option(task)
    send(page, "Upload")


def drop(page, texts_by_name):
    """Whether the page took the files. If not, the browser would leave it to show them."""
    return page.evaluate(
        """files => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
          const options = { dataTransfer, bubbles: true, cancelable: true };
          return ["dragover", "drop"].every((type) => !document.body.dispatchEvent(new DragEvent(type, options)));
        }""",
        texts_by_name,
    )


def choose(page, files):
    chosen = [{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()]
    page.get_by_label("Choose files").set_input_files(chosen)
