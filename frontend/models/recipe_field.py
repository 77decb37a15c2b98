"""The choice of a recipe. A second list names a wavelet recipe's descriptor, so that the first stays short."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString

from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.wavelet import ENDINGS, WITH_DESCRIPTOR

_DESCRIPTOR = "descriptor"
_USUAL, *_ = ENDINGS


class RecipeSelect(forms.Select):
    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        """The list of descriptors is sent with every recipe, also while it is hidden."""
        recipe, ending = data.get(name), data.get(_DESCRIPTOR, _USUAL)
        return f"{recipe}-{ending}" if ending != _USUAL and f"{recipe}-{_USUAL}" in WITH_DESCRIPTOR else recipe

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        ending = next((each for each in ENDINGS if value in WITH_DESCRIPTOR and value.endswith(f"-{each}")), _USUAL)
        recipe = value.removesuffix(f"-{ending}") if value in WITH_DESCRIPTOR else value
        descriptors = forms.Select(choices=[(each, description.name) for each, description in ENDINGS.items()])
        return format_html(
            '{}<div class="descriptor"><label for="id_{}">Descriptor of each frame</label>{}</div>',
            super().render(name, recipe, attrs, renderer),
            _DESCRIPTOR,
            descriptors.render(_DESCRIPTOR, ending, {"id": f"id_{_DESCRIPTOR}"}, renderer),
        )


class RecipeField(forms.ChoiceField):
    widget = RecipeSelect

    def __init__(self, **options: Any) -> None:
        super().__init__(choices=[(name, f"{name}: {recipe.label}") for name, recipe in RECIPES.items()], **options)

    def valid_value(self, value: str) -> bool:
        return value in RECIPES
