import re

import pytest
from django import forms

from analysis.scoring.recipes import RECIPES
from frontend.models.recipe_field import RecipeField


class Form(forms.Form):
    recipe = RecipeField()


@pytest.mark.parametrize(
    ("sent", "recipe"),
    [
        ({"recipe": "wavelet-knn", "descriptor": "lpc-static"}, "wavelet-knn-lpc-static"),
        ({"recipe": "wavelet-ann", "descriptor": "wcc"}, "wavelet-ann"),
        ({"recipe": "wavelet-ann"}, "wavelet-ann"),
        ({"recipe": "wavelet-ann-search", "descriptor": "lpc"}, "wavelet-ann-search"),
        ({"recipe": "auto", "descriptor": "lpc"}, "auto"),
        ({"recipe": "wavelet-knn", "descriptor": "mfcc"}, None),
    ],
)
def test_descriptor_counts_only_for_a_recipe_that_takes_one(sent, recipe):
    form = Form(sent)
    assert (form.cleaned_data["recipe"] if form.is_valid() else None) == recipe


def test_variant_is_shown_as_its_recipe_and_its_descriptor():
    html = str(Form(initial={"recipe": "wavelet-knn-dwe-static"})["recipe"])
    assert re.findall(r'value="([^"]+)" selected', html) == ["wavelet-knn", "dwe-static"]
    assert html.count("<option") == len(RECIPES) + 8
