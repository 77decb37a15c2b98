"""How a score and a motor index are named and flagged, the same on every page."""

from django import template

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.model.limits import NEAR_CHANCE
from analysis.scoring.model.score import Caution
from emgweb.scoring.cautions import DATA_CHANGED, WITHDRAWN
from emgweb.scoring.index_cautions import index_cautions
from emgweb.scoring.models import Model
from emgweb.scoring.shown import RECORDINGS_CHANGED, REPLACED, RETIRED
from frontend.models.naming import names_of
from frontend.templatetags.display import group_name

register = template.Library()
register.filter("index_cautions", index_cautions)

_LABELS = {
    RETIRED: "Retired model",
    REPLACED: "Replaced model",
    RECORDINGS_CHANGED: "Recordings changed since",
    NEAR_CHANCE: "Not shown to beat chance",
    WITHDRAWN: "Training subject withdrew",
    DATA_CHANGED: "Training data changed",
    "medication_state": "Other medication state",
    "fewer_tasks": "Tasks missing",
    "one_side": "One side only",
}


@register.filter
def caution_label(caution: Caution) -> str:
    """For where there is no room for its message."""
    return _LABELS.get(caution.code, caution.code.replace("_", " ").capitalize())


@register.filter
def question(model: Model) -> str:
    """What its score is the likelihood of."""
    against = "" if model.negative == CONTROL else f" rather than {group_name(model.negative)}"
    return f"{group_name(model.positive)}{against}"


@register.filter
def comparator(model: Model) -> str:
    return names_of(model).negative.people
