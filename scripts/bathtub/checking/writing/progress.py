"""How a check shows its progress: on standard error, with a bar if that is a terminal."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bathtub.checking.reading.simulation import SimulationTable
from bathtub.checking.rerunning.rows import Finished


@dataclass(frozen=True)
class Progress:
    is_shown: bool = True

    def say(self, text: str) -> None:
        if self.is_shown:
            print(text, file=sys.stderr, flush=True)

    def through(self, table: SimulationTable, rows: Iterable[Finished]) -> Iterator[Finished]:
        """Passes on the table's rows as they are finished."""
        if self.is_shown and sys.stderr.isatty():
            yield from _with_bar(table, rows)
            return
        for done, finished in enumerate(rows, 1):
            self.say(f"Reran {done} of {len(table.rows)}: {finished[0].label}")
            yield finished


SILENT = Progress(is_shown=False)


def _with_bar(table: SimulationTable, rows: Iterable[Finished]) -> Iterator[Finished]:
    from rich import console, progress  # only a terminal needs it

    bar = progress.Progress(
        "Rerunning the simulation",
        progress.BarColumn(complete_style="blue"),
        progress.TaskProgressColumn(),
        f"{{task.fields[rows]}} of {len(table.rows)} rows",
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
    )
    with bar:
        task = bar.add_task("", total=sum(row.n for row in table.rows), rows=0)
        for done, finished in enumerate(rows, 1):
            bar.update(task, advance=finished[0].n, rows=done)
            yield finished
