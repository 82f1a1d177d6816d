"""Lets a killed run resume. Snakemake's locks outlive a kill, but a lock of the system does not.

So each live run holds one, and Snakemake's locks on our files are cleared when no run does. This
relies on the undocumented files in .snakemake/locks.
"""

import fcntl
import os
from contextlib import suppress
from pathlib import Path

from bathtub.core.results import MANIFEST_SUFFIX

_LIVE_RUNS = Path(".snakemake/bathtub-live-run")


def _is_ours(lock: Path) -> bool:
    """A lock lists a run's inputs, among them our marker, or its outputs, with our manifests."""
    mark = MANIFEST_SUFFIX if lock.name.endswith(".output.lock") else ".snakemake/bathtub-"
    return mark.encode() in lock.read_bytes()


def clear_dead_locks() -> None:
    """Every live run holds a shared lock on one file. If none does, our locks are a dead run's."""
    live = os.open(_LIVE_RUNS, os.O_RDWR | os.O_CREAT, 0o666)  # stays open until this run ends
    with suppress(OSError):  # some network file systems have no locks: Snakemake's then stand
        with suppress(BlockingIOError):
            fcntl.flock(live, fcntl.LOCK_EX | fcntl.LOCK_NB)
            for lock in filter(_is_ours, Path(".snakemake/locks").glob("*.lock")):
                lock.unlink()
        fcntl.flock(live, fcntl.LOCK_SH)
