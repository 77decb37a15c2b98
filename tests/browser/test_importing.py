from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import follow, send
from tests.clinic import simulated_edf


def test_folder_is_checked_corrected_and_imported(page, tmp_path):
    (folder := tmp_path / "batch" / "day 1").mkdir(parents=True)
    (folder / "hold.edf").write_bytes(simulated_edf())
    manifest = tmp_path / "manifest.csv"
    manifest.write_text("file,subject,task,recorded_at\nday 1/hold.edf,I-1,contraction,03/04/2025\nlost.edf,I-2,rest,")

    follow(page, "Gait", "Import")
    assert_accessible(page)
    page.get_by_label("Or a folder").set_input_files(folder.parent)
    page.get_by_label("Manifest").set_input_files(manifest)
    send(page, "Check the files")

    expect(page.get_by_role("heading", name="2 problems to mend")).to_be_visible()
    assert_accessible(page)
    manifest.write_text(manifest.read_text().rpartition("\n")[0])
    page.get_by_label("Manifest").set_input_files(manifest)
    page.get_by_label("Order of day and month").select_option("day-first")
    send(page, "Check again")
    send(page, "Import now")

    expect(page.get_by_role("heading", name="What was added")).to_be_visible()
    expect(page.get_by_role("row", name="New recordings")).to_contain_text("1")
    assert_accessible(page)
