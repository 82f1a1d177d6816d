"""What the Snakefile calls."""

import fcntl
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from bathtub.core.errors import BathtubError
from bathtub.core.files import PACKAGE
from bathtub.pipeline.configuration import load_settings
from bathtub.pipeline.graph import Pipeline, build

# The system releases this lock when its holder dies; Snakemake's own lock outlives a kill.
LIVE_RUN = Path(".snakemake/bathtub-live-run")
# No path is written into the command: Snakemake would rerun everything if the folder moved.
COMMAND = (
    'PYTHONPATH="$BATHTUB_CODE" "$BATHTUB_PYTHON" -P -m bathtub.pipeline.job {params.job:q} {log:q}'
)
_held: list[IO[str]] = []
_began = time.time()


def load_or_exit(overrides: dict[str, Any]) -> Pipeline:
    os.environ.update(BATHTUB_CODE=str(PACKAGE.parent), BATHTUB_PYTHON=sys.executable)
    # Without these, glibc returns each block of arrays to the system and asks for it again.
    os.environ.update(MALLOC_TRIM_THRESHOLD_="64000000", MALLOC_MMAP_THRESHOLD_="8000000")
    try:
        return build(load_settings(overrides))
    except BathtubError as error:
        sys.exit(f"error: {error}")


def verbatim(text: str) -> Callable[[object], str]:
    """Snakemake looks for {wildcards} in a plain parameter, but not in a function's result."""
    return lambda wildcards: text


def announce_run() -> None:
    with suppress(OSError):  # some network file systems have no locks
        _held.append(LIVE_RUN.open("a"))
        fcntl.flock(_held[-1], fcntl.LOCK_SH)


def stop_idle_polling(workflow: Any) -> None:
    """Drop Snakemake's default limit of 100 jobs a second, which no flag turns off.

    While a limit is set, version 9 starts a timer that never stops for each job that ends. Late
    in a run, those timers keep most of a core busy.
    """
    with suppress(AttributeError):  # these are internals; without them we are only slower
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if (limit.max_jobs, limit.timespan) == (100, 1) and workflow.scheduler.job_rate_limiter:
            workflow.scheduler.job_rate_limiter = None


def explain_failures(pipeline: Pipeline) -> None:
    """Repeat each failed job's message last, where it will be read."""
    for step in pipeline.steps:
        log = Path(step.log)
        if log.is_file() and log.stat().st_mtime >= _began:
            last_line = log.read_text(encoding="utf-8").strip().rpartition("\n")[2]
            if last_line.startswith("error: "):
                print(f"{step.rule}: {last_line}", file=sys.stderr)
