"""The warnings on a report. A new one is a function and a line in the table.

Site staff may read the messages, so none names a site, a device or a subject.
"""

from collections.abc import Callable, Mapping
from functools import partial

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.confounds import predicts_group
from analysis.scoring.model.report import Notice, Report

FEW_SUBJECTS = 20


def _simulated(report: Report) -> str | None:
    if not report["simulated"]:
        return None
    return "The model was trained on simulated recordings. Its figures are no evidence of clinical accuracy."


def _few_subjects(report: Report) -> str | None:
    smaller = min(report["subjects"]["positive"], report["subjects"]["control"])
    if smaller >= FEW_SUBJECTS:
        return None
    return (
        f"The smaller group has {smaller} subjects. With fewer than {FEW_SUBJECTS}, chance alone can give high "
        "figures, and they may not hold in another cohort."
    )


def _near_chance(report: Report) -> str | None:
    if report["auc_ci"][0] > 0.5:
        return None
    return "The AUC's interval does not lie above 0.5: the model has not been shown to do better than chance."


def _left_out(report: Report) -> str | None:
    count = sum(entry["code"] not in ("group", "task") for entry in report["left_out"])
    if not count:
        return None
    return f"{count} of the cohort's recordings could not be used; the report lists each with its reason."


def _confounded(code: str, advice: str, report: Report) -> str | None:
    found = [f"{each['label']} (AUC {each['auc']:.2f})" for each in report["confounds"] if each["code"] == code]
    if not found:
        return None
    return (
        f"The group can be told from {' and from '.join(found)} alone, so the model may have learned that "
        f"and not the disease. {advice}"
    )


def _age_mismatch(report: Report) -> str | None:
    age = report["demographics"]["age"]
    if not predicts_group(age):
        return None
    first, second = _names(report)
    medians = f"{age['median_positive']:.0f} in {first} and {age['median_control']:.0f} in {second}"
    return f"The median age is {medians}. {_baseline(report)}"


def _sex_mismatch(report: Report) -> str | None:
    if not predicts_group(report["demographics"]["sex"]):
        return None
    return f"The groups differ in sex. {_baseline(report)}"


def _baseline(report: Report) -> str:
    return (
        f"Age and sex alone give an AUC of {report['demographics']['auc']:.2f}, against the model's "
        f"{report['auc']:.2f}. The model may rely in part on this difference."
    )


def _against_controls(report: Report) -> bool:
    return report.get("negative", CONTROL) == CONTROL


def _names(report: Report, usual: tuple[str, str] = ("patients", "controls")) -> tuple[str, str]:
    return usual if _against_controls(report) else (f"'{report['positive']}'", f"'{report['negative']}'")


def _medication_pooled(report: Report) -> str | None:
    states = report.get("medication_states", {})
    if not states.keys() >= {"off", "on"}:
        return None
    return (
        f"OFF and ON visits are pooled: {states['off']} patients were recorded OFF and {states['on']} ON. Medication "
        "changes the signal, so the figures and medians are of that mixture. For either state, train on it alone."
    )


def _unequal_recordings(report: Report) -> str | None:
    if not predicts_group(report["recordings_per_subject"]):
        return None
    recordings, subjects = report["recordings"], report["subjects"]
    patients, controls = recordings["positive"] / subjects["positive"], recordings["control"] / subjects["control"]
    first, second = _names(report, ("a patient", "a control"))
    return (
        f"The number of recordings differs: on average {patients:.1f} for {first} and {controls:.1f} for {second}. "
        "Every subject weighs the same, but check that both groups were measured in the same way."
    )


def _duplicate_signal(report: Report) -> str | None:
    if not report["duplicates"]:
        return None
    return (
        f"{sum(len(each['ids']) for each in report['duplicates'])} recordings were left out, as the same signal is "
        "filed under more than one subject. Find out whose they are, and whether anyone was enrolled twice."
    )


CAUTIONS: Mapping[str, Callable[[Report], str | None]] = {
    "simulated": _simulated,
    "few_subjects": _few_subjects,
    "near_chance": _near_chance,
    "site_confounded": partial(_confounded, "site_confounded", "Record both groups at each site."),
    "device_confounded": partial(_confounded, "device_confounded", "Record both groups with the same set-up."),
    "quality_confounded": partial(_confounded, "quality_confounded", "Train again without the affected recordings."),
    "age_mismatch": _age_mismatch,
    "sex_mismatch": _sex_mismatch,
    "medication_pooled": _medication_pooled,
    "unequal_recordings": _unequal_recordings,
    "duplicate_signal": _duplicate_signal,
    "recordings_left_out": _left_out,
}


def cautions(report: Report) -> list[Notice]:
    return [{"code": code, "message": text} for code, check in CAUTIONS.items() if (text := check(report))]
