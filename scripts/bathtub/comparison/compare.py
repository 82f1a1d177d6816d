"""Sets every printed number of a paper beside its recomputation."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from math import isfinite
from pathlib import Path
from typing import Any

from bathtub.comparison.causes import Cause, Place, printed_tables
from bathtub.comparison.values import Value, load_table
from bathtub.comparison.verdicts import judge
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.files import write_records

COLUMNS = (
    *("paper", "item", "row", "column", "printed", "recomputed", "mcse"),
    *("as_published", "tolerance", "verdict", "cause", "note"),
)
Records = list[dict[str, Any]]


def compare(
    context: Context,
    causes: Mapping[str, Cause],
    notes: Iterable[tuple[Place, str]] = (),
    tried: Mapping[str, Cause] | None = None,
) -> Records:
    """`notes` and `tried` go into the note of a cell that is not reproduced.

    `tried` are readings, named in words, that do not account for their table as a whole. They
    never decide a verdict: among many cells, some would match by chance.
    """
    candidates: dict[Place, list[tuple[str, Value]]] = defaultdict(list)
    for name, cause in causes.items():
        for place, value in cause(context):
            candidates[place].append((name, value))
    remarks: dict[Place, list[str]] = defaultdict(list)
    for reading, cause in (tried or {}).items():
        for place, value in cause(context):
            remarks[place].append(f"Tried {reading}: {value.value:.5g}.")
    for place, note in notes:
        remarks[place].append(note)

    records = []
    for item, printed in printed_tables(context).items():
        cells = load_table(context, item).cells if item in context.needs else {}
        for (row, column), digits in printed.cells.items():
            ours = cells.get((row, column))
            if not isinstance(ours, Value):
                raise BathtubError(
                    f"data/published/{context.paper}/{item}.csv, row {row!r}, column {column!r}: "
                    "nothing is recomputed under these labels. Use the labels of "
                    f"results/{context.paper}/{item}.csv."
                )
            place = (item, row, column)
            judgement = judge(digits, ours, candidates[place])
            extra = [] if judgement.verdict == "reproduced" else remarks[place]
            exists = isfinite(ours.value)
            records.append(
                asdict(judgement)
                | {"paper": context.paper, "item": item, "row": row, "column": column}
                | {
                    "printed": digits,
                    "recomputed": ours.value,
                    "mcse": ours.mcse if exists else 0.0,
                    "note": " ".join(filter(None, (ours.note, *extra, judgement.note))),
                }
            )
    return records


def save_comparison(records: Records, paths: list[Path], size: str) -> None:
    write_records(paths[0], COLUMNS, records)
