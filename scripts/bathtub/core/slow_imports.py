"""Keeps libraries from importing what we never use, in the processes that are our own.

emcee and ArviZ import scipy.stats, scipy.signal and more, for functions that we do not call. That
takes longer than most jobs run. So they are handed stand-ins, which import the real thing if it is
ever used. A program that calls Bathtub from Python gets ordinary imports.
"""

import builtins
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

_LIBRARIES = ("emcee", "arviz_stats")
# What they ask for by `from module import name`. Any other import takes its usual course.
_UNUSED = {
    "scipy": {"stats"},
    "scipy.interpolate": {"CubicSpline"},
    "scipy.optimize": {"brentq"},
    "scipy.signal": {"convolve", "convolve2d"},
    "scipy.signal.windows": {"gaussian"},
    "scipy.sparse": {"coo_array", "coo_matrix"},
    "scipy.stats": {"binom", "circmean", "gaussian_kde", "hypergeom"},
}
# scipy loads every part of numpy, and these two take a third of the time to import scipy.special.
_NUMPY_TOOLS = ("f2py", "testing")

_is_own_process = False


class _StandIn:
    """For a function, class or module, by its full name."""

    def __init__(self, name: str):
        self._name = name

    def _real(self) -> Any:
        from pkgutil import resolve_name

        return resolve_name(self._name)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._real()(*arguments, **options)

    def __getattr__(self, attribute: str) -> Any:
        return getattr(self._real(), attribute)


def defer_unused_imports() -> None:
    """For a process that runs nothing but Bathtub, and imports in one thread."""
    global _is_own_process
    _is_own_process = True

    import numpy as np

    for tool in _NUMPY_TOOLS:
        vars(np).setdefault(tool, _StandIn(f"numpy.{tool}"))


@contextmanager
def unused_scipy_deferred() -> Iterator[None]:
    """Import emcee or ArviZ within this."""
    if not _is_own_process:
        yield
        return
    usual_import = builtins.__import__

    def lean_import(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        if fromlist and _UNUSED.get(name, set()).issuperset(fromlist):
            importer = (globals or {}).get("__name__", "")
            if importer.partition(".")[0] in _LIBRARIES:
                return SimpleNamespace(**{part: _StandIn(f"{name}.{part}") for part in fromlist})
        return usual_import(name, globals, locals, fromlist, level)

    builtins.__import__ = lean_import
    try:
        yield
    finally:
        builtins.__import__ = usual_import
