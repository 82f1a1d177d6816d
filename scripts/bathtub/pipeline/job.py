"""Carries out one step, and leaves its receipt and its log."""

import json
import os
import resource
import sys
import time
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.files import checksum, write_json


def _function(name: str) -> Any:
    module, _, attribute = name.partition(":")
    return getattr(import_module(module), attribute)


def carry_out(order: dict[str, Any]) -> str:
    began = time.monotonic()
    receipt, outputs = Path(order["receipt"]), [Path(path) for path in order["outputs"]]
    # Version 1.0 gave receipts other names, and would take one as vouching for the new files.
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
    write_json(receipt, order | cost | {"checksums": [checksum(path) for path in outputs]})
    return f"done in {cost['seconds']} s, {cost['megabytes']} MB"


def run(order: dict[str, Any], log: str) -> str:
    """Returns the outcome in a few words. This process prints to the log from here on."""
    with suppress(OSError):  # on a full disk, the outcome still gets out
        with Path(log).open("w") as file:
            for stream in (sys.stdout, sys.stderr):
                os.dup2(file.fileno(), stream.fileno())
        print(json.dumps(order), flush=True)
    detail = ""
    try:
        outcome = carry_out(order)
    except BathtubError as error:
        outcome = f"error: {error}"
    except OSError as error:
        outcome = f"error: {error}. Check the folder's permissions and free space."
    except KeyboardInterrupt:
        outcome = "interrupted"
    except Exception as error:
        outcome, detail = f"error: {error!r}; the traceback is in {log}", traceback.format_exc()
    with suppress(OSError):
        print(detail + outcome, flush=True)
    return outcome
