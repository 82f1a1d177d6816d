"""Recompute five papers on lifetime distributions, and fit their models to your own data.

The names in __all__ are the public API; docs/python.md describes them. Modules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bathtub.core.errors import BathtubError
    from bathtub.own_data.api import Result, fit
    from bathtub.own_data.models import law
    from bathtub.own_data.reading.reader import read_data

__all__ = ["BathtubError", "Result", "fit", "law", "read_data"]

# Loaded on first use: every job of the workflow imports this package.
_HOMES = {
    "BathtubError": "core.errors",
    "Result": "own_data.api",
    "fit": "own_data.api",
    "law": "own_data.models",
    "read_data": "own_data.reading.reader",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'bathtub' has no attribute {name!r}")
    return getattr(import_module(f"bathtub.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
