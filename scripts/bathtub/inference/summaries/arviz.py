"""ArviZ's statistics for arrays. Few jobs need them, so they are imported on first use."""

from functools import cache
from typing import Any

from bathtub.core.slow_imports import unused_scipy_deferred


@cache
def array_stats() -> Any:
    with unused_scipy_deferred():
        from arviz_stats import base

    return base.array_stats
