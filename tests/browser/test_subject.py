from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import follow, go_by, open_at, send, start_visit

SEED = """
from datetime import timedelta
from django.contrib.auth.models import User
from tests.clinic import NOON, make_clinic
from tests.medication_day import add_medication_day, add_walk
clinic = make_clinic("Response")
User.objects.get(username="Gait-staff-A").memberships.create(study=clinic.study, role="staff")
subject = add_medication_day(clinic)
subject.doses.create(taken_at=NOON + timedelta(hours=2.5), drug="Ropinirole")
add_walk(subject)
"""


def test_neurologist_picks_a_drug_and_reads_its_response_and_the_walk(seed, page):
    seed(SEED)
    open_at(page, "/")
    follow(page, "Response", "Subjects", "day-1")
    page.get_by_label("Count from").select_option("Levodopa")
    go_by(page.get_by_role("button", name="Show", exact=True))

    expect(page.locator("#response")).to_contain_text("Between 3 h and 4 h")
    expect(page.locator("#response")).to_contain_text("Ropinirole was taken 2 h 30 min after this dose")
    expect(page.locator("#response-plot .point")).to_have_count(8)
    expect(page.locator("#walk-plot .annotation")).to_contain_text("Levodopa 100 mg")
    expect(page.locator("#timeline-plot .cartesianlayer")).to_be_visible()
    assert_accessible(page)


def test_timeline_of_a_lone_visit_is_no_finer_than_what_is_known_of_it(page):
    start_visit(page, "lone-1")
    follow(page, "lone-1")
    ticks = page.locator("#timeline-plot .xtick").all_text_contents
    assert "09:00" in "".join(ticks())

    follow(page, "4 Mar 2025, 09:30 EET", "Edit session")
    page.get_by_label("Started at").fill("")
    page.locator("[name=started_on]").fill("2025-03-04")
    send(page, "Save")
    follow(page, "lone-1")
    assert [tick.strip() for tick in ticks()] == ["3 Mar 2025", "4 Mar 2025", "5 Mar 2025"]
    assert ":" not in "".join(ticks())
    expect(page.get_by_text("A hollow mark is a visit whose time is not known")).to_be_visible()
