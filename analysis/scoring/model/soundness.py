"""Whether the parts of a model from elsewhere fit one another, so that it cannot fail once it is put to use."""

import numpy as np

from analysis.scoring.model.panel import Panel
from analysis.scoring.model.parts import subsets
from analysis.scoring.model.shapes import LARGEST, require
from analysis.scoring.model.trained import Model
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.recipe import Recipe
from analysis.signals import Floats

_LARGEST_LOGARITHM = 300


def require_sound(model: Model) -> None:
    """Raises `ValueError`."""
    recipe, report, tasks = RECIPES[model.recipe], model.report, model.tasks
    require(len(set(tasks)) == len(tasks) and set(tasks) <= set(recipe.tasks), "its tasks do not suit its recipe")
    require(len(model._panels) == (1 if recipe.joins_tasks else len(tasks)), "its tasks are not joined as they should")
    require(all(recipe.examination and panel.tasks == tasks for panel in model._one_side), "its sides do not agree")
    require(all(model.groups) and model.positive != model.negative, "it does not name two groups")
    stated = report["recipe"], report["positive"], report.get("negative", model.negative), report["simulated"]
    require(stated == (model.recipe, *model.groups, model.simulated), "its report is of another model")
    require(report["tasks"] == list(tasks), "its report is of other tasks")
    require(report["auc_ci"][0] <= report["auc"] <= report["auc_ci"][1], "its AUC lies outside its own interval")
    for each in model.control_ranges.values():
        require(each.low < each.high and (each.low > 0 or not each.logarithmic), "a control range is empty")
    for panel in (*model._panels, *model._one_side):
        _require_sound_panel(recipe, panel)


def _require_sound_panel(recipe: Recipe, panel: Panel) -> None:
    fit, width = panel.final, len(panel.columns)
    learned, quantiles = fit.classifier.learned, fit.controls.quantiles
    require({column.slot.task for column in panel.columns} == set(panel.tasks), "its features are of other tasks")
    if recipe.examination:
        require(panel.part_calibrations.keys() >= set(subsets(panel.tasks)), "a part of the examination has no scale")
    for scaler in (fit.classifier.scaler, fit.domain.scaler):
        require(all(each.shape == (width,) and _is_bounded(each) for each in vars(scaler).values()), "a scale is wrong")
    require(quantiles.shape == (3, width) == (3, len(fit.controls.clusters)), "its controls' figures do not fit")
    logged = quantiles[:, [column.logarithmic for column in panel.columns]]
    require(_is_bounded(quantiles[:, ~np.isnan(quantiles[1])]), "its controls' figures are out of range")
    require(not (logged > _LARGEST_LOGARITHM).any(), "its controls' figures are out of range")
    for positions in (learned.chosen, learned.needed, fit.domain.logged):
        require((positions < width).all(), "it reads a feature that it does not list")
    require(len(learned.needed) and all(map(_is_bounded, learned.arrays.values())), "its weights are out of range")
    recipe.check(learned)
    if recipe.decide:
        require(recipe.decide(learned, np.ones((2, width))).shape == (2,), "its weights do not fit its features")


def _is_bounded(values: Floats) -> bool:
    return values.dtype.kind == "f" and bool((np.abs(values) <= LARGEST).all())
