"""How well a study's recordings predict its visits' ratings."""

from functools import partial
from typing import Any

from analysis.scoring.rating import SCALES, evaluate_rating
from analysis.scoring.rating.visits import visit_of
from emgweb.evaluations.cohort import Cohort
from emgweb.evaluations.models import Evaluation, Outcome
from emgweb.jobs.life_cycle import report_progress


def predict_ratings(evaluation: Evaluation) -> tuple[dict[str, Any], Cohort]:
    cohort = Cohort.read(evaluation)
    ratings = {visit_of(case): cohort.entries[case.id].rating for case in cohort.cases}
    report = evaluate_rating(
        cohort.cases,
        {visit: rating for visit, rating in ratings.items() if rating is not None},
        scale=SCALES[evaluation.target],
        groups=evaluation.groups,
        tasks=evaluation.tasks,
        seed=evaluation.seed,
        permutations=evaluation.permutations,
        progress=partial(report_progress, evaluation),
    )
    cohort.mark_recordings(report.pop("left_out"))
    predicted = {(each["subject"], each["session"]): each["predicted"] for each in report.pop("predictions")}
    for case in cohort.cases:
        if (entry := cohort.entries[case.id]).outcome == Outcome.USED:
            entry.predicted = predicted[visit_of(case)]
    return report, cohort
