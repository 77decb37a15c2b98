"""Foot force on the pages, and in a montage that was saved when it was no kind of sensor."""

import hashlib
import io
import json
from dataclasses import replace

from analysis.simulation import simulate, write_edf
from emgweb.recordings.models import Montage
from tests.frontend.pages import text, url
from tests.frontend.test_mapping import analysed, submit


def edf(*names):
    """The first muscle and both insoles of a simulated walk, under these names."""
    made = simulate(group="pd", task="free_walk", seed=1, duration_s=12, rate_hz=1000, insoles=True).recording
    channels = (made.channels[0], *made.channels[-2:])
    named = tuple(replace(channel, name=name) for channel, name in zip(channels, names, strict=True))
    write_edf(replace(made, channels=named), file := io.BytesIO())
    return file.getvalue()


def test_a_force_that_names_no_foot_is_measured_once_it_is_mapped(staff, clinic):
    recording = analysed(clinic, edf("L SOL", "Force 1", "Force 2"), task="free_walk")
    assert "Swing time" not in text(staff.get(url("recording", recording)))

    submit(staff, recording, kind_1="force", muscle_1="soleus", placement_1="hand", kind_2="force", side_2="right")
    assert "The side is not known for Force 1." in text(staff.get(url("recording", recording)))
    submit(staff, recording, side_1="left")

    assert recording.channel_map[1:] == [
        {"index": 1, "kind": "force", "side": "left"},
        {"index": 2, "kind": "force", "side": "right"},
    ]
    assert "Double support" in text(staff.get(url("recording", recording)))
    figure = staff.get(url("analysis-figure", recording.analysis), {"name": "force"}).json()
    assert [trace["name"] for trace in figure["data"] if "name" in trace] == ["Left side", "Right side"]


def test_a_montage_from_before_foot_force_still_matches_and_leaves_it_out(clinic):
    stated = [("L SOL", "µV", 1000.0), ("L foot force", None, 100.0), ("R foot force", None, 100.0)]
    blank = dict.fromkeys(("muscle", "placement", "axis", "side"))
    channels = [
        blank | {"name": name, "kind": "emg" if unit else "other", "unit": unit, "rate_hz": rate_hz}
        for name, unit, rate_hz in stated
    ]
    montage = Montage.objects.create(
        site=clinic.a.site,
        arrangement="legs",
        fingerprint=hashlib.sha256(json.dumps(["edf", stated]).encode()).hexdigest(),
        layout={"format": "edf", "channels": channels, "version": 3},
        channel_map=[{"index": 0, "kind": "emg", "side": "right"}],
    )
    recording = analysed(clinic, edf(*(name for name, *_ in stated)), task="free_walk")
    recording.refresh_from_db()

    assert recording.analysis.montage["id"] == str(montage.pk)
    assert (recording.analysis.results["channels"][0]["side"], recording.analysis.results["insoles"]) == ("right", [])
