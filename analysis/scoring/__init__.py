"""From the results of a labelled cohort to a validated model, and from a model to a probability."""

from analysis.scoring.cohort.cases import Case
from analysis.scoring.model.archive import UnreadableModelError
from analysis.scoring.model.score import Score
from analysis.scoring.model.sharing import received, shareable
from analysis.scoring.model.trained import Model
from analysis.scoring.motor_index.index import MotorIndex, Reading
from analysis.scoring.reference import shipped_model
from analysis.scoring.training import train

__all__ = [
    "Case",
    "Model",
    "MotorIndex",
    "Reading",
    "Score",
    "UnreadableModelError",
    "received",
    "shareable",
    "shipped_model",
    "train",
]
