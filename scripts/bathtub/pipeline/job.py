"""Carries out one step: `python -m bathtub.pipeline.job ORDER LOG`."""

import gc
import json
import resource
import sys
import time
import traceback
import warnings
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.files import write_json


def _function(name: str) -> Any:
    module, _, attribute = name.partition(":")
    return getattr(import_module(module), attribute)


def carry_out(order: dict[str, Any]) -> str:
    began = time.monotonic()
    receipt, outputs = Path(order["receipt"]), [Path(path) for path in order["outputs"]]
    # Receipts from other settings would vouch for files that are about to be replaced.
    for earlier in receipt.parent.glob(f"{receipt.name.split('.')[0]}.*.json"):
        earlier.unlink()
    for path in outputs:
        for abandoned in path.parent.glob(f".{path.name}.*.partial"):
            abandoned.unlink(missing_ok=True)
    function = _function(order["call"])
    if "context" in order:
        result = function(Context(*order["context"]), **order["arguments"])
        _function(order["save"])(result, outputs, order["size"])
    else:
        function(outputs, **order["arguments"])
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    cost = {
        "seconds": round(time.monotonic() - began, 2),
        "megabytes": round(peak / (2**20 if sys.platform == "darwin" else 2**10)),
    }
    write_json(receipt, order | cost)
    return f"done in {cost['seconds']} s, {cost['megabytes']} MB"


def main(order: str, log: str) -> int:
    status, detail = 1, ""
    with warnings.catch_warnings(record=True) as caught:
        try:
            outcome, status = carry_out(json.loads(order)), 0
        except BathtubError as error:
            outcome = f"error: {error}"
        except OSError as error:
            outcome = f"error: {error}. Check the folder's permissions and free space."
        except KeyboardInterrupt:
            outcome = "interrupted"
        except Exception as error:
            outcome, detail = f"error: {error!r}; the traceback is in {log}", traceback.format_exc()
    notes = "".join(f"warning: {w.filename}:{w.lineno}: {w.message}\n" for w in caught)
    with suppress(OSError):  # on a full disk, the message below still gets out
        Path(log).write_text(f"{order}\n{notes}{detail}{outcome}\n", encoding="utf-8")
    if status:
        print(outcome, file=sys.stderr)
    return status


if __name__ == "__main__":
    # Most jobs take a second, so spare them garbage collection among the imports and at exit.
    gc.set_threshold(100_000)
    exit_status = main(*sys.argv[1:])
    gc.freeze()
    sys.exit(exit_status)
