"""How well recordings predict a clinical rating, judged by subject against predicting the mean."""

from analysis.scoring.rating.evaluation import evaluate_rating
from analysis.scoring.rating.scales import SCALES, Scale
from analysis.scoring.rating.visits import Visit

__all__ = ["SCALES", "Scale", "Visit", "evaluate_rating"]
