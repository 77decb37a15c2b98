"""Why a score is what it is: how it would change if a feature were a typical control's."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from analysis.features.catalogue import FAMILIES
from analysis.results import SOURCE_LABELS
from analysis.scoring.cohort.columns import Column
from analysis.scoring.model.fitting import Fit
from analysis.scoring.model.score import Reason
from analysis.scoring.recipes.recipe import Recipe
from analysis.signals import Floats, Indices
from analysis.tasks.declaration import Activity

MOST_EACH_WAY = 4
LEAST_LOG_ODDS = 0.01
LEAST_OF_A_SIGN = 0.1
"""Below it, the dozens of features behind a sign all but cancel, and its direction means nothing."""
_WHEN = {Activity.REST: "at rest", Activity.POSTURE: "in a held posture"}
_AT_ONCE = 256
"""Columns. An examination has thousands, and each takes a row of them all."""


def reasons_for(recipe: Recipe, fit: Fit, columns: Sequence[Column], rows: Floats, *, slope: float) -> Iterator[Reason]:
    """For the rows of one subject's recordings, whose mean score enters the log-odds times `slope`.

    Correlated features are replaced together: one at a time, each would seem to matter little, and they would fill the
    list. The one that pushes hardest by itself stands for them. An examination groups its features by sign.
    """
    if recipe.needs_series:
        return
    known = ~np.isnan(rows).all(axis=0) & ~np.isnan(fit.controls.medians)
    candidates = fit.classifier.learned.needed[known[fit.classifier.learned.needed]]
    if not len(candidates):
        return
    signs = [_sign(columns[at]) for at in candidates]
    cluster_of = np.array(signs) if recipe.examination else fit.controls.clusters[candidates]
    clusters = [candidates[cluster_of == cluster] for cluster in np.unique(cluster_of)]
    is_unusual = ((rows < fit.controls.quantiles[0]) | (rows > fit.controls.quantiles[-1])).all(axis=0)
    alone = np.zeros(len(columns))
    for some in np.array_split(candidates, 1 + len(candidates) // _AT_ONCE):
        alone[some] = _pushes(recipe, fit, rows, list(some[:, None]))
    for members, push in zip(clusters, slope * _pushes(recipe, fit, rows, clusters), strict=True):
        pushing = alone[members] * push
        # A sign is best shown by a value that no usual control has.
        telling = (pushing > 0) & is_unusual[members] & bool(recipe.examination)
        at = members[np.lexsort((-pushing, ~telling))[0]]
        numbers = np.array([np.nanmean(rows[:, at]), *fit.controls.quantiles[:, at]])
        reason = _reason(columns[at], numbers, float(push), related=len(members) - 1)
        yield replace(reason, sign=_sign(columns[at])) if recipe.examination else reason


def strongest(reasons: Iterable[Reason]) -> tuple[Reason, ...]:
    ranked = sorted(reasons, key=lambda reason: -abs(reason.log_odds))
    ranked = [reason for reason in ranked if not reason.sign or abs(reason.log_odds) >= LEAST_OF_A_SIGN]
    up = [reason for reason in ranked if reason.log_odds >= LEAST_LOG_ODDS][:MOST_EACH_WAY]
    down = [reason for reason in ranked if reason.log_odds <= -LEAST_LOG_ODDS][:MOST_EACH_WAY]
    return tuple(reason for reason in ranked if reason in up or reason in down)


def _sign(column: Column) -> str:
    sign = column.declared.sign or f"{FAMILIES[column.declared.family].title} of the {SOURCE_LABELS[column.slot.kind]}"
    return f"{sign}, {_WHEN.get(column.slot.task.activity, 'in action')}"


def _pushes(recipe: Recipe, fit: Fit, rows: Floats, replaced: Sequence[Indices]) -> Floats:
    """The score that is lost when each set of columns takes the controls' medians."""
    chosen = np.zeros((len(replaced), rows.shape[1]), dtype=bool)
    for mask, members in zip(chosen, replaced, strict=True):
        mask[members] = True
    changed = [fit.classifier.scores(recipe, np.where(chosen, fit.controls.medians, row)) for row in rows]
    return fit.classifier.scores(recipe, rows).mean() - np.mean(changed, axis=0)


def _reason(column: Column, numbers: Floats, log_odds: float, *, related: int) -> Reason:
    value, low, median, high = (np.exp(numbers) if column.logarithmic else numbers).tolist()
    slot = column.slot
    return Reason(
        feature=column.feature,
        label=column.declared.label,
        unit=column.declared.unit,
        task=str(slot.task),
        muscle=slot.places[0] if slot.kind in ("emg", "pair") and len(slot.places) == 1 else None,
        side=slot.side,
        source=slot.label,
        value=value,
        control_median=median,
        control_range=(low, high),
        position="below" if value < low else "above" if value > high else "within",
        direction="positive" if log_odds > 0 else "control",
        log_odds=log_odds,
        related=related,
    )
