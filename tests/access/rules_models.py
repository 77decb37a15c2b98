"""Models that travel, and the reference model."""

from django.core.files.base import ContentFile

from analysis.scoring import shareable, train
from emgweb.scoring.training import request_training
from tests.access.rule import LEADS, Rule
from tests.analysis.scoring.cohorts import cohort
from tests.clinic import run_jobs


def populate(world):
    world.shareable_model = request_training(world.study, by=None, tasks=["rest"], recipe="linear")
    run_jobs()
    world.shareable_model.refresh_from_db()
    # The study would refuse its own model.
    world.shared_model = shareable(train(cohort(5, 5), recipe="linear")).to_bytes()


def a_file(world):
    return {"file": ContentFile(world.shared_model, "given.emgmodel")}


RULES = [
    Rule("model-upload", "study", get=LEADS, post=LEADS, data=a_file),
    Rule("model-reference", "study", post=LEADS),
    Rule("model-download", "shareable_model", get=LEADS),
    Rule("api:model-upload", post=LEADS, data=lambda world: {"study": world.study.pk} | a_file(world), multipart=True),
    Rule("api:model-reference", post=LEADS, data=lambda world: {"study": world.study.pk}),
    Rule("api:model-file", "shareable_model", get=LEADS),
]
