import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.recordings.models import Montage, Recording
from frontend.mapping.preview import preview_path
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table, wfdb_files
from tests.frontend.pages import text, url


def analysed(clinic, content, **answers):
    recording = add_recording(clinic.a.session, content, **answers)
    run_jobs()
    return recording


def submit(client, recording, **changes):
    """The form as the page fills it in, with these changes."""
    address = url("recording-channels", recording)
    shown = {field.name: field.value() or "" for field in client.get(address).context["form"]}
    reply = client.post(address, shown | changes)
    run_jobs()
    recording.refresh_from_db()
    return reply


def test_page_asks_about_what_the_file_cannot_tell_until_it_is_told(staff, clinic):
    recording = analysed(clinic, table("EMG 3", rate_hz=1000))
    asking = text(staff.get(url("recording", recording)))
    assert "The muscle is not known for EMG 3. The unit is not known for EMG 3." in asking

    submit(staff, recording, muscle_0="soleus", unit_0="mV", save_montage="")
    assert "Assign channels" not in text(staff.get(url("recording", recording)))
    assert not Montage.objects.exists()


def test_only_what_differs_from_the_file_is_mapped(staff, clinic):
    recording = analysed(clinic, table("Left soleus (mV)", "Right soleus (mV)", "EMG 3", "EMG 4", rate_hz=1925.926))
    changes = {"side_1": "", "kind_2": "acc", "muscle_2": "soleus", "placement_2": "foot", "unit_2": "g"}
    submit(staff, recording, **changes, kind_3="other")

    assert recording.analysis.status == "done"
    assert recording.channel_map == [
        {"index": 0, "kind": "emg"},
        {"index": 1, "kind": "emg", "side": "none"},
        {"index": 2, "kind": "acc", "placement": "foot", "unit": "g"},
        {"index": 3, "kind": "other"},
    ]


def test_file_without_a_usable_channel_leads_to_the_mapping(staff, clinic):
    recording = analysed(clinic, table("Force"), rate_hz=1000)
    assert "Assign channels" in text(staff.get(url("recording", recording)))
    submit(staff, recording, kind_0="emg")
    assert recording.analysis.status == "done"


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({}, "Enter the sampling rate"),
        ({"rate_hz_0": "1000", "unit_0": "g"}, "EMG cannot be in g"),
        ({"kind_0": "other"}, "at least one channel"),
    ],
)
def test_answer_that_cannot_hold_is_explained_and_saves_nothing(staff, clinic, changes, problem):
    recording = analysed(clinic, table("EMG 1"))
    assert problem in text(submit(staff, recording, **changes))
    assert (recording.analyses.count(), Montage.objects.count()) == (1, 0)


def test_rate_given_on_the_mapping_page_can_be_corrected_later(staff, clinic):
    recording = analysed(clinic, table("EMG 1"))
    submit(staff, recording, rate_hz_0="1000")
    staff.post(url("recording-edit", recording), {"task": "contraction", "rate_hz": 2000})
    run_jobs()
    assert "Length1.5 s" in text(staff.get(url("recording", recording)))


def test_map_that_came_with_the_upload_and_does_not_fit_can_be_mended(staff, clinic):
    recording = analysed(clinic, table("EMG 1", rate_hz=1000), channel_map=[{"index": 5, "side": "left"}])
    submit(staff, recording, side_0="left")
    assert [run.status for run in recording.analyses.all()] == ["done", "failed"]


def test_earlier_analysis_is_listed_and_shown_as_replaced(staff, clinic):
    recording = analysed(clinic, table("EMG 1", "EMG 2", rate_hz=1000))
    earlier = recording.analysis
    submit(staff, recording, kind_0="other")

    current, old = staff.get(url("recording", recording)), staff.get(url("analysis", earlier))
    assert url("analysis", earlier) + '"' in current.text
    assert [len(page.context["results"].of_kind("emg")) for page in (current, old)] == [1, 2]
    assert ["This is an earlier analysis" in text(page) for page in (current, old)] == [False, True]


def test_largest_file_can_be_mapped(staff, clinic):
    recording = analysed(clinic, table(*(f"EMG {number}" for number in range(256)), rows=300))
    address = url("recording-channels", recording)
    shown = {field.name: field.value() or "" for field in staff.get(address).context["form"]}
    assert staff.post(address, shown | {f"rate_hz_{index}": 1000 for index in range(256)}).status_code == 302


def test_files_chosen_together_are_one_recording(staff, clinic):
    files = [SimpleUploadedFile(name, content) for name, content in wfdb_files().items()]
    staff.post(url("recording-add", clinic.a.session), {"file": files, "task": "rest"})
    run_jobs()
    assert Recording.objects.get().analysis.status == "done"


def test_upload_over_the_limit_is_refused_from_its_length_alone(staff, clinic):
    reply = staff.post(url("recording-add", clinic.a.session), {}, CONTENT_LENGTH=str(3 * 2**30))
    assert reply.status_code == 413
    assert "larger than 2 GiB" in text(reply)


def test_preview_fills_its_box_and_leaves_a_gap_open():
    assert preview_path([0, 2, None, 1]) == "M0 40L50 0M150 20"
    assert preview_path([3, 3]) == "M0 20L100 20"
    assert preview_path([None]) == ""
