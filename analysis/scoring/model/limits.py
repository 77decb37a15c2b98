"""Where a model's own figures do not hold for one score, as its report tells."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from analysis.scoring.cohort.cases import task_names
from analysis.scoring.model.score import Accuracy, Caution, Score
from analysis.tasks import Task

NEAR_CHANCE = "near_chance"


def as_cautions(messages: Mapping[str, str | None]) -> tuple[Caution, ...]:
    return tuple(Caution(code, message) for code, message in messages.items() if message)


def cautions_of(score: Score, tasks: Collection[str], report: Mapping[str, Any]) -> tuple[Caution, ...]:
    """With the score's own, the gravest first. `tasks` are the model's."""
    if score.probability is None:
        return score.cautions
    scored = {task for part in score.by_task for task in part.tasks}
    of_part = {
        "fewer_tasks": " ".join(_fewer_tasks(tasks, report, scored, score.accuracy)),
        "one_side": _one_side(tasks, scored, score.accuracy),
    }
    chance = {NEAR_CHANCE: _near_chance(report, scored, score.accuracy)}
    return *as_cautions(chance), *score.cautions, *as_cautions(of_part)


def other_disorders(report: Mapping[str, Any]) -> str | None:
    """Where a model's "positive" means little more than "not healthy"."""
    others = report.get("other_groups") or ()
    scored, high = sum(row["subjects"] - row["withheld"] for row in others), sum(row["above_half"] for row in others)
    if 2 * high <= scored:
        return None
    return (
        f"The model also scores most people with other disorders high: {high} of {scored} got over 50%. "
        "A high score therefore does not tell which disorder it is."
    )


def _near_chance(report: Mapping[str, Any], scored: Collection[str], accuracy: Accuracy | None) -> str | None:
    """A model may beat chance as a whole, and not with the little that one score rests on."""
    alone = (row for row in report.get("by_task", ()) if {row["task"]} == set(scored))
    part = accuracy.auc_ci if accuracy else next((row["auc_ci"] for row in alone), None)
    for interval, scope in ((report.get("auc_ci"), ""), (part, " with only what this score rests on")):
        if interval and interval[0] <= 0.5:
            return (
                f"The model has not been shown to do better than chance{scope}: the 95% confidence interval of its "
                f"AUC, {interval[0]:.2f} to {interval[1]:.2f}, does not lie above 0.5. Its output is no evidence for "
                "or against a disease, however plain the signs are."
            )
    return None


def _one_side(tasks: Collection[str], scored: Collection[str], accuracy: Accuracy | None) -> str | None:
    if not accuracy or not accuracy.one_side:
        return None
    figure = f" {_figure(accuracy)}" if set(tasks) <= set(scored) else ""
    return f"This score rests on one side only, so the model cannot weigh left against right.{figure}"


def _figure(accuracy: Accuracy) -> str:
    low, high = accuracy.auc_ci
    return f"With the same missing, its AUC was {accuracy.auc:.2f} (95% confidence interval {low:.2f} to {high:.2f})."


def _fewer_tasks(
    tasks: Collection[str], report: Mapping[str, Any], scored: Collection[str], accuracy: Accuracy | None
) -> Iterator[str]:
    missing = [task for task in Task if task in tasks and task not in scored]
    if not missing:
        return
    if len(missing) < len(scored):
        part = f"lacks {task_names(missing)}"
    else:
        part = f"rests only on {task_names(task for task in Task if task in scored)}"
    yield f"The model’s AUC is that of its {len(tasks)} tasks together, and this score {part}."
    if accuracy:
        yield _figure(accuracy)
        return
    for row in report.get("by_task", ()):
        if row["task"] in scored and row["auc"] is not None:
            yield f"{Task(row['task']).label} alone had an AUC of {row['auc']:.2f}."
