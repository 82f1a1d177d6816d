"""Catches results that Snakemake's own records cannot judge.

Snakemake reruns a step whose order differs from the one in its records. But those records do not
travel with results/, and it trusts a file that it has no record of. Receipts do travel. So every
step has a flag among its inputs, which is older than its outputs if its receipt vouches for them,
and newer if not.
"""

import os
import time
from pathlib import Path

from bathtub.core.files import checksum, read_json
from bathtub.pipeline.steps import Step

_FLAGS = Path(".snakemake/bathtub-stale")
# FAT, the coarsest file system in use, dates a file to within this many seconds.
_DATE_RESOLUTION = 2


def flag(rule: str) -> str:
    return str(_FLAGS / rule)


def is_stale(step: Step) -> bool:
    """Whether an output on disk is other than this step's order made it. A missing one is not."""
    outputs = [Path(path) for path in step.outputs]
    try:
        receipt = read_json(Path(step.receipt))
        return receipt["digest"] != step.digest or any(
            path.exists() and checksum(path) != made
            for path, made in zip(outputs, receipt["checksums"], strict=True)
        )
    except (OSError, ValueError, LookupError, TypeError):  # no receipt, or a damaged one
        return any(path.exists() for path in outputs)


def wrong_input(step: Step) -> str | None:
    """Says if a job that has just run was given other than what its digest stands for."""
    for path, expected in step.sources.items():
        if not path.exists() or checksum(path) != expected:
            return f"{path} changed during the run. Run it again."
    for earlier in filter(is_stale, step.upstream):  # as under --allowed-rules
        return f"it needs {earlier.rule}, whose files are out of date. Let that run too."
    return None


def lower_flag(rule: str) -> None:
    Path(flag(rule)).touch()
    os.utime(flag(rule), (0, 0))


def _raise_flag(step: Step) -> None:
    path = Path(flag(step.rule))
    # Snakemake ignores a new date unless the content is new too.
    path.write_text(f"Found stale at {time.time_ns()}.\n")
    # Results from an archive or another machine may be dated in the future.
    newest = max((Path(f).stat().st_mtime for f in step.files if Path(f).exists()), default=0)
    if newest >= path.stat().st_mtime:
        os.utime(path, (newest + _DATE_RESOLUTION,) * 2)


def set_flags(steps: list[Step]) -> None:
    _FLAGS.mkdir(parents=True, exist_ok=True)
    for step in steps:
        if is_stale(step):
            _raise_flag(step)
        else:
            lower_flag(step.rule)
