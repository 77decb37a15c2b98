import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import follow, go_by, open_at, send


@pytest.fixture
def subject_url(service):
    """Staff become a manager for this test, and get a subject with one visit."""
    printed = service.python(
        "staff = Membership.objects.filter(role='staff', study__name='Gait').first()\n"
        "for each in Membership.objects.filter(role='staff', study=staff.study):\n"
        "    Membership.objects.get_or_create(user=each.user, study=each.study, site=None, role='manager')\n"
        "subject = Subject.objects.create(site=staff.site, code='LEAVING-1')\n"
        "subject.sessions.create(label='baseline')\n"
        "print(subject.pk)"
    )
    yield f"/subjects/{printed.strip()}/"
    service.python("Membership.objects.filter(role='manager', user__memberships__role='staff').delete()")


def test_manager_settles_a_conflict_locks_a_visit_reads_the_trail_and_withdraws(page, subject_url):
    open_at(page, f"{subject_url}edit/")
    other = page.context.new_page()
    open_at(other, f"{subject_url}edit/")
    for tab, year in ((other, "1950"), (page, "1960")):
        tab.get_by_label("Birth year").fill(year)
        send(tab, "Save")
    expect(page.get_by_text("changed it from empty to 1950")).to_be_visible()
    expect(page.get_by_label("Birth year")).to_have_value("1960")
    send(page, "Save")

    go_by(page.locator("main a[href^='/sessions/']").first)
    send(page, "Lock")
    expect(page.get_by_role("link", name="Edit session")).to_have_count(0)
    assert_accessible(page)
    follow(page, "Unlock")
    page.get_by_label("Reason").fill("Wrong label")
    send(page, "Save")

    open_at(page, subject_url)
    follow(page, "History")
    expect(page.get_by_text("1950 → 1960")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("searchbox").fill("unlocked LEAVING")
    expect(page.locator("tbody tr")).to_have_count(1)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as CSV").click()
    lines = download.value.path().read_text().splitlines()
    assert len(lines) == 2
    assert "Wrong label" in lines[1]

    open_at(page, subject_url)
    follow(page, "Withdraw")
    assert_accessible(page)
    page.get_by_label("type the subject’s code").fill("LEAVING-1")
    send(page, "Withdraw and erase")
    expect(page.get_by_text("their data are erased")).to_be_visible()
    expect(page.get_by_text("LEAVING-1")).to_have_count(0)
