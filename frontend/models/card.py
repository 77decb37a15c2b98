"""What a model's card shows beside its report."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from analysis.quality.codes import FINDING_LABELS
from emgweb.recordings.models import Recording
from emgweb.scoring.choosing import notices_of
from emgweb.scoring.models import Model
from emgweb.scoring.standing import Standing, in_words
from frontend.templatetags.display import task_labels


@dataclass(frozen=True)
class LeftOut:
    why: str
    count: int
    recordings: Sequence[Recording]
    """Those that the study still has."""

    @property
    def gone(self) -> int:
        return self.count - len(self.recordings)


@dataclass(frozen=True, kw_only=True)
class Card:
    report: Mapping[str, Any]
    left_out: Sequence[LeftOut]
    duplicates: Sequence[Sequence[Recording]]


def card_of(model: Model) -> Card:
    """Only for those who may read its report."""
    report = model.report or {}
    reasons = defaultdict(list)
    for each in report["left_out"]:
        reasons[each["message"]].append(each["id"])
    named = [pk for ids in reasons.values() for pk in ids if pk] if model.trained_here else []
    recordings = Recording.objects.filter(session_site__study=model.study_id)
    found = recordings.select_related("session__subject__site", "own_task").in_bulk(named)
    by_id = {str(pk): recording for pk, recording in found.items()}

    def still_there(ids: Sequence[str]) -> list[Recording]:
        return [by_id[pk] for pk in ids if pk in by_id]

    left_out = [LeftOut(why, len(ids), still_there(ids)) for why, ids in reasons.items()]
    return Card(
        report=report,
        left_out=sorted(left_out, key=lambda each: -each.count),
        duplicates=[same for each in report.get("duplicates", ()) if (same := still_there(each["ids"]))],
    )


def confounding_findings(model: Model) -> dict[str, str]:
    """By code, the labels of those that tell its groups apart. Reports of every release name one in a label alone."""
    labels = " ".join(
        each["label"] for each in (model.report or {}).get("confounds", ()) if each["factor"] == "quality"
    )
    return {code: label for code, label in FINDING_LABELS.items() if f"'{code.replace('_', ' ')}'" in labels}


def activation_question(model: Model, standing: Standing) -> str:
    lines = [notice.message for notice in notices_of(model)]
    if model.credit:
        lines.append(f"Terms: {model.credit['terms']}")
    if standing.would_replace:
        lines.append(f"It replaces {in_words(standing.would_replace)}, whose scores are kept as earlier scores.")
    return "\n\n".join([*lines, f"Score all recordings of {task_labels(model.tasks)} with {model}?"])
