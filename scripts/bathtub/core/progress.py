"""Progress lines for long work, fit for a terminal and for a log alike."""

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

_EVERY_SECONDS = 5.0


def progress(items: Sequence[T], label: str) -> Iterator[T]:
    last = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if time.monotonic() - last > _EVERY_SECONDS and done < len(items):
            print(f"{label}: {done} of {len(items)}", file=sys.stderr, flush=True)
            last = time.monotonic()
