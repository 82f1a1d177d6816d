"""The progress bar, with the running jobs under it."""

import time
from collections.abc import Mapping

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from bathtub.pipeline.outcome import duration

_MOST_JOBS_SHOWN = 6
# A job that overruns its expected time stays at this share until it ends.
_NEARLY_DONE = 0.9


class Bar:
    """`seconds` is each job's expected time, which is its share of the bar."""

    def __init__(self, seconds: Mapping[str, float], no_colour: bool):
        self._seconds, self._began = seconds, time.monotonic()
        self._running: dict[str, float] = {}
        self._finished: set[str] = set()
        console = Console(stderr=True, no_color=no_colour or None)
        self._live = Live(console=console, transient=True, get_renderable=self._picture)
        self._live.start()

    def _picture(self) -> Group:
        # This runs in a thread of its own, so it works on copies.
        now, running, finished = time.monotonic(), self._running.copy(), self._finished.copy()
        done = sum(self._seconds[rule] for rule in finished) + sum(
            min(now - began, _NEARLY_DONE * self._seconds[rule]) for rule, began in running.items()
        )
        share = done / sum(self._seconds.values())
        line = Table.grid(padding=(0, 2))
        line.add_row(
            ProgressBar(1, share, width=40, complete_style="blue"),
            f"{int(100 * share):3}%",
            f"{len(finished)} of {len(self._seconds)} jobs",
            duration(now - self._began, decimals=0),
        )
        names = [f"  {rule}" for rule in running]
        if (hidden := len(names) - _MOST_JOBS_SHOWN) > 1:
            names[_MOST_JOBS_SHOWN:] = [f"  and {hidden} more"]
        return Group(line, *(Text(name, "dim", no_wrap=True) for name in names))

    def start(self, rule: str) -> None:
        self._running[rule] = time.monotonic()

    def finish(self, rule: str, succeeded: bool = True) -> None:
        self._running.pop(rule, None)
        if succeeded:
            self._finished.add(rule)

    def say(self, text: str) -> None:
        self._live.console.print(Text(text))

    def close(self) -> None:
        self._live.stop()
