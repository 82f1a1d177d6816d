"""The papers' data sets."""

from math import inf, isclose
from pathlib import Path
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, read_rows, read_yaml

FOLDER = ROOT / "data" / "datasets"


def dataset_path(name: str) -> Path:
    return FOLDER / f"{name}.csv"


def sources() -> dict[str, dict[str, Any]]:
    """Each data set's title, unit, source, number of rows and sum of times."""
    return dict(read_yaml(FOLDER / "sources.yaml"))


def read_dataset(name: str) -> tuple[list[float], list[bool]]:
    """Times, and whether each is a failure."""
    path = dataset_path(name)
    rows = [(line, row) for line, row in enumerate(read_rows(path), 1) if row]
    if not rows or rows[0][1] != ["time", "event"]:
        raise BathtubError(f"{path}, line 1: the header must be 'time,event'. Restore the file.")
    for line, row in rows[1:]:
        try:
            valid = len(row) == 2 and 0 < float(row[0]) < inf and row[1] in ("0", "1")
        except ValueError:
            valid = False
        if not valid:
            raise BathtubError(
                f"{path}, line {line}: {','.join(row)[:60]!r} is not a positive time followed by "
                "1 (failed) or 0 (censored). Correct the line, or restore the file."
            )
    return [float(row[0]) for _, row in rows[1:]], [row[1] == "1" for _, row in rows[1:]]


def check_datasets() -> None:
    """Catch a lost row or a changed digit, which would parse well and mislead."""
    for name, source in sources().items():
        totals = [source.get(key) if isinstance(source, dict) else None for key in ("rows", "sum")]
        if not all(isinstance(total, int | float) for total in totals):
            raise BathtubError(
                f"{FOLDER / 'sources.yaml'}: {name}: give its number of `rows` and `sum` of times."
            )
        times, _ = read_dataset(name)
        if len(times) != source["rows"] or not isclose(sum(times), source["sum"], rel_tol=1e-9):
            raise BathtubError(
                f"{dataset_path(name)}: {len(times)} rows summing to {sum(times):.10g}, but "
                f"sources.yaml expects {source['rows']} summing to {source['sum']}. "
                "Restore the file or, if the change is meant, update sources.yaml."
            )
