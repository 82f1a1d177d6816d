"""The progress bar, with the running jobs under it."""

import time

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
    """A job's expected seconds are its share of the bar. `total_seconds` is that of all `jobs`."""

    def __init__(self, jobs: int, total_seconds: float, no_colour: bool):
        self._jobs = jobs
        self._total_seconds = total_seconds
        self._began = time.monotonic()
        self._running: dict[str, tuple[float, float]] = {}  # when each began, and its seconds
        self._finished: list[float] = []
        console = Console(stderr=True, no_color=no_colour or None)
        self._live = Live(console=console, transient=True, get_renderable=self._picture)
        self._live.start()

    def _picture(self) -> Group:
        # This runs in a thread of its own, so it works on a copy.
        now = time.monotonic()
        running = self._running.copy()
        under_way = (min(now - at, _NEARLY_DONE * seconds) for at, seconds in running.values())
        share = (sum(self._finished) + sum(under_way)) / self._total_seconds
        line = Table.grid(padding=(0, 2))
        line.add_row(
            ProgressBar(1, share, width=40, complete_style="blue"),
            f"{int(100 * share):3}%",
            f"{len(self._finished)} of {self._jobs} jobs",
            duration(now - self._began, decimals=0),
        )
        names = [f"  {job}" for job in running]
        hidden = len(names) - _MOST_JOBS_SHOWN
        if hidden > 1:
            names[_MOST_JOBS_SHOWN:] = [f"  and {hidden} more"]
        return Group(line, *(Text(name, "dim", no_wrap=True) for name in names))

    def start(self, job: str, seconds: float) -> None:
        self._running[job] = time.monotonic(), seconds

    def finish(self, job: str, succeeded: bool = True) -> None:
        ended = self._running.pop(job, None)
        if ended and succeeded:
            self._finished.append(ended[1])

    def say(self, text: str) -> None:
        self._live.console.print(Text(text))

    def close(self) -> None:
        self._live.stop()
