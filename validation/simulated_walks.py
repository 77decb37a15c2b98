"""How hard the simulator's groups are to tell apart, which says nothing of real ones."""

from analysis.pipeline import analyze
from analysis.scoring import Case, train
from analysis.simulation import simulate
from validation import Table
from validation.reports import figure, subjects

SEEDS = range(30)


def run() -> Table:
    cases = [_case(group, seed) for group in ("pd", "control") for seed in SEEDS]
    table: Table = [("Recipe", "Simulated subjects", "AUC", "Sensitivity", "Specificity")]
    for recipe in ("auto", "gait-svm"):
        report = train(cases, recipe=recipe).report
        figures = (figure(report, name) for name in ("auc", "sensitivity", "specificity"))
        table.append((f"`{recipe}`", subjects(report), *figures))
    return table


def _case(group: str, seed: int) -> Case:
    results = analyze(simulate(group=group, task="walk_10m", seed=seed).recording, task="walk_10m")
    return Case(id=f"{group}/{seed}", subject=f"{group}/{seed}", group=group, results=results)
