"""Evaluations on other pages, and the figures that only they have."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.db.models import Q

from analysis.scoring.rating.wording import figure
from emgweb.evaluations.models import Evaluation
from emgweb.scoring.models import Model
from emgweb.studies.access import Right, may, visible

register = template.Library()
register.filter("points", figure)


@register.filter
def difference(figures: Mapping[str, Any], key: str) -> str:
    """With its sign and interval, to the digits that `estimate` gives the figure itself."""
    digits, unit = (".2f", "") if key in ("auc", "brier") else (".0%", " points")
    value, low, high = (
        format(each, f"+{digits}").replace("-", "−").removesuffix("%") for each in (figures[key], *figures[f"{key}_ci"])
    )
    return f"{value}{unit} ({low} to {high})"


@register.inclusion_tag("evaluations/of_model.html", takes_context=True)
def validations_of(context: template.Context, model: Model) -> dict[str, Any]:
    """For a model's card: those of its validations, in any study, that the reader may see."""
    user = context["request"].user
    of_it = Q(model=model)
    if model.shipped_as:  # It may have been validated before it was switched on.
        of_it |= Q(study=model.study_id, report__model__sha256=model.sha256)
    rows = visible(Evaluation, user).filter(of_it).select_related("study")
    return {"model": model, "validations": rows, "may_train": may(user, Right.TRAIN, model)}
