"""Where results are kept. The Snakefile imports this, so it stays free of numpy."""

from functools import cache
from pathlib import Path
from typing import Literal, get_args

# A store holds chains or replicates.
Kind = Literal["store", "table", "figure", "comparison", "claims"]

RESULTS = Path("results")
# Every job's last input, by which pipeline/staleness.py reruns it.
MARKER = Path(".snakemake/bathtub-stale-results")
# On disk a manifest is called a receipt. Stored results depend on that name.
MANIFEST_SUFFIX = ".receipt.json"
_FILES: dict[Kind, list[str]] = {
    "store": ["store/{name}.npz"],
    "table": ["{name}.csv", "cells/{name}.json"],
    "figure": ["{name}.png", "{name}.pdf"],
    "comparison": ["comparison.csv", "tables.csv"],
    "claims": ["claims.csv"],
}


def outputs(paper: str, name: str, kind: Kind) -> list[Path]:
    return [RESULTS.joinpath(paper, file.format(name=name)) for file in _FILES[kind]]


@cache
def identify(path: Path) -> tuple[str, str, Kind] | None:
    """The paper, name and kind of the result whose first file this is, if it is a paper's."""
    if path.is_relative_to(RESULTS) and path.name != "tables.csv":  # the comparison's second file
        paper = path.parts[1]
        name = path.stem
        for kind in reversed(get_args(Kind)):  # or comparison.csv would be taken for a table
            if outputs(paper, name, kind)[0] == path:
                return paper, name, kind
    return None


def manifest_path(folder: str, job: str) -> Path:
    """Where a job records what made its outputs, and what they cost. `folder` is its paper."""
    return RESULTS / folder / "receipts" / f"{job}{MANIFEST_SUFFIX}"
