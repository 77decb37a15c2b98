"""A recording's earlier analyses stay as they were, scores too."""

from emgweb.base.person import Person
from emgweb.recordings.models import Analysis
from emgweb.scoring.current import blinded_score, current_score
from emgweb.scoring.shown import ShownScore
from emgweb.studies.access import is_blinded


def score_of(analysis: Analysis, user: Person) -> ShownScore:
    """The active model's for the latest analysis; for an earlier one, the last that it was given."""
    if is_blinded(user, analysis.recording.site.study):
        return blinded_score()
    if analysis.recording.analysis_id == analysis.pk:
        return current_score(analysis)
    if score := analysis.scores.order_by("created_at").last():
        return ShownScore.of(score)
    return ShownScore.none("replaced", "This analysis was replaced before a model scored it.")
