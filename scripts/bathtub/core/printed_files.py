"""A paper's printed tables: those in data/published, and the corrected ones of a reply."""

import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NoReturn

from bathtub.core.changes import Change
from bathtub.core.errors import BathtubError
from bathtub.core.printed import PrintedTable, printed_paths, read_printed

_SHORTENED = re.compile(r"-?\d\.\d\dE[-+]\d\d")  # as a spreadsheet shows any number with an E


class PrintedTables(dict[str, PrintedTable]):
    """By name."""

    def __init__(self, paper: str, tables: Iterable[tuple[str, PrintedTable]]):
        super().__init__(tables)
        self.paper = paper

    def require(self, items: Iterable[str]) -> None:
        for item in items:
            if item not in self:
                self.__missing__(item)

    def __missing__(self, item: str) -> NoReturn:
        raise BathtubError(f"data/published/{self.paper}/{item}.csv is missing. Restore the file.")


def _is_unchanged(first: str, corrected: str) -> bool:
    """A spreadsheet drops a number's last zeros, and saves 3.324E-5 as 3.32E-05."""
    if "e" in first.lower() and _SHORTENED.fullmatch(corrected):
        return abs(Decimal(first) - Decimal(corrected)) <= Decimal(f"0.005{corrected[-4:]}")
    return Decimal(first) == Decimal(corrected)


def _corrected(first: PrintedTable, path: Path) -> PrintedTable:
    """A number that the reply leaves as it was keeps the digits first printed."""
    table = read_printed(path)
    kept = {
        cell: digits
        for cell, digits in first.cells.items()
        if cell in table.cells and _is_unchanged(digits, table.cells[cell])
    }
    return replace(table, cells=table.cells | kept)


def read_tables(
    paper: str, changes: Iterable[Change] = (), published: Path | None = None
) -> PrintedTables:
    """With each corrected table among the `changes` in place of the one first printed."""
    tables = PrintedTables(
        paper, ((path.stem, read_printed(path)) for path in printed_paths(paper, published))
    )
    for change in changes:
        if change.paper == paper and change.is_table:
            tables[change.name] = _corrected(tables[change.name], Path(change.new))
    return tables
