"""What ten times the replicates costs, measured on the workflow's own jobs."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bathtub.core.files import read_json

_STUDIES = {"q_weibull_ml_study": 10_000, "discrete_chen_table1": 5_000}


def _run(target: str, replicates: int) -> tuple[float, int]:
    """Seconds summed over the study's shards, and the memory of the largest."""
    paper = "_".join(target.split("_")[:2])
    launch = "import sys; from bathtub.cli import main; sys.exit(main())"
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", launch, "reproduce", target, "--cores", "1"]
        command += ["--config", f"{paper}={{replicates: {replicates}}}"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        receipts = [read_json(path) for path in Path(folder).glob("results/*/receipts/*_shard*")]
    return sum(r["seconds"] for r in receipts), max(r["megabytes"] for r in receipts)


def scaling() -> Iterator[list[str]]:
    yield ["Target", "Replicates", "Seconds", "Largest shard (MB)"]
    for target, usual in _STUDIES.items():
        for replicates in (usual, 10 * usual):
            seconds, megabytes = _run(target, replicates)
            yield [target, f"{replicates:,}", f"{seconds:.1f}", str(megabytes)]
