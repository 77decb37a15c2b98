"""Studies with made-up results, without the cost of analysing recordings."""

from uuid import uuid4

import numpy as np

from analysis.results import SHARED_VERSION
from emgweb.evaluations.requesting import request_evaluation
from emgweb.recordings.models import Analysis
from emgweb.scoring.training import request_training
from tests.analysis.scoring.cohorts import LEGS, case
from tests.clinic import run_jobs


def add_results(session, results, *, sha256=None, status="done"):
    recording = session.recordings.create(task=results.task, sha256=sha256 or uuid4().hex, size_bytes=1)
    recording.analysis = Analysis.objects.create(
        recording=recording,
        parameters=recording.parameters,
        status=status,
        results=results.to_json(),
        verdict="pass",
        feature_version=SHARED_VERSION,
    )
    recording.save()
    return recording


def add_subjects(clinic, prefix, count, *, seed, groups=("pd", "control")):
    """Their recordings, by turns of each group and over both sites. A patient's severity shows in the rating."""
    rng, recordings = np.random.default_rng(seed), []
    for number in range(count):
        group, site = groups[number % len(groups)], (clinic.a, clinic.b)[number // 2 % 2].site
        severity = rng.uniform(4, 14)
        subject = site.subjects.create(code=f"{prefix}-{number:02}", group=group, sex="fm"[number // 4 % 2])
        session = subject.sessions.create(updrs_iii=round(4 * severity) * (group == "pd"))
        made = case(subject.code, group, rng=rng, effect=severity, channels=LEGS[:2])
        recordings.append(add_results(session, made.results))
    return recordings


def finished(job):
    run_jobs()
    job.refresh_from_db()
    assert job.status == "done", job.message
    return job


def trained(clinic):
    return finished(request_training(clinic.study, by=None, recipe="linear", tasks=["seesaw"]))


def evaluated(clinic, **asked):
    return finished(request_evaluation(clinic.study, by=clinic.investigator, **asked))
