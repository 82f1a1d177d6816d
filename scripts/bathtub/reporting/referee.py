"""Chooses the corrected values that fit on a referee's two sheets."""

from collections import Counter
from collections.abc import Sequence
from math import ceil

from bathtub.reporting.items import Item
from bathtub.reporting.tables import ComparedCell

_ROOM = 24  # lines of values, shared among a paper's tables
_NOISY = 0.1  # a Monte Carlo error of this share of our value leaves it no firm digit


def corrections(tables: Sequence[Item]) -> dict[str, list[ComparedCell]]:
    """For each table, the first wrong cell of each block, then the second.

    The largest gaps are not sought out, which would overstate the case.
    """
    wrong = {
        table.name: [cell for cell in table.layout.compared if _has_a_correction(cell, table)]
        for table in tables
        if table.layout
    }
    each = ceil(_ROOM / max(1, sum(map(bool, wrong.values()))))
    return {name: _first(cells, each) for name, cells in wrong.items()}


def _has_a_correction(cell: ComparedCell, table: Item) -> bool:
    """Ours is no correction if it is noisy, or if our choice or the user's may make the gap."""
    ours = cell.value
    record = cell.record
    if record.assessment != "wrong" or ours.mcse > _NOISY * abs(ours.value):
        return False
    is_what_if = any(change.is_users and change.label in record.changed for change in table.changes)
    if is_what_if or not ours.has_counterpart:
        return False
    return not record.assumes


def _first(cells: list[ComparedCell], count: int) -> list[ComparedCell]:
    seen: Counter[str] = Counter()
    ranks = []
    for position, cell in enumerate(cells):
        ranks.append((seen[cell.record.block], position))
        seen[cell.record.block] += 1
    return [cells[i] for i in sorted(position for _, position in sorted(ranks)[:count])]
