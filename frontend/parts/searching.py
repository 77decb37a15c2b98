"""The condition that a word typed into a list's search box sets on one column."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Q

_FEW = 500


def matching(model: Any, path: str, word: str, labels: Iterable[tuple[str, Any]]) -> Q:
    """Rows whose value at this path holds the word, or is shown under a label that does."""
    name, _, rest = path.partition("__")
    field = next((field for field in model._meta.fields if field.name == name), None)
    if field and field.is_relation and rest:
        # An OR across joins reads every row, so the related rows are found first. Mostly they are few or none.
        related = field.related_model._base_manager.filter(matching(field.related_model, rest, word, labels))
        keys = related.order_by().values_list("pk", flat=True)
        few = list(keys[: _FEW + 1])
        return Q(**{f"{name}__in": few if len(few) <= _FEW else keys})
    shown = [key for key, label in labels if word.casefold() in label.casefold()]
    if field and field.choices:
        return Q(**{f"{path}__in": shown + [key for key, _ in field.choices if word.casefold() in str(key)]})
    return Q(**{f"{path}__icontains": word}) | Q(**{f"{path}__in": shown})
