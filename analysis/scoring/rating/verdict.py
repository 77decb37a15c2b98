"""What a rating's report comes to, in one sentence, and its warnings.

Site staff may read both, so neither names a site or a subject.
"""

from collections.abc import Mapping
from typing import Any

from analysis.scoring.model.report import Notice
from analysis.scoring.rating.scales import Scale
from analysis.scoring.rating.wording import figure

FEW_SUBJECTS = 30
MAX_P = 0.05

_RIVALS = ("group", "site")
"""Besides the mean, the baselines that a model must beat: it could recognise these, and know nothing of severity."""


def verdict(report: Mapping[str, Any]) -> Notice:
    """On the squared error, which is the one that no constant makes smaller than the mean does."""
    label, baselines, shuffled = report["label"], report["baselines"], report["permutation"]
    mean = baselines["mean"]
    errors = _errors(report, mean)
    if mean["rmse_difference_ci"][0] > 0:
        return _notice("worse", f"The recordings predict {label} worse than the mean rating does: {errors}.")
    if not _is_beaten(mean):
        return _notice(
            "no_better", f"The recordings have not been shown to predict {label} better than the mean rating: {errors}."
        )
    if shuffled and shuffled["p_value"] > MAX_P >= 1 / (shuffled["permutations"] + 1):
        return _notice(
            "no_better",
            f"The recordings have not been shown to predict {label} better than the mean rating. The error is lower "
            f"({errors}), but shuffled ratings often do as well (p = {shuffled['p_value']:.2g}).",
        )
    for name in _RIVALS:
        if name in baselines and not _is_beaten(baselines[name]):
            return _notice(
                f"no_better_than_{name}",
                f"The recordings have not been shown to predict {label} better than each {name}’s mean rating: "
                f"{_errors(report, baselines[name])}. They beat the overall mean, perhaps only by telling the "
                f"{name}s apart.",
            )
    also = "".join(f" They also beat each {name}’s mean." for name in _RIVALS if name in baselines)
    return _notice("better", f"The recordings predict {label} better than the mean rating does: {errors}.{also}")


def warnings(report: Mapping[str, Any], scale: Scale) -> list[Notice]:
    subjects, baselines = report["subjects"], report["baselines"]
    left_out = [each["code"] for each in report["left_out"] if each["code"] not in ("group", "task")]
    beats_demographics = "age_and_sex" not in baselines or _is_beaten(baselines["age_and_sex"])
    found = {
        "simulated": report["simulated"] and "The recordings are simulated. The figures are no evidence of accuracy.",
        "few_subjects": subjects < FEW_SUBJECTS
        and f"There are {subjects} subjects. With fewer than {FEW_SUBJECTS}, a real relation is easily missed, and "
        "one that is found may not hold in another cohort.",
        "groups_pooled": len(report["groups"]) > 1
        and "Several groups are pooled. Telling them apart lowers the error without grading anyone, so read the "
        "comparison with each group’s mean.",
        "age_and_sex": _is_beaten(baselines["mean"])
        and not beats_demographics
        and "The recordings have not been shown to predict the rating better than age and sex alone.",
        "incomplete_visits": report["incomplete_visits"]
        and f"{report['incomplete_visits']} of the visits lack some of the tasks. The training fold’s means stand in "
        "for those features.",
        "duplicate_signal": "duplicate_signal" in left_out
        and f"{left_out.count('duplicate_signal')} recordings were left out, as the same signal is filed under more "
        "than one subject. Find out whose they are.",
        "recordings_left_out": left_out
        and f"{len(left_out)} of the recordings could not be used; the report lists each with its reason. If the "
        "worst affected are among them, the figures do not hold for such patients.",
        "scale": scale.caveat,
    }
    return [_notice(code, message) for code, message in found.items() if isinstance(message, str) and message]


def _is_beaten(baseline: Mapping[str, Any]) -> bool:
    return bool(baseline["rmse_difference_ci"][1] < 0)


def _errors(report: Mapping[str, Any], baseline: Mapping[str, Any]) -> str:
    difference = figure(baseline, "rmse_difference", interval_as="95% confidence interval ")
    return (
        f"root mean square error {report['rmse']:.2f} against {baseline['rmse']:.2f} points, a difference of "
        f"{difference}"
    )


def _notice(code: str, message: str) -> Notice:
    return {"code": code, "message": message}
