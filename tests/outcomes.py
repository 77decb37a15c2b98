"""Recordings with a given outcome, written straight into the database."""

from uuid import uuid4

from analysis.results import SHARED_VERSION, Results
from analysis.tasks import Task
from emgweb.recordings.models import Analysis, Recording

RMS = "emg:tibialis_anterior:left:rms"


def add_outcome(session, *, task="rest", status="done", verdict="pass", version=SHARED_VERSION, **fields):
    recording = Recording.objects.create(session=session, task=task, sha256=uuid4().hex, size_bytes=1)
    recording.analysis = Analysis.objects.create(
        recording=recording,
        parameters=recording.parameters,
        status=status,
        verdict=verdict if status == "done" else "",
        results=Results(task=Task(task), duration_s=1, sources=()).to_json(),
        feature_version=version,
        **fields,
    )
    recording.save()
    return recording


def add_subjects(site, group, values, *, state="unknown", **fields):
    """One subject, with one visit, for each value of `RMS`."""
    subjects = [site.subjects.create(code=f"{group}-{uuid4().hex[:6]}", group=group) for _ in values]
    for subject, value in zip(subjects, values, strict=True):
        add_outcome(subject.sessions.create(medication_state=state), features={RMS: value}, **fields)
    return subjects
