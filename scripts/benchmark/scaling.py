"""What ten times the replicates costs, measured on the workflow's own jobs."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from bathtub.core.files import PACKAGE
from benchmark.commands import manifests, run_bathtub

_STUDIES = {"q_weibull_ml_study": 10_000, "discrete_chen_table1": 5_000}


def _run(target: str, replicates: int) -> tuple[float, int]:
    """Seconds summed over the study's shards, and the memory of the largest."""
    paper = "_".join(target.split("_")[:2])
    setting = f"{paper}={{replicates: {replicates}}}"
    with tempfile.TemporaryDirectory() as folder:
        run_bathtub(PACKAGE.parent, Path(folder), "reproduce", target, "-c1", "--config", setting)
        shards = manifests(Path(folder), "*_shard*")
    return sum(r["seconds"] for r in shards), max(r["megabytes"] for r in shards)


def scaling() -> Iterator[list[str]]:
    yield ["Target", "Replicates", "Seconds", "Largest shard (MB)"]
    for target, usual in _STUDIES.items():
        for replicates in (usual, 10 * usual):
            seconds, megabytes = _run(target, replicates)
            yield [target, f"{replicates:,}", f"{seconds:.1f}", str(megabytes)]
