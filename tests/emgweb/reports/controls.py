"""Controls with given features, without the cost of analysing them."""

from uuid import uuid4

from analysis.results import SHARED_VERSION, Results
from emgweb.recordings.models import Analysis


def add_control(site, features, *, subject=None, task="contraction", group="control", **fields):
    subject = subject or site.subjects.create(code=uuid4().hex, group=group)
    recording = subject.sessions.create().recordings.create(task=task, sha256="0", size_bytes=1)
    usual = {"verdict": "pass", "simulated": True, "feature_version": SHARED_VERSION}
    recording.analysis = Analysis.objects.create(
        recording=recording,
        parameters=recording.parameters,
        status="done",
        results=Results(task=recording.parameters.task, duration_s=0, sources=()).to_json(),
        features=features,
        **usual | fields,
    )
    recording.save()
    return recording.analysis
