"""Reruns the rows of a table on several cores. Each row has its own random streams."""

import os
import signal
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import get_context, parent_process
from threading import Thread

from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.rows import Finished, Rerun
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.core.errors import BathtubError
from bathtub.core.process import prepare_to_compute
from bathtub.core.yaml_file import Document

# A process takes about as long to start as these take to draw and fit.
_LIFETIMES_FOR_A_WORKER = 3_000_000

_rerun: Rerun  # in a worker


def rerun_rows(rerun: Rerun, document: Document, cores: int) -> Iterator[Finished]:
    """Each row as it is finished. `document` is the table's file, which workers read again."""
    rows = rerun.table.rows
    workers = min(cores, len(rows), rerun.table.lifetimes // _LIFETIMES_FOR_A_WORKER)
    if workers < 2:
        yield from ((row, rerun.of_row(row)) for row in rows)
        return
    longest_first = sorted(range(len(rows)), key=lambda i: -rows[i].n)
    # A forked process would inherit the locks of the user's threads, and of the progress bar's.
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start, (document, rerun.seed))
    try:
        running = {pool.submit(_of_row, i): rows[i] for i in longest_first}
        yield from ((running[done], done.result()) for done in as_completed(running))
    except BrokenProcessPool:
        raise BathtubError(
            "a process that was rerunning the simulation ended early. Try one core. In a script, "
            'call `check` under `if __name__ == "__main__":`.'
        ) from None
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _start(document: Document, seed: int) -> None:
    global _rerun
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it at once, with no traceback
    prepare_to_compute()
    Thread(target=_end_with_parent, daemon=True).start()
    _rerun = Rerun(simulation_in(document), seed)


def _end_with_parent() -> None:
    """If that is killed, its workers would wait for ever."""
    parent = parent_process()
    if parent:
        parent.join()
        os._exit(1)


def _of_row(position: int) -> RowSummary:
    return _rerun.of_row(_rerun.table.rows[position])
