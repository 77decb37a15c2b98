"""How the reference model, which was fitted on real wrists, scores simulated examinations."""

import numpy as np

from analysis.pipeline import analyze
from analysis.scoring import Case
from analysis.scoring.reference import shipped_model
from analysis.simulation import simulate
from analysis.tasks import Task
from analysis.tasks.examinations import WRIST
from validation import Table
from validation.wrist_simulator import COHORTS

SEEDS = range(2000, 2100)
"""The simulator's figures were set on others."""


def run() -> Table:
    model = shipped_model("wrist")
    table: Table = [("Simulated", "Withheld", "Tasks passed over", "Median (quartiles)", "Above 50%", "Rest tremor")]
    for label, (group, hours) in COHORTS.items():
        visits = [examination(group, seed, hours_since_dose=hours) for seed in SEEDS]
        scores = [model.score(visit, explain=False) for visit in visits]
        given = np.array([score.probability for score in scores if score.probability is not None])
        low, median, high = np.quantile(given, (0.25, 0.5, 0.75))
        table.append(
            (
                label,
                f"{len(scores) - len(given)} of {len(scores)}",
                f"{sum(len(score.passed_over) for score in scores)} of {sum(map(len, visits))}",
                f"{median:.0%} ({low:.0%}–{high:.0%})",
                f"{np.mean(given > 0.5):.0%}",
                f"{np.mean([has_rest_tremor(visit) for visit in visits]):.0%}",
            )
        )
    return table


def examination(group: str, seed: int, *, hours_since_dose: float | None = None) -> list[Case]:
    cases = []
    for task in WRIST.tasks:
        made = simulate(group=group, task=task, seed=seed, hours_since_dose=hours_since_dose, in_examination=True)
        cases.append(Case(id=task, subject=f"SIM-{seed}", group=group, results=analyze(made.recording, task=task)))
    return cases


def has_rest_tremor(visit: list[Case]) -> bool:
    """A clear peak below 7 Hz at either wrist, while counting."""
    results = next(case.results for case in visit if case.results.task == Task.REST_COUNTING)
    return any((source.features.get("tremor_frequency") or np.inf) < 7 for source in results.sensors)
