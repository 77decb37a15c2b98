"""A recording's earlier analyses stay as they were, scores too."""

from typing import Any

from emgweb.recordings.models import Analysis
from emgweb.scoring.current import current_score, score_to_json


def score_of(analysis: Analysis) -> dict[str, Any]:
    """The active model's for the latest analysis; for an earlier one, the last that it was given."""
    if analysis.recording.analysis_id == analysis.pk:
        return current_score(analysis)
    if score := analysis.scores.order_by("created_at").last():
        return score_to_json(score)
    withheld = "This analysis was replaced before a model scored it."
    return dict.fromkeys(("probability", "interval", "prevalence", "model")) | {
        "withheld": withheld,
        "out_of_fold": False,
    }
