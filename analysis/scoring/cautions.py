"""The warnings on a report. A new one is a function and a line in the table."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from analysis.scoring.cohort import Case

FEW_SUBJECTS = 20

Report = Mapping[str, Any]


def _simulated(cases: Sequence[Case], report: Report) -> str | None:
    if not report["simulated"]:
        return None
    return "The model was trained on simulated recordings. Its figures are no evidence of clinical accuracy."


def _few_subjects(cases: Sequence[Case], report: Report) -> str | None:
    smaller = min(report["subjects"].values())
    if smaller >= FEW_SUBJECTS:
        return None
    return (
        f"The smaller group has {smaller} subjects. With fewer than {FEW_SUBJECTS}, chance alone can give high "
        "figures, and they may not hold in another cohort."
    )


def _near_chance(cases: Sequence[Case], report: Report) -> str | None:
    if report["auc_ci"][0] > 0.5:
        return None
    return "The AUC's interval does not lie above 0.5: the model has not been shown to do better than chance."


def _left_out(cases: Sequence[Case], report: Report) -> str | None:
    count = sum(entry["code"] not in ("group", "task") for entry in report["left_out"])
    if not count:
        return None
    return f"{count} of the cohort's recordings could not be used; the report lists each with its reason."


CAUTIONS: Mapping[str, Callable[[Sequence[Case], Report], str | None]] = {
    "simulated": _simulated,
    "few_subjects": _few_subjects,
    "near_chance": _near_chance,
    "recordings_left_out": _left_out,
}


def cautions(cases: Sequence[Case], report: Report) -> list[dict[str, str]]:
    """From the cases that were trained on, and the rest of the report."""
    return [{"code": code, "message": text} for code, check in CAUTIONS.items() if (text := check(cases, report))]
