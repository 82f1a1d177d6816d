"""What a run shows. The logger plugin passes on Snakemake's records, and closes it at the end.

Routine messages are hidden by their wording, so one that Snakemake rewords is shown.
"""

import logging
import re
import shutil
import signal
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from snakemake_interface_logger_plugins.common import LogEvent

from bathtub.core.formatting import plural
from bathtub.core.results import MARKER
from bathtub.pipeline.cluster import short_resource, shortage_text
from bathtub.pipeline.configuration import Settings
from bathtub.pipeline.outcome import describe, duration
from bathtub.pipeline.staleness import Staleness

if TYPE_CHECKING:
    from bathtub.pipeline.bar import Bar

# Snakemake's routine messages, which say nothing that ours do not. Any other message is shown.
_ROUTINE = re.compile(
    r"None$|$|Assuming unrestricted|Building DAG|Using shell|Select jobs|Nothing to be done"
    r"|Group jobs: inactive|Complete log|Elapsed time|Removing output files of failed job"
    r"|Trying to restart|Shutting down|Terminating processes|Job failed, going on|This was a dry"
    r"|Reasons:|    \(check individual|    [a-z ]+:$|        \w|Some jobs were triggered"
    r"|Rules with provenance|\d+ jobs have \w+ provenance"
)
_EVENTS_NOT_SHOWN = {
    *(LogEvent.WORKFLOW_STARTED, LogEvent.RULEGRAPH, LogEvent.RUN_INFO, LogEvent.RESOURCES_INFO),
    *(LogEvent.JOB_INFO, LogEvent.JOB_STARTED, LogEvent.JOB_FINISHED, LogEvent.JOB_ERROR),
    *(LogEvent.GROUP_INFO, LogEvent.SHELLCMD, LogEvent.PROGRESS),
}
# Snakemake's errors that only say that there was another, or an interruption.
_ECHOES = ("Exiting because a job execution failed", "At least one job did not complete")
_FAILED_COMMAND = re.compile(r"2> (\S+)' (?:returned non-zero exit status|died with \D+) ?(\d+)")
_LOCKED = (
    "error: another run is at work in this folder. Wait for it, or stop it first.\n"
    "If there is none, run once with --unlock."
)


class Terminal:
    def __init__(self, rules: Iterable[Any], settings: Settings, staleness: Staleness):
        self._rules = list(rules)
        self._settings = settings
        self._staleness = staleness
        # A rule's priority is its expected seconds. A rule that only gathers files is no job.
        self._seconds = {r.name: max(r.priority, 1) for r in self._rules if not r.norun}
        self._began = time.monotonic()
        self._is_run = False  # and not, say, --summary or --report
        self._asked: list[str] = []
        self._planned = 0
        self._finished = 0
        self._running: dict[int, tuple[str, float]] = {}
        self._failed: dict[str, None] = {}
        self._signals: dict[str, str] = {}
        self._shortages: dict[str, str] = {}
        self._errors: list[str] = []
        self._has_failed = False
        self._last_message = ""
        self._bar: Bar | None = None

    def open(
        self,
        options: Any,
        reasons: bool,
        usual_text: Callable[[logging.LogRecord], str],
        launched_in: Path,
    ) -> None:
        """`options` are Snakemake's output settings, and `usual_text` is its own wording."""
        self._options = options
        self._reasons = reasons
        self._usual_text = usual_text
        self._launched_in = launched_in
        self._quiet = {str(what) for what in options.quiet or ()}
        self._shows_jobs = not self._quiet & {"all", "progress", "rules"}
        self._stream = sys.stdout if options.dryrun else sys.stderr

    def _say(self, text: str) -> None:
        if self._bar:
            self._bar.say(text)
        else:
            print(text, file=self._stream, flush=True)

    def handle(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if self._options.verbose or event == LogEvent.DEBUG_DAG:
            self._say(self._usual_text(record))
        if event == LogEvent.WORKFLOW_STARTED:
            self._is_run = True
        elif event == LogEvent.RULEGRAPH:
            needed = {link["sourcerule"] for link in record.rulegraph["links"]}
            self._asked = sorted({node["rule"] for node in record.rulegraph["nodes"]} - needed)
        elif event == LogEvent.RUN_INFO and not self._planned:
            self._plan(getattr(record, "stats", {}))
        elif event == LogEvent.JOB_INFO and record.rule_name in self._seconds:
            self._start(record)
        elif event == LogEvent.JOB_FINISHED and record.job_id in self._running:
            self._finish(record.job_id)
        elif event == LogEvent.JOB_ERROR:
            self._failed[_job_name(record)] = None
            self._note_shortage(record.rule_msg, record.log[1:], [vars(record)])
            if self._bar:
                self._bar.finish(_job_name(record), succeeded=False)
        elif event == LogEvent.GROUP_ERROR:  # each of its jobs then has an error of its own
            self._note_shortage("", record.aux_logs, record.job_error_info)
        elif record.levelno >= logging.ERROR:
            self._note_error(record)
        elif event not in _EVENTS_NOT_SHOWN and record.levelno >= logging.INFO:
            self._pass_on(self._usual_text(record))

    def _pass_on(self, message: str) -> None:
        is_news = message != self._last_message and not _ROUTINE.match(message)
        if is_news and not self._options.verbose and "all" not in self._quiet:
            self._say(message)
            self._last_message = message

    # While it runs.

    def _plan(self, counts: dict[str, int]) -> None:
        counts = {rule: count for rule, count in counts.items() if rule in self._seconds}
        self._planned = sum(counts.values())
        if not (counts and self._shows_jobs) or self._options.dryrun:
            return
        size = self._settings["size"]
        seed = self._settings["seed"]
        self._say(f"{plural(self._planned, 'job')} to run, at {size} size with seed {seed}.")
        if self._stream.isatty() and not (self._options.verbose or self._options.printshellcmds):
            from bathtub.pipeline.bar import Bar  # a log has no use for its imports

            seconds = sum(self._seconds[rule] * count for rule, count in counts.items())
            self._bar = Bar(self._planned, seconds, self._options.nocolor)

    def _start(self, record: Any) -> None:
        job = _job_name(record)
        self._running[record.jobid] = job, time.monotonic()
        if job in self._failed:
            del self._failed[job]
            # The errors so far are shown now, since the run may yet succeed.
            self._pass_on("\n".join([*self._errors, f"{job} failed, and is tried again."]))
            self._shortages.pop(job, None)
            self._errors.clear()
        if self._bar:
            self._bar.start(job, self._seconds[record.rule_name])
        if self._reasons:
            is_stale = str(MARKER) in record.reason and self._staleness.found.get(job)
            self._say(f"{job}: {self._staleness.found[job] if is_stale else record.reason}")
        elif self._options.dryrun and self._shows_jobs:
            self._say(f"would run {job}")
        if self._options.printshellcmds and record.shellcmd and not self._options.verbose:
            self._say(record.shellcmd)

    def _finish(self, job_id: int) -> None:
        job, began = self._running.pop(job_id)
        self._finished += 1
        if self._bar:
            self._bar.finish(job)
        elif self._shows_jobs:
            count = f"[{self._finished:{len(str(self._planned))}}/{self._planned}]"
            self._say(f"{count} {job}, {duration(time.monotonic() - began)}")

    def _note_shortage(self, message: str | None, logs: list[Any], jobs: list[Any]) -> None:
        """`logs` are the cluster's own, and `jobs` are Snakemake's details of each job."""
        resource = short_resource(message, logs)
        if resource:
            for job in (job for job in jobs if job["log"]):
                self._shortages[Path(job["log"][0]).stem] = shortage_text(
                    resource, job["rule_name"]
                )

    def _note_error(self, record: logging.LogRecord) -> None:
        text = self._usual_text(record)
        command = _FAILED_COMMAND.search(text)
        missing = re.search(r"No rule to produce (.*) \(if you use", text)
        if command:
            # A shell reports death by signal n as status 128 + n.
            if "died with" in command[0] or int(command[2]) > 128:
                self._signals[Path(command[1]).stem] = signal.Signals(int(command[2]) % 128).name
        elif any(echo in text for echo in _ECHOES):
            self._has_failed = True
        elif missing:
            self._errors.append(self._no_such_target(missing[1]))
        else:
            is_locked = getattr(record, "exception", "") == "LockException"
            self._errors.append(_LOCKED if is_locked else text)

    def _no_such_target(self, target: str) -> str:
        targets = (rule for rule in self._rules if not rule.has_wildcards())
        close = get_close_matches(target, [x for r in targets for x in (r.name, *r.output)], 1)
        hint = f"Did you mean {str(close[0])!r}?" if close else "`bathtub list` shows them all."
        return f"error: there is no target {target!r}.\n{hint}"

    # At the end.

    def _failure(self, job: str) -> str:
        if job in self._shortages:
            return f"{job}: {self._shortages[job]}"
        log = Path("logs", f"{job}.log")
        ended_by = self._signals.get(job)
        with suppress(OSError):
            text = "\n" + log.read_text(encoding="utf-8", errors="replace")
            if "\nerror: " in text:
                return f"{job}: " + text[text.rindex("\nerror: ") :].strip()
            if text.endswith("\ninterrupted\n"):
                return ""
        if ended_by == "SIGKILL":
            return f"{job}: error: ended by SIGKILL. Did memory run out?"
        if ended_by in ("SIGINT", "SIGTERM"):
            return ""
        return f"{job}: error: it ended without a message. See {log} and .snakemake/log."

    def _trouble(self) -> list[str]:
        """A failed job's own message comes last, where it will be read."""
        took = duration(time.monotonic() - self._began)
        stopped = f"Stopped after {took}. Finished jobs are kept: run it again to go on."
        lines = [stopped if self._planned else "", *self._errors, *map(self._failure, self._failed)]
        return [line for line in lines if line]

    def _conclude(self) -> None:
        took = duration(time.monotonic() - self._began)
        ending = "to run" if self._options.dryrun else f"done in {took}"
        self._say(
            f"{plural(self._planned, 'job')} {ending}." if self._planned else "Nothing to be done."
        )
        if not self._options.dryrun:
            where = shutil.get_terminal_size().columns, self._launched_in
            self._say("\n".join(describe(self._staleness, self._settings, self._asked, *where)))

    def _warn_if_stale(self) -> None:
        """Flags such as --report, --archive and --touch take the files as they find them."""
        stale = list(filter(self._staleness.why_stale, self._staleness.jobs.values()))
        if stale:
            self._say(
                f"warning: the files of {plural(len(stale), 'job')} were made by other settings, "
                f"data or code,\nsuch as {stale[0].outputs[0]}."
            )

    def close(self) -> None:
        if self._bar:
            self._bar.close()
            self._bar = None
        # An exception on its way out, such as Ctrl-C, has ended Snakemake before any job began.
        has_ended_early = sys.exception() is not None
        if self._has_failed or self._errors:
            print("\n".join(self._trouble()), file=sys.stderr)
        elif not has_ended_early and "all" not in self._quiet:
            if self._is_run:
                self._conclude()
            if not self._options.dryrun:
                self._warn_if_stale()


def _job_name(record: Any) -> str:
    """A job is named as its log is: with its wildcards, which its rule's name lacks."""
    return Path(record.log[0]).stem if record.log else record.rule_name
