"""Compiled numerics. Each module loads on first use, as in `kernels.trees`, so the web process never pays for numba."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from analysis.kernels import (
        entropy,
        forward_selection,
        fractal,
        linear_svm,
        narrow_bands,
        recurrence,
        symbolic,
        trees,
    )

__all__ = ["entropy", "forward_selection", "fractal", "linear_svm", "narrow_bands", "recurrence", "symbolic", "trees"]

if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")
