"""The trained model of which an uploaded one is a copy. It alone knows whom the two learned from."""

from emgweb.jobs.models import Status
from emgweb.scoring.models import Model, Origin
from emgweb.studies.access import visible
from emgweb.studies.editing import Author

_SAME_FIT = ("subjects", "auc", "auc_ci", "brier", "brier_ci")
"""No two fits share these figures to the last digit, and a download keeps them."""


def original_of(model: Model, *, by: Author) -> Model | None:
    """The model as it was trained. That of an uploaded one is found if it is here, and the user may read it."""
    if model.origin != Origin.UPLOADED or model.report is None:
        return model if model.trained_here else None
    readable = Model.objects.all() if by is None else visible(Model, by)
    alike = readable.filter(origin=Origin.TRAINED, status=Status.DONE, positive=model.positive)
    # The report names the recipe that `auto` stood for.
    alike = alike.filter(report__recipe=model.recipe, report__subjects__positive=model.report["subjects"]["positive"])
    same = (
        each
        for each in alike.order_by("created_at").iterator(20)
        if each.report and all(each.report[key] == model.report[key] for key in _SAME_FIT)
    )
    # Two studies that imported one data set may both have it. This study's own knows its subjects by their ids.
    return max(same, key=lambda each: each.study_id == model.study_id, default=None)
