"""What a model's card shows beside its report."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from emgweb.recordings.models import Recording
from emgweb.scoring.models import Model


@dataclass(frozen=True, kw_only=True)
class Card:
    report: Mapping[str, Any]
    left_out: Sequence[tuple[str, int]]
    """Each reason, and how many recordings it cost."""
    duplicates: Sequence[Sequence[Recording]]


def card_of(model: Model) -> Card:
    """Only for those who see all sites."""
    report = model.report or {}
    sets = [each["ids"] for each in report.get("duplicates", ())]
    recordings = Recording.objects.filter(pk__in=[pk for ids in sets for pk in ids])
    by_id = {str(recording.pk): recording for recording in recordings.select_related("session__subject__site")}
    return Card(
        report=report,
        left_out=Counter(each["message"] for each in report["left_out"]).most_common(),
        duplicates=[[by_id[pk] for pk in ids if pk in by_id] for ids in sets],
    )
