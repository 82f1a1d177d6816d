"""Hands each job to an idle worker, starting one if all are busy. Snakemake limits how many."""

import atexit
import json
import os
import sys
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import PIPE, Popen

from bathtub.core.files import PACKAGE

_idle: SimpleQueue[Popen[str]] = SimpleQueue()


def _start() -> Popen[str]:
    # -P keeps the user's folder off the path: a numpy.py there must not be imported.
    worker = Popen(
        [sys.executable, "-P", "-m", "bathtub.pipeline.worker"],
        env=os.environ | {"PYTHONPATH": str(PACKAGE.parent), "PYTHONIOENCODING": "utf-8:replace"},
        stdin=PIPE,
        stdout=PIPE,
        text=True,
    )
    atexit.register(_dismiss, worker)
    return worker


def _dismiss(worker: Popen[str]) -> None:
    """A worker ends when its input does, so none outlives a killed run either."""
    with suppress(OSError, ValueError):
        worker.communicate()


def run(order: str, log: str) -> str:
    """Waits for the job, and returns its outcome."""
    try:
        worker = _idle.get_nowait()
    except Empty:
        worker = _start()
    assert worker.stdout is not None
    with suppress(BrokenPipeError):
        print(json.dumps([json.loads(order), log]), file=worker.stdin, flush=True)
    if not (reply := worker.stdout.readline()):
        status = worker.wait()
        return f"error: its worker ended with status {status}." if status else "interrupted"
    _idle.put(worker)
    return str(json.loads(reply))
