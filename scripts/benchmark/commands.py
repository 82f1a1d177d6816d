"""Times the `bathtub` command of some copy of the project, as GNU time would."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.core.files import read_json

_LAUNCH = "import sys; from bathtub.cli import main; sys.exit(main())"


class Cost(NamedTuple):
    """CPU time counts all child processes, and memory is that of the largest."""

    wall_seconds: float
    cpu_seconds: float
    megabytes: float


def run_bathtub(code: Path, folder: Path, *arguments: str) -> Cost:
    """`code` is the folder that holds the package."""
    log = folder / "output.txt"
    began = time.monotonic()
    with log.open("w") as file:
        process = subprocess.Popen(
            [sys.executable, "-c", _LAUNCH, *arguments],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(code)},
            stdout=file,
            stderr=file,
        )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        last_line = log.read_text(errors="replace").strip().rpartition("\n")[2]
        raise BathtubError(f"`bathtub {' '.join(arguments)}` failed in {code}: {last_line}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.monotonic() - began, usage.ru_utime + usage.ru_stime, megabytes)


def manifests(folder: Path, pattern: str = "*") -> list[dict[str, Any]]:
    """As plain mappings, since an earlier commit's may have other fields."""
    return [read_json(path) for path in folder.glob(f"results/**/receipts/{pattern}.json")]
