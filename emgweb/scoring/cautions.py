"""What to know before trusting a model's score today. Never stored, since the study moves on after the score."""

from collections.abc import Mapping, Sequence

from django.db.models import F, Q

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.external_verdict import bears_out
from analysis.scoring.model.limits import NEAR_CHANCE, as_cautions, cautions_of, other_disorders
from analysis.scoring.model.score import Caution, Score
from emgweb.jobs.models import Status
from emgweb.scoring.models import Model, Origin
from emgweb.studies.models import MedicationState, Session

WITHDRAWN = "training_subject_withdrew"
DATA_CHANGED = "training_data_changed"
NOT_CONFIRMED = "not_confirmed_here"
_BY_ORIGIN: Mapping[str, str] = {Origin.REFERENCE: "reference_model", Origin.UPLOADED: "uploaded_model"}
OF_MODEL = (NEAR_CHANCE, NOT_CONFIRMED, WITHDRAWN, DATA_CHANGED, *_BY_ORIGIN.values())
"""The cautions that speak of the model more than of one visit."""


def study_cautions(model: Model) -> tuple[Caution, ...]:
    """What the study has learned of the model since it was fitted."""
    return *as_cautions({NOT_CONFIRMED: _not_confirmed(model)}), *data_cautions(model)


def _not_confirmed(model: Model) -> str | None:
    """By the study's latest validation of it on its own two groups. Every member may read that verdict."""
    same = Q(model=model) | Q(reference=model.shipped_as) if model.shipped_as else Q(model=model)
    done = model.study.evaluations.filter(same, status=Status.DONE).order_by("-number")
    latest = done.filter(groups__0=model.positive, groups__1=model.negative).first()
    if latest is None or latest.report is None or bears_out(latest.report):
        return None
    return f"This study’s own validation ({latest}) did not bear the model out. {latest.report['verdict']['message']}"


def data_cautions(model: Model) -> tuple[Caution, ...]:
    return as_cautions({WITHDRAWN: model.withdrawal_notice, DATA_CHANGED: changes_notice(model)})


def data_notices(model: Model) -> list[str]:
    """What has happened since to the data that it learned from. Show them wherever it is chosen or its score read."""
    return [caution.message for caution in data_cautions(model)]


def changes_notice(model: Model) -> str | None:
    same = Q(subject__group=F("group"), analysis__current_for__isnull=False)
    changed = (
        model.training_recordings.exclude(pk__in=model.training_recordings.filter(same))
        .values("subject")
        .distinct()
        .count()
    )
    if not changed:
        return None
    return (
        f"For {changed} of the subjects that the model learned from, the group has been corrected since, or a "
        "recording has been analysed again or removed. It still reflects the old data. Train a new version."
    )


def cautions_for(score: Score, model: Model, session: Session, of_study: Sequence[Caution]) -> tuple[Caution, ...]:
    """The library's, then those that only the study knows. `of_study` are the model's `study_cautions`."""
    of_score = cautions_of(score, model.tasks, model.report or {})
    if score.probability is None:
        return of_score
    origin = () if model.trained_here else (Caution(_BY_ORIGIN[model.origin], _from_elsewhere(model)),)
    return *of_score, *of_study, *as_cautions({"medication_state": _other_state(model, session)}), *origin


def _from_elsewhere(model: Model) -> str:
    whose = (
        "The score is from the reference model, which was trained at another clinic and not on this study’s subjects."
        if model.origin == Origin.REFERENCE
        else "The score is from an uploaded model. Its figures come with its file, and were not measured here. If it "
        "learned from this subject, the score is biased."
    )
    return f"{whose} {other_disorders(model.report or {}) or 'It may do worse with other patients or equipment.'}"


def _other_state(model: Model, session: Session) -> str | None:
    """A visit without medication gets no caution if the model learned from controls, whose visits are such."""
    against_controls = model.negative == CONTROL
    usual = {model.medication_state, MedicationState.NONE} if against_controls else {model.medication_state}
    if not model.medication_state or session.medication_state in usual:
        return None
    return (
        f"The model learned from patients whose medication state was “{model.get_medication_state_display()}”, and "
        f"this visit’s is “{session.get_medication_state_display()}”. Medication changes the signal, so the score may "
        f"not hold{': a patient who responds well can look like a control' if against_controls else ''}."
    )
