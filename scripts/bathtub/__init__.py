"""Recompute five papers on lifetime distributions, check another, and fit your own data.

fit
    Fit and rank lifetime models. It returns a `Result`.
check
    Check another paper's table of fitted models, or its simulation. It returns a `CheckResult`.
read_data
    Read failure data from a CSV file or a workbook.
distribution
    Look up a distribution by name. `law` is the same function.
BathtubError
    What bad input raises.
BathtubWarning
    What `fit` warns with.

These names and `__version__` are the public API. Every submodule is internal.

Examples
--------
>>> import bathtub
>>> result = bathtub.fit([412, 1890, 2300, 3100, 5000], event=[1, 1, 1, 1, 0], models="weibull")
>>> round(result.best.shape, 1)
1.3
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bathtub.checking.api import CheckResult, check
    from bathtub.core.errors import BathtubError, BathtubWarning
    from bathtub.own_data.analysis.models import distribution
    from bathtub.own_data.analysis.models import distribution as law
    from bathtub.own_data.api import fit
    from bathtub.own_data.reading.reader import read_data
    from bathtub.own_data.result import Result

__version__ = "1.3.0"
__all__ = [
    "BathtubError",
    "BathtubWarning",
    "CheckResult",
    "Result",
    "check",
    "distribution",
    "fit",
    "law",
    "read_data",
]

# Loaded on first use: every job of the workflow imports this package.
_MODULES = {
    "BathtubError": "core.errors",
    "BathtubWarning": "core.errors",
    "CheckResult": "checking.api",
    "Result": "own_data.result",
    "check": "checking.api",
    "distribution": "own_data.analysis.models",
    "fit": "own_data.api",
    "read_data": "own_data.reading.reader",
}


def __getattr__(name: str) -> Any:
    name = "distribution" if name == "law" else name
    if name not in _MODULES:
        raise AttributeError(f"module 'bathtub' has no attribute {name!r}")
    return getattr(import_module(f"bathtub.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
