"""Trained models side by side."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from emgweb.scoring.models import Model
from frontend.templatetags.display import NOTHING, estimate, group_name, p_value, task_labels

_ROWS: Mapping[str, Callable[[Model, Any], object]] = {
    "Group": lambda model, _: group_name(model.positive),
    "Tasks": lambda model, _: task_labels(model.tasks),
    "Sites": lambda _, report: ", ".join(each["site"] for each in report["sites"]),
    "Patients’ medication": lambda model, _: model.get_medication_state_display() or "Any",
    "Patients + controls": lambda _, report: "{positive} + {control}".format(**report["subjects"]),
    "Validation": lambda _, report: report["validation"]["label"],
    "AUC": lambda _, report: estimate(report, "auc"),
    "Sensitivity": lambda _, report: estimate(report, "sensitivity"),
    "Specificity": lambda _, report: estimate(report, "specificity"),
    "Balanced accuracy": lambda _, report: estimate(report, "balanced_accuracy"),
    "Brier score": lambda _, report: estimate(report, "brier"),
    "AUC on an unseen site": lambda _, report: estimate(report["leave_one_site_out"], "auc"),
    "Permutation p": lambda _, report: p_value(report["permutation"]["p_value"]) if report["permutation"] else NOTHING,
    "Seed": lambda model, _: model.seed,
}


@dataclass(frozen=True)
class Comparison:
    rows: Sequence[tuple[str, Sequence[object]]]
    same_subjects: bool


def comparison(models: Sequence[Model]) -> Comparison:
    return Comparison(
        [(label, [cell(model, model.report) for model in models]) for label, cell in _ROWS.items()],
        same_subjects=len({frozenset(model.subject_aliases) for model in models}) <= 1,
    )
