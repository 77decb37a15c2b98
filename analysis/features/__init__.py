"""Features: plain functions from samples to numbers, each declared once in its own module."""

from importlib import import_module
from typing import TYPE_CHECKING

from analysis.errors import UndefinedError

if TYPE_CHECKING:
    from analysis.features.fractional_prediction.definitions import flp_coefficients
    from analysis.kernels.entropy import sample_entropy
    from analysis.kernels.fractal import higuchi_dimension
    from analysis.kernels.recurrence import recurrence_rate
    from analysis.kernels.symbolic import lempel_ziv

__all__ = ["UndefinedError", "flp_coefficients", "higuchi_dimension", "lempel_ziv", "recurrence_rate", "sample_entropy"]

# Loaded on first use, because the web process reads the declarations and should not pay for numba.
_MODULES = {
    "flp_coefficients": "features.fractional_prediction.definitions",
    "higuchi_dimension": "kernels.fractal",
    "lempel_ziv": "kernels.symbolic",
    "recurrence_rate": "kernels.recurrence",
    "sample_entropy": "kernels.entropy",
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"analysis.{_MODULES[name]}"), name)
