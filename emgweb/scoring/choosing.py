"""What to know before choosing a model: in the list, on its card, in a comparison and when it is activated."""

from analysis.scoring.model.limits import NEAR_CHANCE, other_disorders
from analysis.scoring.model.score import Caution
from emgweb.base.person import Person
from emgweb.scoring.cautions import study_cautions
from emgweb.scoring.models import Model, Origin
from emgweb.studies.access import sees_all_sites

_CLAIMED = (
    "It was uploaded. Its figures, warnings and credit are the file’s own claims, which emgweb cannot check. "
    "Validate it on this study’s subjects before you rely on it."
)


def notices_of(model: Model) -> list[Caution]:
    """The gravest first. The report's own warnings come after these."""
    notices = []
    if model.report and model.beats_chance is False:
        low, high = model.report["auc_ci"]
        why = f"the 95% confidence interval of its AUC, {low:.2f} to {high:.2f}, does not lie above 0.5"
        message = f"This model has not been shown to beat chance: {why}. Do not rely on its scores."
        notices.append(Caution(NEAR_CHANCE, message))
    if model.report:
        notices += study_cautions(model)
    if model.origin == Origin.UPLOADED:
        notices.append(Caution("uploaded_model", _CLAIMED))
    if others := other_disorders(model.report or {}):
        notices.append(Caution("other_disorders", others))
    return notices


def other_warnings(model: Model) -> list[dict[str, str]]:
    """Its report's, without the one that the notices have said already."""
    said = NEAR_CHANCE if model.beats_chance is False else None
    return [each for each in (model.report or {}).get("warnings", ()) if each["code"] != said]


def may_read_report(user: Person, model: Model) -> bool:
    """For one who may see the model. A report from elsewhere holds nothing of the study's sites."""
    return not model.trained_here or sees_all_sites(user, model.study)
