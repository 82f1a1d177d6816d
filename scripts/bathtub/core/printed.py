"""Printed numbers: strings, so that their last digit still says how precise they are."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from math import nan
from pathlib import Path

from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT
from bathtub.core.spreadsheet import has_decimal_commas, read_sheet

_NUMBER = re.compile(r"-?(\d+(\.\d+)?|\.\d+)([eE][+-]?\d{1,9})?", re.ASCII)
# No lifetime or parameter is this large, and the square of one that is overflows.
_ABSURD = 1e150


def is_inequality(printed: str) -> bool:
    """Such as <0.001 or >0.25, which a table of fits may print."""
    return printed.startswith(("<", ">"))


@cache
def half_unit(printed: str) -> float:
    """Half a unit of the last printed digit. An inequality is not rounded."""
    if is_inequality(printed):
        return 0.0
    return min(float(f"0.5e{Decimal(printed).as_tuple().exponent}"), _ABSURD)


def printed_value(printed: str) -> float:
    """The number to compute with: NaN if nothing is printed, or something absurd."""
    value = float(printed.lstrip("<>") or nan)
    return value if abs(value) < _ABSURD else nan


def printed_minus(printed: str, value: float) -> float:
    """How far the printed number is above a value; 0 if it is an inequality that holds for it."""
    gap = printed_value(printed) - value
    holds = (printed[:1] == "<" and gap > 0) or (printed[:1] == ">" and gap < 0)
    return 0.0 if holds else gap


def unpadded(printed: str, significant: int) -> str:
    """Without the zeros that pad it beyond the `significant` digits that its software shows."""
    sign, digits, exponent = Decimal(printed).as_tuple()
    kept = len(digits)
    while kept > significant and digits[kept - 1] == 0:
        kept -= 1
    return str(Decimal((sign, digits[:kept], int(exponent) + len(digits) - kept)))


def rounded_like(value: float, printed: str) -> str:
    """With the printed number's decimals, or in scientific notation with its digits."""
    _, digits, exponent = Decimal(printed).as_tuple()
    if "e" in printed.lower():
        return f"{value:.{len(digits) - 1}E}"
    return f"{value:.{-int(exponent)}f}"


def printed_paths(paper: str, published: Path | None = None) -> list[Path]:
    """Not the hidden and lock files that other programs leave beside a table."""
    return sorted(((published or ROOT / "data" / "published") / paper).glob("[!.~]*.csv"))


@dataclass(frozen=True)
class PrintedTable:
    rows: list[str]
    columns: list[str]
    cells: dict[tuple[str, str], str]
    path: Path = Path()

    def digits(self, row: str, column: str) -> str:
        """Empty if the cell is not printed."""
        return self.cells.get((row, column), "")

    def number(self, row: str, column: str) -> float:
        return printed_value(self.digits(row, column))


def _headings(path: Path, rows: dict[int, list[str]]) -> dict[int, str]:
    """Each column's heading, by its position. The first column has the row labels."""
    (line, header), *body = rows.items()
    headings: dict[int, str] = {}
    for j, heading in enumerate(header[1:], 1):
        place = f"{path}, line {line}, column {j + 1}"
        if heading in headings.values():
            raise BathtubError(f"{place}: the heading {heading!r} is repeated. Rename one.")
        if heading:
            headings[j] = heading
        elif any(row[j] for _, row in body if j < len(row)):
            raise BathtubError(f"{place}: the heading is blank. Put every heading on this line.")
    if not headings:
        raise BathtubError(
            f"{path}, line {line}: expected the headings, parted by commas, semicolons or tabs."
        )
    return headings


def _digits(field: str, decimal_commas: bool) -> str:
    """With a decimal point. Empty if the field is no number in the file's notation."""
    text = field.removeprefix("+")
    if decimal_commas:
        text = text.translate(str.maketrans(",.", ".,"))
    return text if _NUMBER.fullmatch(text) else ""


def read_printed(path: Path) -> PrintedTable:
    """A header, then a row label and its numbers on each line. An empty field was not printed."""
    rows, separator = read_sheet(path)
    if len(rows) < 2:
        raise BathtubError(f"{path}: no printed numbers. It needs a header, and rows under it.")
    headings = _headings(path, rows)
    (_, header), *body = rows.items()
    decimal_commas = has_decimal_commas((x for _, row in body for x in row[1:]), separator)
    example = "0,0483 or 5,547E-4" if decimal_commas else "0.0483 or 5.547E-4"
    table = PrintedTable([], list(headings.values()), {}, path)
    for line, row in body:
        label = row[0]
        place = f"{path}, line {line}, row {label!r}"
        if not label or label in table.rows:
            fault = "repeated" if label else "blank"
            raise BathtubError(f"{place}, column 1: the label is {fault}. Give each row its own.")
        if len(row) <= max(headings) or any(row[len(header) :]):
            raise BathtubError(
                f"{place}, column {min(len(row), len(header)) + 1}: the line has {len(row)} "
                f"fields, and the header {len(header)}. Give one for each heading, even if empty, "
                f"and put quotes around any that holds {separator!r}."
            )
        table.rows.append(label)
        for j, column in headings.items():
            digits = _digits(row[j], decimal_commas)
            if digits:
                table.cells[label, column] = digits
            elif row[j]:
                raise BathtubError(
                    f"{place}, column {column!r}: {row[j][:60]!r} is not a number. Write the "
                    f"printed digits, as in {example}, or leave the field empty."
                )
    if not table.cells:
        raise BathtubError(f"{path}: no printed numbers, since every field is empty.")
    return table
