"""A process that imports once, and then forks a copy of itself for each job.

Most jobs need less time than their imports. A fork spares them those, and still gives each a fresh
process, so no job can affect another. Orders arrive on standard input, a line each, and their
outcomes leave on standard output. pipeline/workers.py is the other end.
"""

import gc
import json
import os
import signal
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from typing import Any

from bathtub.core.process import prepare_to_compute

_JOB = "bathtub.pipeline.job"


def _preload(modules: Iterable[str]) -> None:
    for module in modules:
        with suppress(Exception):  # a job that needs it will report the error
            import_module(module)
    gc.freeze()  # or a collection in the fork would copy all of their pages


def _in_a_fork(order: dict[str, Any], log: str) -> tuple[str, list[str]]:
    """The job's outcome, and the modules that it had to import for itself."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            known = set(sys.modules)
            outcome = import_module(_JOB).run(order, log)
            with os.fdopen(writing, "w") as pipe:
                json.dump([outcome, [name for name in sys.modules if name not in known]], pipe)
        except Exception:
            sys.excepthook(*sys.exc_info())
        finally:
            os._exit(0)
    os.close(writing)
    try:
        with os.fdopen(reading) as pipe:
            reply = pipe.read()
    finally:
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status < 0:
        return f"error: ended by {signal.Signals(-status).name}. Did memory run out?", []
    outcome, imported = json.loads(reply) if reply else (f"error: ended early; see {log}", [])
    return outcome, imported


def serve() -> None:
    prepare_to_compute()
    outcomes = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not pass for an outcome
    imported = [_JOB]
    for line in sys.stdin:
        order, log = json.loads(line)
        functions = (order["call"], order.get("save", order["call"]))
        _preload([*imported, *(function.partition(":")[0] for function in functions)])
        outcome, imported = _in_a_fork(order, log)
        print(json.dumps(outcome), file=outcomes, flush=True)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, BrokenPipeError):
        serve()
    os._exit(0)  # nothing is left to save, and unloading the libraries takes time
