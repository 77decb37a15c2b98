import json
import logging

import numpy as np
import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from knox.models import AuthToken

from analysis.errors import InputError
from analysis.signals import Channel, Event
from analysis.signals import Recording as Signals
from emgweb.recordings.models import Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.recordings.upload import correct
from tests.clinic import add_recording, run_jobs, simulated_edf
from tests.emgweb.recordings.tables import table, wfdb_files
from tests.frontend.pages import url

NAME = "Quackenbush"


def files_that_name_the_patient():
    edf = simulated_edf()
    edf = edf[:8] + f"X F 01-JAN-1950 Hubertine_{NAME}".encode().ljust(80) + edf[88:]
    title, record = f"Patient: Hubertine {NAME}\n\n".encode(), wfdb_files(NAME, f"Hubertine {NAME}")
    sound = [{f"{NAME}.edf": edf}, {f"walk.{NAME}": title + table("EMG 1", "EMG 2", rate_hz=1000)}, record]
    broken = [
        {f"{NAME}.edf": edf[:700]},
        {f"{NAME}.csv": title},
        {f"{NAME}.pdf": b"%PDF-1.7\n" + title},
        {f"{NAME}.hea": record[f"{NAME}.hea"]},
        {f"{NAME}.hea": record[f"{NAME}.hea"], f"{NAME}.txt": title},
        {f"{NAME} 1.edf": edf, f"{NAME} 2.edf": edf},
        {f"{NAME} 1.edf": edf[:700], f"{NAME}.pdf": b"%PDF-1.7\n"},
    ]
    return sound, broken


@pytest.mark.slow
def test_patients_name_stays_in_the_original(client, clinic, caplog, settings):
    caplog.set_level(logging.DEBUG)
    client.force_login(clinic.a.staff)
    client.defaults["HTTP_AUTHORIZATION"] = f"Token {AuthToken.objects.create(clinic.a.staff)[1]}"
    sound, broken = files_that_name_the_patient()
    replies = []
    for number, files in enumerate(sound + broken):
        parts = [SimpleUploadedFile(name, content) for name, content in files.items()]
        address = "/api/v1/recordings/" if number % 2 else url("recording-add", clinic.a.session)
        replies.append(client.post(address, {"session": clinic.a.session.pk, "task": "rest", "file": parts}))
    run_jobs()
    recordings = list(Recording.objects.order_by("created_at"))
    assert [each.analysis.status for each in recordings] == ["done"] * len(sound) + ["failed"] * len(broken)

    correct_and_save_montage(recordings[1], by=None)
    addresses = ["/api/v1/recordings/", "/api/v1/montages/", url("session", clinic.a.session)]
    addresses += [url(name, clinic.study) for name in ("study", "recordings", "montages")]
    for recording in recordings:
        addresses += [f"/api/v1/recordings/{recording.pk}/{part}/" for part in ("results", "channels", "analyses")]
        addresses += [url(name, recording) for name in ("recording", "recording-channels", "recording-edit")]
        addresses.append(url("analysis-signal", recording.analysis))
    replies += map(client.get, addresses)
    downloads = [client.get(url("recording-original", recording)) for recording in recordings]

    assert all(NAME.encode() in download.getvalue() for download in downloads)
    places = {
        "rows": [list(model._default_manager.values()) for model in apps.get_models()],
        "log": caplog.text,
        "answers": [reply.text for reply in replies],
        "headers": [reply.headers for reply in replies + downloads],
        "stored names": list(settings.MEDIA_ROOT.rglob("*")),
    }
    assert [place for place, content in places.items() if NAME.lower() in str(content).lower()] == []


def test_control_characters_from_a_reader_reach_no_row(clinic, monkeypatch):
    samples = np.random.default_rng(0).normal(size=3000)
    read = Signals(
        format="any",
        channels=(Channel(name="EMG\0\x1b1\ud800", samples=samples, rate_hz=1000, kind="emg"),),
        events=(Event(time_s=1, label="go\0"),),
        warnings=("Odd\0label.",),
    )
    monkeypatch.setattr("emgweb.workflows.processing.read", lambda *_, **__: read)
    recording = add_recording(clinic.a.session)
    run_jobs()

    analysis = recording.analyses.get()
    assert analysis.results["channels"][0]["name"] == "EMG 1"
    assert "\\u0000" not in json.dumps([analysis.description, analysis.layout, analysis.results])


def test_control_characters_in_a_refusal_or_a_typed_unit_reach_no_row(clinic, monkeypatch):
    def refuse(*_, **__):
        raise InputError("The channel A\0B is cut off.")

    monkeypatch.setattr("emgweb.workflows.processing.read", refuse)
    recording = add_recording(clinic.a.session)
    run_jobs()
    assert recording.analyses.get().message == "The channel A B is cut off."

    recording.channel_map = [{"index": 0, "unit": "mv\0"}]
    assert correct(recording, by=None).channel_map == [{"index": 0, "unit": "mV"}]
