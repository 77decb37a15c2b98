import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from analysis.features.catalogue import FEATURES
from emgweb.recordings.models import Recording
from emgweb.scoring.models import Score
from frontend.templatetags.display import duration, number, percent
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs, simulated_edf
from tests.frontend.pages import text, url


def table(header):
    return "\n".join([header, *(f"{value:.4f}" for value in np.random.default_rng(0).normal(size=3000))]).encode()


def send(client, clinic, content, **fields):
    data = {"file": SimpleUploadedFile("Smith.csv", content), "task": "contraction"} | fields
    return client.post(url("recording-add", clinic.a.session), data, follow=True)


def analysed(client, recording=None):
    run_jobs()
    return client.get(url("recording", recording or Recording.objects.get()))


def test_upload_waits_and_then_shows_results_without_a_model(staff, clinic):
    waiting = send(staff, clinic, simulated_edf())
    assert "Queued" in text(waiting)
    assert "every 1s" in waiting.text

    done = analysed(staff)
    rms = Recording.objects.get().analysis.results["channels"][0]["features"]["rms"]
    assert "every 1s" not in done.text
    for shown in ("Done", "Waited", "Simulated", "no active model", FEATURES["rms"].meaning, f"µV {number(rms)}"):
        assert shown in text(done)


def test_duplicate_says_so(staff, clinic):
    send(staff, clinic, simulated_edf())
    again = send(staff, clinic, simulated_edf(), task="rest")
    assert "already has this very file, as “Sustained contraction”" in text(again)
    assert Recording.objects.count() == 1


def test_failed_upload_form_keeps_the_rest_and_asks_for_the_file_again(staff, clinic):
    reply = send(staff, clinic, b"1", rate_hz="-5")
    assert "choose the file again" in text(reply)
    assert 'value="contraction" selected' in reply.text
    assert not Recording.objects.exists()


def test_file_over_the_limit_is_refused_on_the_form(staff, clinic, settings):
    settings.MAX_UPLOAD_BYTES = 2
    assert "The file is larger" in text(send(staff, clinic, b"123"))


def test_empty_file_fails_with_its_sentence_and_can_be_run_again(staff, clinic):
    send(staff, clinic, b"")
    page, recording = analysed(staff), Recording.objects.get()
    assert "empty" in recording.analysis.message
    assert recording.analysis.message in text(page)
    assert "Queued" in text(staff.post(url("recording-run", recording), follow=True))
    assert recording.analyses.count() == 2


def test_file_without_a_rate_runs_once_it_is_entered(staff, clinic):
    send(staff, clinic, table("EMG biceps"))
    assert "Enter the rate in Hz" in text(analysed(staff))
    assert "is required" in text(staff.post(url("recording-edit", Recording.objects.get()), {"task": "contraction"}))
    staff.post(url("recording-edit", Recording.objects.get()), {"task": "contraction", "rate_hz": 1000, "unit": "mV"})
    assert "Length3.0 s" in text(analysed(staff))
    assert Recording.objects.get().analysis.results["channels"][0]["unit"] == "µV"


def test_missing_feature_gives_its_reason(staff, clinic):
    send(staff, clinic, table("EMG biceps"), rate_hz=1000)
    assert "No value. The unit is unknown." in text(analysed(staff))


def test_original_comes_back_whole_and_without_its_name(staff, clinic):
    send(staff, clinic, b"<html>")
    reply = staff.get(url("recording-original", Recording.objects.get()))
    assert reply.getvalue() == b"<html>"
    assert reply["Content-Disposition"].startswith('attachment; filename="Gait-A-001_contraction')


def test_score_stands_with_its_interval_prevalence_and_model(staff, clinic):
    add_cohort(clinic)
    model = add_active_model(clinic)
    recording = add_recording(clinic.a.session)
    run_jobs()

    def shown(**detail):
        score = Score.objects.get(analysis=recording.analysis)
        score.detail |= {"withheld": None} | detail
        score.save()
        return text(analysed(staff, recording))

    sure = shown(probability=0.83, interval=[0.61, 0.999])
    assert "83% 95% interval 61% to >99%" in sure
    assert "more like those of the model’s subjects with Parkinson’s disease" in sure
    assert "assumes that 50% of the people tested" in sure
    assert f"{model} learned from 6 subjects" in sure
    assert "no evidence of clinical accuracy" in sure
    assert "more like those of the model’s controls" in shown(probability=0.0, interval=[0.0, 0.2])
    assert "cannot tell" in shown(probability=0.7, interval=[0.4, 0.9])
    assert "singles out no feature" in shown(reasons=[])
    assert "a fit that left them out" in shown(out_of_fold=True)
    assert "No score A channel is missing." in shown(probability=None, interval=None, withheld="A channel is missing.")


@pytest.mark.parametrize(
    ("write", "value", "written"),
    [
        (number, 0.0, "0"),
        (number, -0.012346, "−0.01235"),
        (number, 123456.7, "123457"),
        (number, 2.5e-7, "2.5e−07"),
        (percent, 0.004, "<1%"),
        (percent, 0.996, ">99%"),
        (duration, 59.99, "1 min 0 s"),
        (duration, 14_400, "4 h 0 min"),
    ],
)
def test_values_are_written_for_reading(write, value, written):
    assert write(value) == written
