"""What belongs to the whole process, and so needs care if a user calls Bathtub in threads."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import RLock
from typing import Any

# Held while matplotlib's settings are ours, and around a library's own `catch_warnings`.
PROCESS_SETTINGS = RLock()


@contextmanager
def without_warnings(*packages: str) -> Iterator[None]:
    """Ignores the warnings that are attributed to these packages.

    `warnings.catch_warnings` puts a whole list of filters back, and so two threads can leave each
    other's behind. This adds one filter, and takes it out of the same list.
    """
    ignored = ("ignore", None, Warning, re.compile(rf"({'|'.join(packages)})\b"), 0)
    filters: Any = warnings.filters
    filters.insert(0, ignored)
    try:
        yield
    finally:
        with suppress(ValueError):  # the user has reset the filters
            filters.remove(ignored)
