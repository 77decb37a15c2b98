"""Which of a study's subjects a model has learned from, as far as that can be known."""

from django.db.models import Q, QuerySet

from analysis.scoring.model.report import Notice
from emgweb.evaluations.models import Evaluation
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.scoring.models import Model

_KNOWN = {
    "own_study": "The subjects that the model learned from are left out, and so is anyone who has one of their files "
    "or signals. A person who was enrolled twice, and recorded anew, cannot be recognised.",
    "other_study": "Anyone who has a file or a signal of the subjects that the model learned from is left out. A "
    "person who took part in both studies, and was recorded anew, cannot be recognised.",
    "unknown": "A model’s file holds no subjects, so it cannot be known whether it learned from any of these. If it "
    "did, the figures are biased upwards. Check this with whoever trained it.",
}


def learned_from(original: Model, recordings: QuerySet[Recording]) -> QuerySet[Recording]:
    """Those of the recordings that are by its subjects, or are files of theirs."""
    files = Q(sha256__in=original.training_recordings.values("sha256")) | Q(
        sha256__in=theirs(original).values("sha256")
    )
    return recordings.filter(
        Q(session__subject__in=original.subjects.all()) | (files & Q(analysis__status=Status.DONE))
    )


def theirs(original: Model) -> QuerySet[Recording]:
    """Its subjects' recordings of its tasks, also later ones: whoever shares any of them is the same person."""
    return Recording.objects.filter(
        session__subject__in=original.subjects.all(), task__in=original.tasks, analysis__status=Status.DONE
    )


def what_is_known(evaluation: Evaluation) -> Notice:
    original = evaluation.trained_as
    code = "unknown" if not original else "own_study" if original.study_id == evaluation.study_id else "other_study"
    return {"code": code, "message": _KNOWN[code]}
