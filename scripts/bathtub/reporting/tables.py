"""Lays a table out for the page: levels of labels, and printed beside recomputed."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import groupby
from math import floor, isfinite, log10

from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, Value
from bathtub.core.formatting import number
from bathtub.core.printed import PrintedTable, printed_value

Records = Mapping[tuple[str, str], Record]


@dataclass(frozen=True)
class ShownCell:
    shown: str = ""
    value: Value | None = None

    @property
    def error(self) -> str:
        has_error = self.value is not None and self.value.mcse > 0
        return number(self.value.mcse, 2) if self.value and has_error else ""


@dataclass(frozen=True, kw_only=True)
class ComparedCell(ShownCell):
    """A cell that the paper prints."""

    value: Value = field()
    record: Record
    place: str  # such as r2c3, for links
    first_printed: str | None = None  # if a reply corrects it. Empty if the reply adds it

    @property
    def printed(self) -> float:
        return printed_value(self.record.printed)

    @property
    def digits(self) -> int:
        """Enough significant digits to show where ours parts from the printed number."""
        return max(6, len(Decimal(self.record.printed).as_tuple().digits))

    @property
    def ratio(self) -> float:
        """Printed over recomputed; 0 if either is 0, we have no value, or the signs differ."""
        ratio = self.printed / self.value.value if self.value.value else 0.0
        return ratio if isfinite(ratio) and ratio > 0 else 0.0


@dataclass(frozen=True)
class ShownRow:
    labels: list[str]
    repeated: int  # how many leading labels are those of the row above
    cells: list[ShownCell]

    @property
    def label(self) -> str:
        return " / ".join(filter(None, self.labels))

    @property
    def has_counterpart(self) -> bool:
        return all(cell.value.has_counterpart for cell in self.cells if cell.value)


@dataclass(frozen=True)
class ShownTable:
    corner: str
    columns: list[str]
    groups: list[tuple[str, int]]  # the upper header row, as (label, span); empty if none
    rows: list[ShownRow]

    @property
    def depth(self) -> int:
        return len(self.rows[0].labels)

    @property
    def compared(self) -> list[ComparedCell]:
        return [cell for row in self.rows for cell in row.cells if isinstance(cell, ComparedCell)]

    @property
    def counts(self) -> Counter[str]:
        return Counter(cell.record.assessment for cell in self.compared)

    @property
    def causes(self) -> Counter[str]:
        return Counter(cell.record.cause for cell in self.compared if cell.record.cause)

    @property
    def failed_checks(self) -> Counter[str]:
        return Counter(name for cell in self.compared for name in cell.record.failed_checks)

    def is_words(self, column: int) -> bool:
        return not any(row.cells[column].value for row in self.rows)

    def first_to_fail(self, check: str) -> ComparedCell:
        return next(cell for cell in self.compared if check in cell.record.failed_checks)

    @property
    def unconverged(self) -> bool:
        values = (cell.value for row in self.rows for cell in row.cells if cell.value)
        return any(value.is_unconverged for value in values)

    @property
    def has_mc_errors(self) -> bool:
        """Whether the paper prints its own sampler's errors."""
        return any(cell.value.diagnostic for cell in self.compared)

    @property
    def corrected(self) -> list[ComparedCell]:
        return [cell for cell in self.compared if cell.first_printed is not None]

    def without_printed(self) -> "ShownTable":
        rows = [
            replace(row, cells=[ShownCell(cell.shown, cell.value) for cell in row.cells])
            for row in self.rows
            if row.has_counterpart
        ]
        return replace(self, rows=rows)


def like_printed(value: float, printed: str, mcse: float = 0.0) -> str:
    """To the printed number of decimals, unless that would hide the value or overstate it."""
    decimals = max(0, -int(Decimal(printed).as_tuple().exponent))
    if "e" in printed.lower() and isfinite(value):
        digits = len(Decimal(printed).as_tuple().digits)
        return re.sub(r"E\+?(−?)0?", r"E\1", f"{value:.{digits - 1}E}".replace("-", "−"))
    if 0 < abs(value) < 1e-30:
        return "≈ 0"
    if mcse > 0:
        decimals = min(decimals, max(0, 1 - floor(log10(mcse))))
    if not isfinite(value) or abs(value) >= 1e6 or 0 < abs(value) < 10.0 ** (1 - decimals):
        return number(value, 2 if abs(value) < 1 else 4)
    return number(value) if abs(value) >= 1e3 else f"{value:.{decimals}f}".replace("-", "−")


def _cell(
    content: Value | str, record: Record | None, place: str, first_printed: str | None
) -> ShownCell:
    if isinstance(content, str):
        return ShownCell(content)
    if record:
        shown = like_printed(content.value, record.printed, content.mcse)
        return ComparedCell(
            shown if content.has_counterpart else "no counterpart",
            value=content,
            record=record,
            place=place,
            first_printed=None if first_printed == record.printed else first_printed,
        )
    return ShownCell(number(content.value, 5 if 100 <= abs(content.value) < 1000 else 4), content)


def lay_out(table: Table, records: Records, first: PrintedTable | None = None) -> ShownTable:
    """`first` is the table as first printed, if a reply replaces it."""
    stand_ins = {cell: Value(has_counterpart=False) for cell in records if cell not in table.cells}
    table = replace(table, cells=table.cells | stand_ins)
    columns = table.columns
    uppers = [column.rpartition(" / ")[0] for column in columns]
    groups = [(label, len(list(same))) for label, same in groupby(uppers)] if any(uppers) else []
    depth = max(row.count(" / ") for row in table.rows) + 1
    rows = []
    above = [""] * depth
    for i, row in enumerate(table.rows, 1):
        labels = (row.split(" / ") + [""] * depth)[:depth]
        repeated = next((k for k in range(depth) if labels[k] != above[k]), depth)
        cells = [
            _cell(
                table.cells.get((row, column), ""),
                records.get((row, column)),
                f"r{i}c{j}",
                first.digits(row, column) if first else None,
            )
            for j, column in enumerate(columns, 1)
        ]
        rows.append(ShownRow(labels, repeated, cells))
        above = labels
    return ShownTable(table.corner, columns, groups, rows)
