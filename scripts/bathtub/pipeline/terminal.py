"""What a run shows. The logger plugin passes on Snakemake's records, and closes it at the end."""

import logging
import re
import shutil
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from snakemake_interface_logger_plugins.common import LogEvent

from bathtub.core.plan import Settings
from bathtub.pipeline.graph import Pipeline
from bathtub.pipeline.outcome import describe, duration
from bathtub.pipeline.staleness import flag, is_stale

if TYPE_CHECKING:
    from bathtub.pipeline.bar import Bar

# Snakemake's errors that only say that there was another, or an interruption.
_ECHOES = ("Exiting because a job execution failed", "At least one job did not complete")
_CHAT = ("Assuming unrestricted", "Building DAG", "None")
_STALE = "Its files were not made by these settings, data and code"
_LOCKED = (
    "error: another run is at work in this folder. Wait for it, or stop it first.\n"
    "If there is none, run once with --unlock."
)


class Terminal:
    """`failures` holds the outcome of each job that failed on this machine."""

    def __init__(self, pipeline: Pipeline, settings: Settings, failures: Mapping[str, str]):
        self._pipeline, self._settings, self._failures = pipeline, settings, failures
        self._steps = {step.rule: step for step in pipeline.steps}
        self._began = time.monotonic()
        self._is_run = False  # and not, say, --summary or --report
        self._involved: set[str] = set()
        self._asked: list[str] = []
        self._planned: list[str] = []
        self._running: dict[int, tuple[str, float]] = {}
        self._finished: list[str] = []
        self._failed: dict[str, None] = {}
        self._errors: list[logging.LogRecord] = []
        self._bar: Bar | None = None

    def open(
        self,
        options: Any,
        reasons: bool,
        usual_text: Callable[[logging.LogRecord], str],
        launched_in: Path,
    ) -> None:
        """`options` are Snakemake's output settings, and `usual_text` is its own wording."""
        self._options, self._reasons = options, reasons
        self._usual_text, self._launched_in = usual_text, launched_in
        self._quiet = {str(what) for what in options.quiet or ()}
        self._stream = sys.stdout if options.dryrun else sys.stderr

    def _say(self, text: str) -> None:
        if self._bar:
            self._bar.say(text)
        else:
            print(text, file=self._stream, flush=True)

    def hear(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if event == LogEvent.WORKFLOW_STARTED:
            self._is_run = True
        elif event == LogEvent.RULEGRAPH:
            needed = {link["sourcerule"] for link in record.rulegraph["links"]}
            self._involved = {node["rule"] for node in record.rulegraph["nodes"]}
            self._asked = sorted(self._involved - needed)
        elif event == LogEvent.RUN_INFO and not self._planned:
            self._plan([rule for rule in getattr(record, "stats", ()) if rule in self._steps])
        elif event == LogEvent.JOB_INFO and record.rule_name in self._steps:
            self._start(record.jobid, record.rule_name, record.reason)
        elif event == LogEvent.JOB_FINISHED and record.job_id in self._running:
            self._finish(record.job_id)
        elif event == LogEvent.JOB_ERROR:
            self._failed[record.rule_name] = None
            if self._bar:
                self._bar.finish(record.rule_name, succeeded=False)
        elif record.levelno >= logging.ERROR:
            self._errors.append(record)
        is_news = record.levelno == logging.WARNING or (
            not self._is_run and record.levelno == logging.INFO and not record.msg.startswith(_CHAT)
        )
        is_asked_for = self._options.verbose or event == LogEvent.DEBUG_DAG
        if is_asked_for or (is_news and "all" not in self._quiet):
            self._say(self._usual_text(record))

    # While it runs.

    @property
    def _shows_jobs(self) -> bool:
        return not self._quiet & {"all", "progress", "rules"}

    def _plan(self, rules: list[str]) -> None:
        self._planned = rules
        if not (rules and self._shows_jobs) or self._options.dryrun:
            return
        size, seed = self._settings["size"], self._settings["seed"]
        self._say(f"{_jobs(len(rules))} to run, at {size} size with seed {seed}.")
        if self._stream.isatty() and not self._options.verbose:
            from bathtub.pipeline.bar import Bar  # a log has no use for its imports

            seconds = {rule: self._steps[rule].seconds for rule in rules}
            self._bar = Bar(seconds, self._options.nocolor)

    def _start(self, job: int, rule: str, reason: str) -> None:
        self._running[job] = rule, time.monotonic()
        if self._bar:
            self._bar.start(rule)
        if self._reasons:
            self._say(f"{rule}: {_STALE if flag(rule) in reason else reason}")
        elif self._options.dryrun and self._shows_jobs:
            self._say(f"would run {rule}")

    def _finish(self, job: int) -> None:
        rule, began = self._running.pop(job)
        self._finished.append(rule)
        self._failed.pop(rule, None)  # a second attempt succeeded
        if self._bar:
            self._bar.finish(rule)
        elif self._shows_jobs:
            total = str(len(self._planned))
            count = f"[{len(self._finished):{len(total)}}/{total}]"
            self._say(f"{count} {rule}, {duration(time.monotonic() - began)}")

    # At the end.

    def _failure(self, rule: str) -> str:
        """On a cluster, only the job's log knows."""
        if rule in self._failures:
            return self._failures[rule]
        log = self._steps[rule].log if rule in self._steps else ".snakemake/log"
        with suppress(OSError):
            text = Path(log).read_text(encoding="utf-8", errors="replace")
            if "\nerror: " in text:
                return text[text.rindex("\nerror: ") :].strip()
        return f"error: it ended without a message. See {log} and .snakemake/log."

    def _no_such_target(self, target: str) -> str:
        files = [file for step in self._pipeline.steps for file in step.outputs]
        close = get_close_matches(target, [*self._pipeline.targets, *self._steps, *files], 1)
        hint = f"Did you mean {close[0]!r}?" if close else "`bathtub list` shows them all."
        return f"error: there is no target {target!r}.\n{hint}"

    def _error_text(self, record: logging.LogRecord) -> str:
        text, kind = self._usual_text(record), getattr(record, "exception", "")
        if missing := re.search(r"No rule to produce (.*) \(if you use", text):
            return self._no_such_target(missing[1])
        is_echo = any(echo in text for echo in _ECHOES) or (
            kind == "RuleException" and self._failures
        )
        return "" if is_echo else _LOCKED if kind == "LockException" else text

    def _trouble(self) -> list[str]:
        """A failed job's own message comes last, where it will be read."""
        outcomes = {rule: self._failure(rule) for rule in self._failed}
        lines = [text for record in self._errors if (text := self._error_text(record))]
        lines += [f"{rule}: {text}" for rule, text in outcomes.items() if text != "interrupted"]
        stopped = f"Stopped after {duration(time.monotonic() - self._began)}"
        if self._planned:
            lines.insert(0, f"{stopped}. Finished jobs are kept: run it again to go on.")
        return lines

    def _conclude(self) -> None:
        took = duration(time.monotonic() - self._began)
        ending = "to run" if self._options.dryrun else f"done in {took}"
        count = len(self._planned)
        self._say(f"{_jobs(count)} {ending}." if count else "Nothing to be done.")
        if not self._options.dryrun:
            where = shutil.get_terminal_size().columns, self._launched_in
            self._say("\n".join(describe(self._pipeline, self._settings, self._asked, *where)))

    def _warn_if_stale(self) -> None:
        """Flags such as --report, --archive and --touch take the files as they find them."""
        if stale := [s for s in self._pipeline.steps if s.rule in self._involved and is_stale(s)]:
            self._say(
                f"warning: the files of {_jobs(len(stale))} were made by other settings, data or "
                f"code,\nsuch as {stale[0].outputs[0]}."
            )

    def close(self) -> None:
        if self._bar:
            self._bar.close()
            self._bar = None
        if self._errors or self._failed:
            print("\n".join(self._trouble()), file=sys.stderr)
        # An exception on its way out, such as Ctrl-C, has ended Snakemake before any job began.
        elif sys.exception() is None and "all" not in self._quiet:
            if self._is_run:
                self._conclude()
            if not self._options.dryrun:
                self._warn_if_stale()


def _jobs(count: int) -> str:
    return f"{count} job{'s' * (count != 1)}"
