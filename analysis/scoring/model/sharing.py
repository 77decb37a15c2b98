"""A model that leaves its study: weights and figures over groups, and no subject's code or row."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.scoring.model import archive, shared_shape, storage
from analysis.scoring.model.accuracy import accuracy_of
from analysis.scoring.model.archive import UnreadableModelError
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.parts import PartFigures, subsets
from analysis.scoring.model.pooling import Peers, task_weight
from analysis.scoring.model.report import Report
from analysis.scoring.model.shared_shape import MOST_TASKS
from analysis.scoring.model.soundness import require_sound
from analysis.scoring.model.trained import Model
from analysis.scoring.recipes import RECIPES

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 30_000_000
FEWEST_IN_A_BIN = 3
"""Of the calibration curve. The mean score of fewer is nearly a person's own."""


def why_not_shareable(model: Model) -> str | None:
    return why_recipe_is_not_shareable(model.recipe, n_tasks=len(model.tasks))


def why_recipe_is_not_shareable(recipe: str, *, n_tasks: int) -> str | None:
    if RECIPES[recipe].keeps_rows:
        return (
            f"The recipe '{recipe}' may score by comparing with its training subjects' own features, so its models "
            "cannot leave their study. Train with a recipe that keeps weights only, such as 'linear'."
        )
    if n_tasks > MOST_TASKS:
        return f"A model of more than {MOST_TASKS} tasks cannot leave its study. Train one on fewer."
    return None


def shareable(model: Model) -> Model:
    """It gives a new subject the same probability. Having no folds, it cannot score its own subjects without bias.

    The folds go because the difference between two of them can be one subject's row.
    """
    if why := why_not_shareable(model):
        raise InputError(why)
    if not model.subjects:
        return model
    return replace(
        model,
        report=_without_names(model.report),
        _panels=tuple(_without_subjects(model, panel) for panel in model._panels),
        _one_side=tuple(_without_subjects(model, panel) for panel in model._one_side),
        _parts=_part_figures(model),
    )


def received(data: bytes) -> Model:
    """From a file of unknown origin. Only what `shareable` gives is taken; its figures remain its author's claim."""
    if len(data) > MAX_BYTES:
        raise UnreadableModelError(f"The file is larger than {MAX_BYTES // 10**6} MB, which no shared model is.")
    with storage.errors_as_unreadable("The file is damaged or is not an emgweb model; download it again."):
        content, arrays = archive.unpack(data, most_bytes=MAX_UNPACKED_BYTES)
        storage.require_recipe(content["recipe"])
        if why := why_recipe_is_not_shareable(content["recipe"], n_tasks=1):
            raise UnreadableModelError(why)
        if any(panel["fold_of"] for panel in content["panels"]):
            raise UnreadableModelError("The file holds its training subjects' codes; use the model's download instead.")
        try:
            model = Model(**storage.from_content(shared_shape.CONTENT(content), arrays))
            require_sound(model)
        except ValueError as error:
            raise UnreadableModelError(f"The file is no model that this release can use ({error}).") from error
    return model


def _without_subjects(model: Model, panel: Panel) -> Panel:
    recipe = RECIPES[model.recipe]
    # The folds measured it on subjects that they had not seen.
    variance = float(np.mean([fold.typical_variance for fold in panel.folds]))
    parts = subsets(panel.tasks) if recipe.examination else ()
    return Panel(
        tasks=panel.tasks,
        columns=panel.columns,
        final=replace(panel.final, peers=Peers(), task_peers={}, typical_variance=variance),
        folds=(),
        fold_of={},
        part_calibrations={tasks: panel.calibration_of(recipe, panel.final, tasks) for tasks in parts},
    )


def _part_figures(model: Model) -> PartFigures:
    weights = {
        tuple(task for panel in some for task in panel.tasks): task_weight([panel.final.peers for panel in some])
        for some in subsets(model._panels)
        if len(some) > 1
    }
    accuracies = {}
    for one_side, panels in ((False, model._panels), (True, model._one_side)):
        held_out = {task: peers for panel in panels for task, peers in panel.held_out.items()}
        for tasks in subsets(list(held_out)):
            if accuracy := accuracy_of({task: held_out[task] for task in tasks}, one_side=one_side):
                accuracies[tasks, one_side] = accuracy
    return PartFigures(weights, accuracies)


def _without_names(report: Report) -> Report:
    """Entries stay where they can, so that the report's counts still add up."""
    numbered = {each["site"]: f"Site {number}" for number, each in enumerate(report["sites"], 1)}

    def renamed(rows: Sequence[dict[str, Any]], key: str) -> list[dict[str, Any]]:
        return [each | {key: numbered.get(each[key], each[key])} for each in rows]

    unseen = report["leave_one_site_out"]
    changes = {
        "left_out": [each | {"id": None} for each in report["left_out"]],
        "duplicates": [{"ids": [], "subjects": []} for _ in report["duplicates"]],
        "calibration": [each for each in report["calibration"] if each["subjects"] >= FEWEST_IN_A_BIN],
        "sites": renamed(report["sites"], "site"),
        "leave_one_site_out": unseen and unseen | {"sites": renamed(unseen["sites"], "site")},
        "confounds": [
            each | {"levels": renamed(each["levels"], "name")} if each["factor"] == "site" else each
            for each in report["confounds"]
        ],
    }
    try:
        return shared_shape.REPORT(json.loads(json.dumps({**report, **changes})))
    except ValueError as error:
        raise InputError(f"The model's report does not fit a shared file ({error}).") from error
