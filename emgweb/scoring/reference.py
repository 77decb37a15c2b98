"""Switching a study's reference model on. The study keeps a copy, so no upgrade of the package moves a score."""

from dataclasses import dataclass
from hashlib import sha256

from django.core.exceptions import ValidationError
from django.db import transaction

from analysis.errors import InputError
from analysis.scoring.model.credit import Credit
from analysis.scoring.recipes.recipe import FEWEST_EXAMINED
from analysis.scoring.reference import REFERENCES, shipped_bytes, shipped_model, shipped_names
from analysis.tasks import Task
from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.scoring.activation import activate
from emgweb.scoring.models import Model, Origin
from emgweb.scoring.scores import active_models, lock_study
from emgweb.scoring.transfer import from_elsewhere
from emgweb.studies.access import Right, may, require
from emgweb.studies.editing import Author, save_record
from emgweb.studies.models import Study
from emgweb.studies.protocol import protocol_of

WRIST = "wrist"


@dataclass(frozen=True)
class Offer:
    name: str
    tasks: tuple[Task, ...]
    credit: Credit

    def suits(self, study: Study) -> bool:
        """A study without a protocol may record anything."""
        expected = {task.base for task in protocol_of(study)}
        return not expected or len(expected.intersection(self.tasks)) >= FEWEST_EXAMINED


def on_offer() -> Offer | None:
    """None where its file has been removed."""
    return Offer(WRIST, REFERENCES[WRIST].tasks, REFERENCES[WRIST].credit) if WRIST in shipped_names() else None


def offer_for(study: Study, user: Person) -> Offer | None:
    """For one who may switch it on, unless the study uses it already."""
    offer = on_offer()
    if offer is None or not may(user, Right.TRAIN, study):
        return None
    in_use = active_models(study).filter(shipped_as=offer.name)
    return None if in_use.exists() else offer


@transaction.atomic
def use_reference(study: Study, *, by: Author, name: str = WRIST, field: str = "name") -> Model:
    """Activate the study's copy of the shipped file, making one if it has none. A refusal is about `field`."""
    if by is not None:
        require(by, Right.TRAIN, study)
    try:
        content, trained = shipped_bytes(name), shipped_model(name)
    except InputError as error:
        raise ValidationError({field: str(error)}) from None
    lock_study(study)
    digest = sha256(content).hexdigest()
    model = study.models.filter(origin=Origin.REFERENCE, sha256=digest).first()
    if model is None:
        model = from_elsewhere(study, trained, origin=Origin.REFERENCE, by=by)
        model.shipped_as = name
        model.store(content)
        model.save()
        record_on(model, "created", by=by, version=model.version, origin=model.origin, name=name, sha256=digest)
    if model.active_for.count() < len(model.tasks):
        activate(model, by=by)
    return model


@transaction.atomic
def create_study(study: Study, *, reference_model: bool, by: Author) -> Study:
    """With its reference model, or not at all."""
    save_record(study, by=by)
    if reference_model:
        use_reference(study, by=by, field="reference_model")
    return study
