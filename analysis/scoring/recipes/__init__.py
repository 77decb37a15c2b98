"""The ways to train a model. A new one is a module here and a line in the table."""

from collections.abc import Collection, Iterator, Mapping

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.recipes.auto import AUTO, LINEAR
from analysis.scoring.recipes.complexity import COMPLEXITY
from analysis.scoring.recipes.differential import DIFFERENTIAL
from analysis.scoring.recipes.examination import EXAMINATION
from analysis.scoring.recipes.gait_svm import GAIT_SVM
from analysis.scoring.recipes.recipe import FEWEST_EXAMINED, Recipe
from analysis.scoring.recipes.wavelet import (
    WAVELET_ANN,
    WAVELET_ANN_SEARCH,
    WAVELET_KNN,
    WAVELET_KNN_SEARCH,
    WITH_DESCRIPTOR,
)
from analysis.tasks import Task

_LISTED = {
    "auto": AUTO,
    "linear": LINEAR,
    "gait-svm": GAIT_SVM,
    "wavelet-ann": WAVELET_ANN,
    "wavelet-ann-search": WAVELET_ANN_SEARCH,
    "wavelet-knn": WAVELET_KNN,
    "wavelet-knn-search": WAVELET_KNN_SEARCH,
    "complexity": COMPLEXITY,
    "examination": EXAMINATION,
    "differential": DIFFERENTIAL,
}
_NAMED = _LISTED | WITH_DESCRIPTOR
RECIPE_NAMES = tuple(_NAMED)
"""Every name that `RECIPES` knows."""


class _Recipes(Mapping[str, Recipe]):
    """It lists the recipes that a user chooses among. It also knows their variants, such as `wavelet-knn-lpc`."""

    def __getitem__(self, name: str) -> Recipe:
        return _NAMED[name]

    def __iter__(self) -> Iterator[str]:
        return iter(_LISTED)

    def __len__(self) -> int:
        return len(_LISTED)


RECIPES: Mapping[str, Recipe] = _Recipes()


def recipe_for(name: str, tasks: Collection[Task], negative: str = CONTROL) -> str:
    """`auto` leaves several tasks of the wrist examination to the recipe that is made for it and for the comparator."""
    if name != "auto" or len(tasks) < FEWEST_EXAMINED or not set(tasks) <= set(EXAMINATION.tasks):
        return name
    return "examination" if negative == CONTROL else "differential"
