"""An external test set against what the model claims for itself: the differences, the verdict and the warnings.

Site staff may read the messages, so none names a site, a device or a subject.
"""

from collections.abc import Mapping
from math import hypot
from typing import Any

from analysis.scoring.evaluation.cautions import FEW_SUBJECTS
from analysis.scoring.evaluation.confounds import predicts_group
from analysis.scoring.model.report import Notice
from analysis.scoring.model.trained import Model

FIGURES = {
    "auc": "AUC",
    "sensitivity": "Sensitivity",
    "specificity": "Specificity",
    "balanced_accuracy": "Balanced accuracy",
    "brier": "Brier score",
}

Figures = Mapping[str, Any]


def claimed(report: Figures) -> dict[str, Any]:
    """Of a model's own report, the figures over its whole cohort."""
    return {key: report[key] for key in ("subjects", *FIGURES, *(f"{name}_ci" for name in FIGURES))}


def differences(found: Figures, own: Figures) -> dict[str, Any]:
    """Found minus claimed. The cohorts are independent, so the intervals combine by Newcombe's square-and-add."""
    figures: dict[str, Any] = {}
    for name in FIGURES:
        (below, above), (own_below, own_above) = (
            [end - each[name] for end in each[f"{name}_ci"]] for each in (found, own)
        )
        figures[name] = difference = found[name] - own[name]
        figures[f"{name}_ci"] = [difference - hypot(below, own_above), difference + hypot(above, own_below)]
    return figures


def verdict(report: Figures) -> Notice:
    low, high = report["auc_ci"]
    auc = f"AUC {report['auc']:.2f} (95% confidence interval {low:.2f} to {high:.2f})"
    own = f"its own {report['claimed']['auc']:.2f}"
    if low <= 0.5:
        code, text = "near_chance", f"has not been shown to do better than chance: {auc}, against {own}."
    elif _falls_short(report, "auc"):
        code, text = "below_claim", f"does better than chance, but worse than it claims: {auc}, against {own}."
    else:
        code, text = "above_chance", f"does better than chance: {auc}, against {own}."
    if missed := [name for name in ("sensitivity", "specificity") if _falls_short(report, name)]:
        rates = " and ".join(f"{name} is {report[name]:.0%}, not {report['claimed'][name]:.0%}" for name in missed)
        text += f" Its likelihoods do not carry over: {rates}."
    if 2 * (withheld := report["withheld_subjects"]) > (count := sum(report["subjects"].values())):
        text += f" It would give no score to {withheld} of the {count}."
    return {"code": code, "message": f"On these subjects the model {text}"}


def bears_out(report: Figures) -> bool:
    """Whether the model beat chance, and fell short of none of its claims."""
    rates = ("auc", "sensitivity", "specificity")
    return report["auc_ci"][0] > 0.5 and not any(_falls_short(report, name) for name in rates)


def warnings(report: Figures, model: Model) -> list[Notice]:
    codes = [each["code"] for each in report["left_out"] if each["code"] != "group"]
    seen, smaller = codes.count("in_training"), min(report["subjects"].values())
    copies = sum(each["code"] == "duplicate_signal" for each in (*report["left_out"], *report["passed_over"]))
    other_device = report["cautioned_by_code"].get("other_device")
    found = {
        "test_simulated": (report["simulated"] or model.simulated)
        and "The model or the test rests on simulated recordings. The figures are no evidence of clinical accuracy.",
        "test_groups_differ": (report["positive"], report["negative"]) != model.groups
        and f"The model tells '{model.positive}' from '{model.negative}', and is tested on '{report['positive']}' "
        f"against '{report['negative']}'. Unless these are the same conditions, its own figures are no yardstick.",
        "test_few_subjects": smaller < FEW_SUBJECTS
        and f"The smaller test group has {smaller} subjects. With fewer than {FEW_SUBJECTS}, the model may be much "
        "worse than it claims without the test showing it.",
        "test_overlap": seen and f"{seen} of the test subjects are in the training cohort too, and were left out.",
        "test_left_out": len(codes) > seen
        and f"{len(codes) - seen} of the test subjects have no recording that can be used, and were left out.",
        "test_duplicate_signal": copies
        and "The same signal is filed under more than one test subject. Every copy was left out.",
        "test_withheld": report["withheld_subjects"]
        and f"{report['withheld_subjects']} of the test subjects would get no score, but are ranked in the figures.",
        "test_other_device": other_device
        and f"{other_device} of the test subjects were recorded with a filter, band or rate unlike the training data.",
        "test_confounded": _confounded(report),
        "test_medication_pooled": {"off", "on"} <= set(report["medication_states"])
        and "The test pools OFF and ON visits, so its figures are of that mixture.",
    }
    return [{"code": code, "message": text} for code, text in found.items() if isinstance(text, str)]


def _confounded(report: Figures) -> str | None:
    people = report["demographics"]
    labels = [each["label"] for each in report["confounds"]]
    labels += [trait for trait in ("age", "sex") if predicts_group(people[trait])]
    if not labels:
        return None
    return (
        f"In the test cohort the group can be told from {' and from '.join(labels)} alone. If the model responds to "
        "that, its figures here are too high or too low."
    )


def _falls_short(report: Figures, name: str) -> bool:
    return bool(report["differences"][f"{name}_ci"][1] < 0)
