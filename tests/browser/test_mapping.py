from playwright.sync_api import expect

from tests.browser.steps import follow, open_plain_upload, send, start_visit, upload
from tests.emgweb.recordings.tables import table, wfdb_files

LABELS = ("EMG 1", "EMG 2", "EMG 3")


def test_channels_are_assigned_once_and_the_next_file_needs_no_questions(page):
    start_visit(page, "P-200")
    upload(page, table(*LABELS), "heel_toe")
    expect(page.locator("#status")).to_have_text("Needs input")
    follow(page, "Assign channels")
    expect(page.locator(".channel svg path")).to_have_count(3)
    page.get_by_label("Muscle of channel 1").select_option("Tibialis anterior")
    page.get_by_label("Side of channel 1").select_option("Left")
    page.get_by_label("Kind of channel 2").select_option("Acceleration")
    expect(page.get_by_label("Muscle of channel 2")).to_be_hidden()
    page.get_by_label("Placement of channel 2").select_option("Foot")
    page.get_by_label("Kind of channel 3").select_option("Leave out")
    page.get_by_label("Unit for all").select_option("mV")
    page.get_by_label("Unit for all").select_option("g")
    page.get_by_label("Rate for all").fill("1000")
    expect(page.get_by_label("Save as the montage")).to_be_checked()
    send(page, "Save and analyse")
    expect(page.locator("#status")).to_have_text("Done")
    expect(page.locator("#history tbody tr")).to_have_count(2)

    follow(page, "Upload another")
    upload(page, table(*LABELS, seed=1), "foot_rotation")
    expect(page.locator("#status")).to_have_text("Done")
    expect(page.locator("#montage")).to_contain_text("rate as 1000 Hz. It gave the unit as g and mV.")
    expect(page.locator("#unknowns")).to_have_count(0)
    follow(page, "Check or change")
    expect(page.get_by_label("Muscle of channel 1")).to_have_value("tibialis_anterior")

    follow(page, "Cancel", "Upload another")
    upload(page, table(*LABELS, seed=2), "elbow_hold")
    expect(page.locator("#status")).to_have_text("Needs input")

    follow(page, "Recordings", "Montages")
    page.once("dialog", lambda dialog: dialog.accept())
    send(page, "Delete the montage")
    expect(page.get_by_text("No montages yet")).to_be_visible()


def test_too_large_a_file_is_refused_before_it_is_sent_and_several_files_make_one_recording(page, tmp_path):
    start_visit(page, "P-201")
    open_plain_upload(page)
    chooser, large = page.get_by_label("File", exact=True), tmp_path / "large.edf"
    with large.open("wb") as sparse:
        sparse.truncate(2**31 + 1)
    chooser.set_input_files(large)
    assert "larger than 2 GiB" in chooser.evaluate("input => input.validationMessage")

    chooser.set_input_files([{"name": name, "mimeType": "", "buffer": data} for name, data in wfdb_files().items()])
    page.get_by_label("Task").select_option("rest")
    send(page, "Upload")
    expect(page.locator("#status")).to_have_text("Done")
