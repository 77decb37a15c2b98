"""What has happened to an evaluation's data since its report was made."""

from django.db.models import F, Q

from emgweb.evaluations.models import Evaluation, Outcome
from emgweb.scoring.cautions import data_notices


def notices(evaluation: Evaluation) -> list[str]:
    counts = {
        "subjects have withdrawn": evaluation.withdrawn_subjects,
        "recordings have been removed": evaluation.removed_recordings,
        "subjects have a corrected group or rating, or a recording that was analysed again": _changed(evaluation),
    }
    found = [
        f"Since this report was made, {count} of its {what}. The figures still reflect the old data. Run it again."
        for what, count in counts.items()
        if count
    ]
    trained = evaluation.trained_as
    return found + (data_notices(trained) if trained else [])


def _changed(evaluation: Evaluation) -> int:
    same = Q(subject__group=F("group"), analysis__current_for__isnull=False)
    if evaluation.target:
        same &= Q(rating=F(f"recording__session__{evaluation.target}"))
    counted = evaluation.entries.exclude(outcome=Outcome.LEFT_OUT).order_by()
    return counted.exclude(pk__in=counted.filter(same)).values("subject").distinct().count()
