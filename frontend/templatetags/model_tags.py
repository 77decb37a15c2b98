"""What pages say of a model."""

from collections.abc import Mapping
from typing import Any

from django import template

from emgweb.scoring.choosing import notices_of, other_warnings
from emgweb.scoring.reference import offer_for
from emgweb.studies.models import MedicationState
from frontend.models.naming import names_of

register = template.Library()
register.filter("notices", notices_of)
register.filter("other_warnings", other_warnings)
register.filter("group_names", names_of)


@register.filter
def state_name(state: str) -> str:
    """A file from elsewhere may name any."""
    return str(dict(MedicationState.choices).get(state, state))


@register.filter
def pairs(mapping: Mapping[str, Any] | None) -> list[tuple[str, Any]]:
    """A template's `.items` would take a key of that name, which a file from elsewhere may have."""
    return list((mapping or {}).items())


@register.inclusion_tag("models/reference_hint.html", takes_context=True)
def reference_hint(context: template.Context) -> dict[str, Any]:
    """For wherever a page within a study says that there is no model. It shows only to those who can act on it."""
    study = context["study"]
    offer = offer_for(study, context["user"])
    return {"study": study, "offer": offer if offer and offer.suits(study) else None}
