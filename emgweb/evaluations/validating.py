"""A frozen model on a study's subjects."""

from functools import partial
from hashlib import sha256
from typing import Any

from analysis import scoring
from analysis.errors import InputError
from analysis.scoring.cohort.cases import MIN_SUBJECTS, Groups
from analysis.scoring.evaluation.external import external_test
from analysis.scoring.model.report import Notice
from analysis.scoring.recipes import RECIPES
from analysis.scoring.reference import shipped_bytes, shipped_model
from emgweb.evaluations.cohort import Cohort, recordings_for
from emgweb.evaluations.models import Evaluation, Outcome
from emgweb.evaluations.overlap import learned_from, theirs, what_is_known
from emgweb.jobs.life_cycle import report_progress
from emgweb.scoring.reading import read_cases
from emgweb.scoring.scores import loaded
from emgweb.studies.models import MedicationState


def validate(evaluation: Evaluation) -> tuple[dict[str, Any], Cohort]:
    frozen, checksum = _frozen(evaluation)
    cohort = Cohort.read(evaluation, with_series=RECIPES[frozen.recipe].needs_series)
    training, seen = _training(evaluation)
    report = external_test(
        frozen,
        cohort.cases,
        training=training,
        learned_from=[alias for pk, alias in cohort.subjects.items() if pk in seen],
        groups=Groups(*evaluation.groups),
        seed=evaluation.seed,
        progress=partial(report_progress, evaluation),
    )
    if (smaller := min(report["subjects"].values())) < MIN_SUBJECTS:
        raise InputError(
            f"A validation needs {MIN_SUBJECTS} subjects in each group, but one has only {smaller} whom the model has "
            "not learned from and whose recordings it can read. Check the channel maps against what the model needs."
        )
    cohort.mark_subjects(Outcome.LEFT_OUT, report.pop("left_out"))
    cohort.mark_subjects(Outcome.WITHHELD, report.pop("withheld"))
    cohort.mark_recordings(report.pop("passed_over"))

    model, overlap = evaluation.model, what_is_known(evaluation)
    report["simulated"] |= frozen.simulated or bool(model and model.simulated)
    report["model"] = {
        "recipe": frozen.recipe,
        **frozen.groups._asdict(),
        "sha256": checksum,
        "credit": frozen.credit and frozen.credit.to_json(),
    }
    report["overlap"] = overlap
    report["warnings"] += _other_state(evaluation, report["medication_states"])
    if overlap["code"] == "unknown":
        report["warnings"].insert(0, overlap | {"code": "test_overlap_unknown"})
    return report, cohort


def _frozen(evaluation: Evaluation) -> tuple[scoring.Model, str]:
    """With its file's checksum, since another release may ship another reference model under the same name."""
    if evaluation.model is None:
        return shipped_model(evaluation.reference), sha256(shipped_bytes(evaluation.reference)).hexdigest()
    try:
        return loaded(evaluation.model), evaluation.model.sha256
    except FileNotFoundError:
        raise InputError("The model’s file is missing. Restore the files from a backup.") from None


def _training(evaluation: Evaluation) -> tuple[list[scoring.Case], set[str]]:
    """The signals to compare with, and the ids of the subjects who are known without that."""
    if (original := evaluation.trained_as) is None:
        return [], set()
    seen = learned_from(original, recordings_for(evaluation, [])).values_list("session__subject", flat=True)
    cases = [case for _, case in read_cases(theirs(original), with_series=False) if isinstance(case, scoring.Case)]
    return cases, set(map(str, seen))


def _other_state(evaluation: Evaluation, states: list[str]) -> list[Notice]:
    trained = evaluation.trained_as or evaluation.model
    if not trained or not trained.medication_state or set(states) <= {trained.medication_state, MedicationState.NONE}:
        return []
    message = (
        f"The model learned from patients whose medication state was “{trained.get_medication_state_display()}”, and "
        "the test has visits in another or an unknown state."
    )
    return [{"code": "test_medication_state", "message": message}]
