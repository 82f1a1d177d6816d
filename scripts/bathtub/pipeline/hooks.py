"""What the Snakefile calls."""

import fcntl
import logging
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from bathtub.core.errors import BathtubError
from bathtub.core.process import collect_garbage_rarely
from bathtub.pipeline import staleness, workers
from bathtub.pipeline.configuration import load_settings
from bathtub.pipeline.graph import Pipeline, build
from bathtub.pipeline.terminal import Terminal

# Every live run holds a shared lock on this file. The system releases it when its holder dies,
# whereas Snakemake's own locks outlive a kill.
_LIVE_RUNS = Path(".snakemake/bathtub-live-run")
_held: list[IO[str]] = []
_failures: dict[str, str] = {}


def _clear_dead_locks() -> None:
    _held.append(live := _LIVE_RUNS.open("a+"))
    with suppress(OSError):  # some network file systems have no locks: Snakemake's then stand
        with suppress(BlockingIOError):
            fcntl.flock(live, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(_LIVE_RUNS.with_name("locks"), ignore_errors=True)
        fcntl.flock(live, fcntl.LOCK_SH)


def load_or_exit(overrides: dict[str, Any], logger: logging.Logger, is_main: bool) -> Pipeline:
    """`is_main` is false in a cluster job, which reads the Snakefile once more."""
    collect_garbage_rarely()
    try:
        settings = load_settings(overrides)
        pipeline = build(settings)
        if is_main:
            staleness.set_flags(pipeline.steps)
            _clear_dead_locks()
    except BathtubError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(f"error: {error}. Check the folder's permissions and free space.")
    if is_main:
        terminal = Terminal(pipeline, settings, _failures)
        logger.info(f"Seed {settings['seed']}, {settings['size']} size.", extra={"show": terminal})
    return pipeline


def verbatim(text: str) -> Callable[[object], str]:
    """Snakemake looks for {wildcards} in a plain parameter, but not in a function's result."""
    return lambda wildcards: text


def run_job(pipeline: Pipeline, rule: str, order: str, log: str) -> None:
    """Snakemake deletes the files of a job that fails, its receipt among them."""
    staleness.lower_flag(rule)
    outcome = workers.run(order, log)
    (step,) = (step for step in pipeline.steps if step.rule == rule)
    if outcome.startswith("done") and (problem := staleness.wrong_input(step)):
        outcome = f"error: {problem}"
    if not outcome.startswith("done"):
        _failures[rule] = outcome
        raise BathtubError(outcome)


def stop_idle_polling(workflow: Any) -> None:
    """Drop Snakemake's default limit of 100 jobs a second, which no flag or profile turns off.

    While a limit is set, version 9 starts a timer that never stops for each job that ends. Late
    in a run, those timers keep most of a core busy. A longer time span would delay its exit.
    """
    with suppress(AttributeError):  # these are internals; without them we are only slower
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if (limit.max_jobs, limit.timespan) == (100, 1) and workflow.scheduler.job_rate_limiter:
            workflow.scheduler.job_rate_limiter = None
