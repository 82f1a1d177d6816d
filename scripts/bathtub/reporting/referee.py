"""Chooses the corrected values that fit on a referee's two sheets."""

from collections import Counter
from collections.abc import Sequence
from math import ceil

from bathtub.reporting.items import Item
from bathtub.reporting.tables import CLOSE, Cell

_ROOM = 24  # lines of values, shared among a paper's tables


def corrections(tables: Sequence[Item]) -> dict[str, list[Cell]]:
    """For each table, the first cell of each block that is not reproduced, then the second.

    The largest gaps are not sought out, which would overstate the case. Only cells that are close
    to ours, and so show little, go last.
    """
    wrong = {
        table.name: list(filter(_needs_correcting, table.layout.compared))
        for table in tables
        if table.layout
    }
    each = ceil(_ROOM / max(1, sum(map(bool, wrong.values()))))
    return {name: _first(cells, each) for name, cells in wrong.items()}


def _needs_correcting(cell: Cell) -> bool:
    """A cell that fails with its block may still have just our digits."""
    is_ours = cell.shown.replace("−", "-") == cell.record["printed"]
    return cell.kind != "reproduced" and not is_ours and _is_firm(cell)


def _is_firm(cell: Cell) -> bool:
    """Our value is no correction if it is noisy, or if our assumption alone may make the gap."""
    ours = cell.value
    if ours is None or ours.mcse > CLOSE * abs(ours.value):
        return False
    return not ours.assumes or cell.kind in ("departure", "recovered")


def _first(cells: list[Cell], count: int) -> list[Cell]:
    seen: Counter[tuple[bool, str]] = Counter()
    ranks = []
    for position, cell in enumerate(cells):
        group = (cell.is_close, cell.record["block"])
        ranks.append((cell.is_close, seen[group], position))
        seen[group] += 1
    return [cells[i] for i in sorted(position for *_, position in sorted(ranks)[:count])]
