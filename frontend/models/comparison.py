"""Trained models side by side."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from emgweb.scoring.models import Model
from frontend.models.naming import names_of
from frontend.templatetags.display import NOTHING, estimate, p_value, task_labels, words

_ELSEWHERE = "Outside this study"
_ROWS: Mapping[str, Callable[[Model, Any], object]] = {
    "Origin": lambda model, _: model.get_origin_display(),
    "Groups": lambda model, _: names_of(model).contrast,
    "Tasks": lambda model, _: task_labels(model.tasks),
    "Sites": lambda model, report: (
        ", ".join(each["site"] for each in report["sites"]) if model.trained_here else _ELSEWHERE
    ),
    "Medication state": lambda model, _: (
        model.get_medication_state_display() or ("Any" if model.trained_here else NOTHING)
    ),
    "Findings left out": lambda model, _: ", ".join(map(words, model.excluded_findings)) or NOTHING,
    "Subjects in each group": lambda _, report: "{positive} + {control}".format(**report["subjects"]),
    "Validation": lambda _, report: report["validation"]["label"],
    "AUC": lambda _, report: estimate(report, "auc"),
    "Sensitivity": lambda _, report: estimate(report, "sensitivity"),
    "Specificity": lambda _, report: estimate(report, "specificity"),
    "Balanced accuracy": lambda _, report: estimate(report, "balanced_accuracy"),
    "Brier score": lambda _, report: estimate(report, "brier"),
    "AUC on an unseen site": lambda _, report: estimate(report["leave_one_site_out"], "auc"),
    "Permutation p": lambda _, report: p_value(report["permutation"]["p_value"]) if report["permutation"] else NOTHING,
    "Seed": lambda _, report: report["seed"],
    "Terms": lambda model, _: model.credit["terms"] if model.credit else NOTHING,
}


@dataclass(frozen=True)
class Comparison:
    rows: Sequence[tuple[str, Sequence[object]]]
    same_subjects: bool
    same_groups: bool


def comparison(models: Sequence[Model]) -> Comparison:
    return Comparison(
        [(label, [cell(model, model.report) for model in models]) for label, cell in _ROWS.items()],
        same_subjects=len({frozenset(model.subject_aliases) if model.trained_here else model.pk for model in models})
        <= 1,
        same_groups=len({(model.positive, model.negative) for model in models}) <= 1,
    )
