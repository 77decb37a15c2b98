"""Features: plain functions from samples to numbers, each declared once in its own module."""

from importlib import import_module
from typing import TYPE_CHECKING

from analysis.features.declaration import UndefinedError

if TYPE_CHECKING:
    from analysis.features.entropy import sample_entropy
    from analysis.features.flp import flp_coefficients
    from analysis.features.fractal import higuchi_dimension
    from analysis.features.recurrence import recurrence_rate
    from analysis.features.symbolic import lempel_ziv

__all__ = ["UndefinedError", "flp_coefficients", "higuchi_dimension", "lempel_ziv", "recurrence_rate", "sample_entropy"]

# Loaded on first use, because the web process reads the declarations and should not pay for numba.
_MODULES = {
    "flp_coefficients": "flp",
    "higuchi_dimension": "fractal",
    "lempel_ziv": "symbolic",
    "recurrence_rate": "recurrence",
    "sample_entropy": "entropy",
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
