"""The report on a rating as the target, as JSON. docs/ratings.md explains it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict
from itertools import count
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.scoring.cohort.cases import MIN_SUBJECTS, Case
from analysis.scoring.rating.figures import Resampled
from analysis.scoring.rating.permutation import permutation_test
from analysis.scoring.rating.prediction import Folds
from analysis.scoring.rating.scales import Scale
from analysis.scoring.rating.verdict import verdict, warnings
from analysis.scoring.rating.visits import RatedVisits, Visit, rated_visits
from analysis.scoring.training import check_options, known_tasks
from analysis.signals import Floats
from analysis.tasks import Task

BASELINES = {
    "mean": "The mean rating",
    "site": "Each site’s mean",
    "group": "Each group’s mean",
    "age_and_sex": "Age and sex",
}
KNOWN_SHARE = 0.8
"""Of the visits, those that must state an age or a sex for it to enter the baseline."""


def evaluate_rating(
    cases: Iterable[Case],
    ratings: Mapping[Visit, float],
    *,
    scale: Scale,
    groups: Iterable[str] = ("pd",),
    tasks: Iterable[Task | str] | None = None,
    seed: int = 0,
    permutations: int = 0,
    progress: Callable[[float], object] | None = None,
) -> dict[str, Any]:
    """How well a ridge regression predicts each visit's rating without having seen its subject. No model is kept.

    `ratings` are by subject and session. Only patients count unless `groups` names others, since controls, who are
    all near 0, would make a model that tells the groups apart look like one that grades the disease. Without `tasks`,
    it takes those that most subjects did. The same cases and seed give the same report, in whatever order they come.
    """
    check_options(recipe="auto", positive="pd", seed=seed, permutations=permutations)
    if not (groups := sorted(set(groups))):
        raise InputError("No group is named; name the patients' group, such as 'pd'.")
    ordered = sorted(cases, key=lambda case: (case.subject, case.id))
    rated, left_out = rated_visits(ordered, ratings, scale, groups, known_tasks(tasks or ()))
    folds, resampled, done = Folds.of(rated, seed), Resampled(rated, seed), count(1)

    def tick() -> None:
        if progress:
            progress(next(done) / len(folds.splits) / (1 + permutations))

    predicted, baselines = folds.ridge(tick), _baselines(folds)
    against = {
        name: {"label": BASELINES[name], **resampled.against(predicted, each)} for name, each in baselines.items()
    }
    subjects, mean = int(rated.subjects.max()) + 1, rated.mean(rated.ratings)
    report = {
        "target": scale.key,
        "label": scale.label,
        "groups": sorted({visit[0].group for visit in rated.visits}),
        "tasks": list(map(str, rated.tasks)),
        "seed": seed,
        "simulated": any(case.results.simulated for visit in rated.visits for case in visit),
        "subjects": subjects,
        "visits": len(rated.visits),
        "incomplete_visits": sum(len({case.results.task for case in each}) < len(rated.tasks) for each in rated.visits),
        "recordings": sum(map(len, rated.visits)),
        "n_features": len(rated.columns),
        "rating": {"mean": mean, "sd": (rated.mean((rated.ratings - mean) ** 2) * subjects / (subjects - 1)) ** 0.5},
        "validation": folds.scheme,
        **resampled.errors(predicted),
        "r2": against["mean"]["r2"],
        "r2_ci": against["mean"]["r2_ci"],
        **resampled.correlation(predicted, baselines["mean"]),
        "baselines": against,
        "by_site": _by_site(rated, predicted, baselines["site"]) if "site" in baselines else [],
        "permutation": permutation_test(folds, predicted, count=permutations, tick=tick),
        "predictions": [
            {"subject": visit[0].subject, "session": visit[0].session, "rating": rating, "predicted": prediction}
            for visit, rating, prediction in zip(rated.visits, rated.ratings.tolist(), predicted.tolist(), strict=True)
        ],
        "left_out": [{"id": name, **asdict(reason)} for name, reason in left_out.items()],
    }
    return {"verdict": verdict(report), "warnings": warnings(report, scale), **report}


def _baselines(folds: Folds) -> dict[str, Floats]:
    """What is known of a rating without any recording, from the same training folds as the model."""
    firsts = [visit[0] for visit in folds.rated.visits]
    levels = {name: [getattr(case, name) for case in firsts] for name in ("site", "group")}
    found = {"mean": folds.means()} | {name: folds.means(each) for name, each in levels.items() if len(set(each)) > 1}
    if (values := _age_and_sex(firsts)).size:
        found["age_and_sex"] = folds.ridge_on(values)
    return found


def _age_and_sex(cases: Sequence[Case]) -> Floats:
    first_sex = min((case.sex for case in cases if case.sex), default=None)
    values = np.array([(case.age, case.sex == first_sex if case.sex else None) for case in cases], dtype=float)
    return values[:, np.isfinite(values).mean(axis=0) >= KNOWN_SHARE]


def _by_site(rated: RatedVisits, predicted: Floats, site_means: Floats) -> list[dict[str, Any]]:
    """A small site gets no figures: they would say little, and all but give its subjects' ratings."""
    rows = []
    for site in sorted({visit[0].site for visit in rated.visits}, key=lambda name: (name is None, name)):
        own = np.array([visit[0].site == site for visit in rated.visits])
        subjects = len(set(rated.subjects[own]))
        figures = {
            "mean_rating": rated.mean(rated.ratings, own),
            "bias": rated.mean(predicted - rated.ratings, own),
            "rmse": rated.mean((predicted - rated.ratings) ** 2, own) ** 0.5,
            "rmse_of_site_mean": rated.mean((site_means - rated.ratings) ** 2, own) ** 0.5,
        }
        rows.append({"site": site, "subjects": subjects} | (dict.fromkeys(figures), figures)[subjects >= MIN_SUBJECTS])
    return rows
