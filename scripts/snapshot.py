"""Holds the full run in this folder to docs/snapshot. `make check-snapshot` runs both.

Another processor may draw other random digits, so a value may move by its Monte Carlo error, and
a borderline cell may change sides. Advice and claims may not change at all.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from math import hypot, isclose, isnan
from pathlib import Path
from typing import Any

from bathtub.comparison.advice import Advice
from bathtub.comparison.claims import ClaimRow
from bathtub.comparison.records import BORDERLINE, Record
from bathtub.comparison.values import read_table
from bathtub.core.files import ROOT
from bathtub.core.results import RESULTS, outputs
from bathtub.core.rows import load_rows

SNAPSHOT = ROOT / "docs" / "snapshot"
# Of a thousand values, none should move this many standard errors by chance, even though each
# error is itself known only to about an eighth.
_STANDARD_ERRORS = 5.5
_ARITHMETIC = 1e-5  # the share by which an optimiser or a quadrature may differ between machines

_table = cache(read_table)


def _is_lopsided(cell: Record) -> bool:
    return _table(outputs(cell.paper, cell.item, "table")[1])[cell.row, cell.column].lopsided


def _has_moved(old: Record, new: Record) -> bool:
    if isnan(old.recomputed) or isnan(new.recomputed):
        return isnan(old.recomputed) != isnan(new.recomputed)
    allowed = _STANDARD_ERRORS * hypot(old.mcse, new.mcse)
    return not isclose(old.recomputed, new.recomputed, rel_tol=_ARITHMETIC, abs_tol=allowed)


def _changed(old: Any, new: Any, fields: Sequence[str]) -> Iterator[str]:
    for field in fields:
        if getattr(old, field) != getattr(new, field):
            yield f"{field} was {getattr(old, field)!r}, and is {getattr(new, field)!r}"


def _cell_changes(old: Record, new: Record) -> Iterator[str]:
    yield from _changed(old, new, ["printed"])
    # A mean that a few replicates carry has no error that could be trusted.
    if _has_moved(old, new) and not (new.mcse > 0 and _is_lopsided(new)):
        yield from _changed(old, new, ["recomputed"])
    if BORDERLINE not in old.flags and BORDERLINE not in new.flags:
        yield from _changed(old, new, ["assessment"])


def _file_changes(
    paths: Sequence[Path],
    row_type: type,
    key: Sequence[str],
    changes: Callable[[Any, Any], Iterator[str]],
) -> Iterator[str]:
    stored, fresh = (
        {", ".join(getattr(row, name) for name in key): row for row in load_rows(row_type, path)}
        for path in paths
    )
    for name in stored | fresh:
        if name in stored and name in fresh:
            yield from (f"{name}: {change}" for change in changes(stored[name], fresh[name]))
        else:
            yield f"{name}: only in {paths[0] if name in stored else paths[1]}"


def differences(snapshot: Path) -> Iterator[str]:
    """How the results in this folder depart from the three files in `snapshot`."""

    def both(name: str) -> list[Path]:
        return [snapshot / name, RESULTS / name]

    yield from _file_changes(
        both("comparison.csv"), Record, ("paper", "item", "row", "column"), _cell_changes
    )
    yield from _file_changes(
        both("tables.csv"), Advice, ("paper", "item"), lambda a, b: _changed(a, b, ["advice"])
    )
    yield from _file_changes(
        both("claims.csv"),
        ClaimRow,
        ("paper", "claim"),
        lambda a, b: _changed(a, b, ["verdict", "main"]),
    )


if __name__ == "__main__":
    found = list(differences(SNAPSHOT))
    if found:
        advice = "If these changes are meant, run `make snapshot`."
        sys.exit("\n".join(["The results depart from docs/snapshot:", *found, advice]))
    print("The results are those of docs/snapshot.")
