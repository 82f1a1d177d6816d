"""How a paper declares its jobs. The Snakefile imports this, so it stays free of numpy."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

Kind = Literal["store", "table", "figure", "comparison", "claims"]
Settings = dict[str, Any]

RESULTS = Path("results")


@dataclass(frozen=True)
class Job:
    """Calls `function(context, **arguments)`, and saves what it returns according to `kind`.

    `function` is "module:name" inside the paper's folder. The job may read only the jobs in
    `needs` and the `datasets` that it names. It reruns if those, its arguments or its code change.
    """

    name: str
    kind: Kind
    function: str
    arguments: dict[str, Any] = field(default_factory=dict)
    needs: tuple[str, ...] = ()
    datasets: tuple[str, ...] = ()
    # A rough cost on one core: the dearest jobs start first, and a cluster is asked for time.
    seconds: float = 1.0


def outputs(paper: str, name: str, kind: Kind) -> list[Path]:
    folder = RESULTS / paper
    return {
        "store": [folder / "store" / f"{name}.npz"],
        "table": [folder / f"{name}.csv", folder / "cells" / f"{name}.json"],
        "figure": [folder / f"{name}.png", folder / f"{name}.pdf"],
        "comparison": [folder / "comparison.csv", folder / "tables.csv"],
        "claims": [folder / "claims.csv"],
    }[kind]


def receipt_path(folder: str, rule: str) -> Path:
    """Where a job records what made its outputs, and what they cost. `folder` is its paper."""
    return RESULTS / folder / "receipts" / f"{rule}.receipt.json"


def shard_names(study: str, settings: Settings) -> tuple[str, ...]:
    return tuple(f"{study}_shard{i + 1}" for i in range(settings["shards"]))


def sharded(
    study: str,
    function: str,
    arguments: dict[str, Any],
    settings: Settings,
    seconds: float,
    datasets: tuple[str, ...] = (),
) -> list[Job]:
    """A simulation study as jobs. Each gets `shard=(its index, their number)` as well."""
    names = shard_names(study, settings)
    return [
        Job(
            name,
            "store",
            function,
            {**arguments, "shard": (i, len(names))},
            datasets=datasets,
            seconds=seconds / len(names),
        )
        for i, name in enumerate(names)
    ]
