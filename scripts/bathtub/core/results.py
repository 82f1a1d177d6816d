"""Where results are kept. The Snakefile imports this, so it stays free of numpy."""

from functools import cache
from pathlib import Path
from typing import Literal, get_args

# A store holds chains or replicates.
Kind = Literal["store", "table", "figure", "comparison", "claims"]

RESULTS = Path("results")
RECEIPT_SUFFIX = ".receipt.json"


def outputs(paper: str, name: str, kind: Kind) -> list[Path]:
    folder = RESULTS / paper
    return {
        "store": [folder / "store" / f"{name}.npz"],
        "table": [folder / f"{name}.csv", folder / "cells" / f"{name}.json"],
        "figure": [folder / f"{name}.png", folder / f"{name}.pdf"],
        "comparison": [folder / "comparison.csv", folder / "tables.csv"],
        "claims": [folder / "claims.csv"],
    }[kind]


@cache
def identify(path: Path) -> tuple[str, str, Kind] | None:
    """The paper, name and kind of the result whose first file this is, if it is a paper's."""
    if path.is_relative_to(RESULTS) and path.name != "tables.csv":  # the comparison's second file
        paper, name = path.parts[1], path.stem
        for kind in reversed(get_args(Kind)):  # or comparison.csv would be taken for a table
            if outputs(paper, name, kind)[0] == path:
                return paper, name, kind
    return None


def receipt_path(folder: str, job: str) -> Path:
    """Where a job records what made its outputs, and what they cost. `folder` is its paper."""
    return RESULTS / folder / "receipts" / f"{job}{RECEIPT_SUFFIX}"
