"""From the results of a labelled cohort to a validated model, and from a model to a probability."""

from analysis.scoring.cohort import Case
from analysis.scoring.model import Model
from analysis.scoring.motor_index import MotorIndex, Reading
from analysis.scoring.score import Score
from analysis.scoring.storage import UnreadableModelError
from analysis.scoring.training import train

__all__ = ["Case", "Model", "MotorIndex", "Reading", "Score", "UnreadableModelError", "train"]
