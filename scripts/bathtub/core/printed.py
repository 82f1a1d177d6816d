"""Printed numbers: strings, so that their last digit still says how precise they are."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, read_rows

_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][+-]?\d+)?", re.ASCII)


@cache
def half_unit(printed: str) -> float:
    """Half a unit of the last printed digit."""
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)


def printed_paths(paper: str) -> list[Path]:
    return sorted((ROOT / "data" / "published" / paper).glob("*.csv"))


@dataclass(frozen=True)
class PrintedTable:
    rows: list[str]
    columns: list[str]
    cells: dict[tuple[str, str], str]

    def number(self, row: str, column: str) -> float:
        return float(self.cells[row, column])


def read_printed(path: Path) -> PrintedTable:
    """A header, then a row label and its numbers on each line. An empty field was not printed."""
    lines = [(line, row) for line, row in enumerate(read_rows(path), 1) if row]
    if len(lines) < 2:
        raise BathtubError(f"{path}: no printed numbers. Restore the file.")
    columns = lines[0][1][1:]
    table = PrintedTable([], columns, {})
    for line, (label, *fields) in lines[1:]:
        if len(fields) != len(columns) or label in table.rows:
            raise BathtubError(
                f"{path}, line {line}: expected a new row label and {len(columns)} fields. "
                "Correct the line, or restore the file."
            )
        table.rows.append(label)
        for column, field in zip(columns, fields, strict=True):
            if field and not _NUMBER.fullmatch(field):
                raise BathtubError(
                    f"{path}, line {line}, column {column!r}: {field!r} is not a number. "
                    "Write the printed digits with a decimal point, as in 0.0483 or 5.547E-4."
                )
            if field:
                table.cells[label, column] = field
    return table
