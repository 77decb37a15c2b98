"""The ways to train a model. A new one is a module here and a line in the table."""

from collections.abc import Mapping

from analysis.scoring.recipes.auto import AUTO
from analysis.scoring.recipes.gait_svm import GAIT_SVM
from analysis.scoring.recipes.recipe import Recipe

RECIPES: Mapping[str, Recipe] = {"auto": AUTO, "gait-svm": GAIT_SVM}
