from emgweb.recordings.parts import Part
from emgweb.workflows.splitting import split
from tests.access.rule import ENTERING, LEADS, SITE, Rule
from tests.clinic import add_recording, run_jobs, simulated_edf

PART = {"start_s": 0, "end_s": 2, "task": "other"}


def populate(world):
    world.whole = add_recording(world.subject.sessions.create(label="In one file"), simulated_edf(seed=5), task="other")
    run_jobs()
    split(world.whole, [Part(**PART)], by=None)


def rows(_):
    return {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 0} | {f"form-0-{key}": value for key, value in PART.items()}


RULES = [
    Rule("recording-split", "recording", get=ENTERING, post=ENTERING, data=rows),
    Rule("recording-split-undo", "whole", post=LEADS),
    Rule("api:recording-parts-proposed-parts", "recording", get=SITE),
    Rule("api:recording-parts-split", "recording", post=ENTERING, data=lambda _: {"parts": [PART]}),
    Rule("api:recording-parts-unsplit", "whole", post=LEADS),
]
