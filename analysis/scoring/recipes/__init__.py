"""The ways to train a model. A new one is a module here and a line in the table."""

from collections.abc import Mapping

from analysis.scoring.recipes.auto import AUTO
from analysis.scoring.recipes.complexity import COMPLEXITY
from analysis.scoring.recipes.gait_svm import GAIT_SVM
from analysis.scoring.recipes.recipe import Recipe
from analysis.scoring.recipes.wavelet import WAVELET_ANN, WAVELET_ANN_SEARCH, WAVELET_KNN, WAVELET_KNN_SEARCH

RECIPES: Mapping[str, Recipe] = {
    "auto": AUTO,
    "gait-svm": GAIT_SVM,
    "wavelet-ann": WAVELET_ANN,
    "wavelet-ann-search": WAVELET_ANN_SEARCH,
    "wavelet-knn": WAVELET_KNN,
    "wavelet-knn-search": WAVELET_KNN_SEARCH,
    "complexity": COMPLEXITY,
}
