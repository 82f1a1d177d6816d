"""From a file to checked failure data."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.data import Data
from bathtub.own_data.reading import statuses, words
from bathtub.own_data.reading.columns import Roles, assign_roles
from bathtub.own_data.reading.delimited import read_delimited
from bathtub.own_data.reading.grid import Grid, Row, decode, read_bytes, read_workbook
from bathtub.own_data.reading.header import Sheet, find_sheet
from bathtub.own_data.reading.numbers import Cell, parse_column
from bathtub.own_data.reading.options import ReadOptions


def _is_bare_list(sheet: Sheet, options: ReadOptions) -> bool:
    """Times alone, several to a line: one line of them, or lines of unequal length."""
    if options.time_column is not None or any(sheet.headings):
        return str(options.time_column) == "all" and "all" not in sheet.headings
    columns = range(len(sheet.headings))
    if len(sheet.rows) == 1:
        return len(columns) > 2 or statuses.share_known(sheet.rows[0].cells[1:]) < 1
    has_status = any(statuses.share_known(sheet.glimpse(i)) > 0.7 for i in columns[1:])
    return len(columns) > 3 and len(sheet.rows[-1].cells) < len(columns) and not has_status


def _numbers(
    cells: list[Cell], places: list[str], what: str, grid: Grid, options: ReadOptions
) -> list[float]:
    # 980 beside 12.500 looks like thousands too, unless commas separate the columns.
    has_hundreds = any(len(str(cell)) == 3 and str(cell).isdigit() for cell in cells)
    points_may_group = grid.separator == ";" or (grid.separator != "," and has_hundreds)
    values, decimal = parse_column(cells, places, options.decimal, points_may_group)
    if None in values:
        i = values.index(None)
        problem = "is missing" if cells[i] == "" else f"{str(cells[i])[:60]!r} is not a number"
        notation = f" with a decimal {options.decimal}" if options.decimal else ""
        raise BathtubError(
            f"{places[i]}: the {what} {problem}. Write a plain number{notation}, or delete the row."
        )
    if decimal == "comma" and what == "time":
        grid.notes.append("Numbers have decimal commas.")
    return [value for value in values if value is not None]


def _failures(sheet: Sheet, roles: Roles, has_plus: list[bool]) -> list[bool]:
    if roles.status is None:
        return [not plus for plus in has_plus]
    cells = [row.cell(roles.status) for row in sheet.rows]
    failed = statuses.failures(cells, roles.yes_means_failed)
    for row, cell, status, plus in zip(sheet.rows, cells, failed, has_plus, strict=True):
        if status is None:
            shown = f"{cell:g}" if isinstance(cell, float) else cell[:60]
            problem = "is missing" if cell == "" else f"{shown!r} is not understood"
            raise BathtubError(
                f"row {row.line}: the status {problem} (column {sheet.name(roles.status)}). Write "
                "1/0, true/false, F/S or failed/censored; from R's 1/2 coding, subtract 1. If "
                "that column is not the status, name the right one, or none, with --event-column."
            )
        if status and plus:
            raise BathtubError(
                f"row {row.line}: the + marks the time as censored, but the status says failed. "
                "Correct one of them."
            )
    return [bool(status) for status in failed]


def _describe(sheet: Sheet, roles: Roles, any_plus: bool) -> list[str]:
    notes = [f"Time: column {sheet.name(roles.time)}."]
    if roles.status is None:
        notes.append(f"No status column: every time {'without a + ' * any_plus}is a failure.")
    else:
        sense = "failed" if roles.yes_means_failed else "censored"
        worded = statuses.speaks_for_itself(sheet.glimpse(roles.status))
        notes.append(
            f"Status: column {sheet.name(roles.status)}{f' (1 = {sense})' * (not worded)}."
        )
    if roles.count is not None:
        notes.append(f"Units in each row: column {sheet.name(roles.count)}.")
    used = (roles.time, roles.status, roles.count)
    if unused := [
        sheet.name(i) for i in range(len(sheet.headings)) if i not in used and sheet.glimpse(i)
    ]:
        notes.append(f"Not used: column {', '.join(unused)}.")
    return notes


def _read(raw: bytes, name: str, options: ReadOptions) -> Data:
    if raw.startswith(b"PK\x03\x04"):
        grid = read_workbook(raw, options.sheet)
    else:
        grid = read_delimited(*decode(raw, options.encoding), options)
    sheet = find_sheet(grid, options)
    if len(sheet.headings) > 1 and _is_bare_list(sheet, options):
        sheet = Sheet([""], [Row(r.line, [c]) for r in sheet.rows for c in r.cells if c != ""])
        options = ReadOptions(decimal=options.decimal)
        grid.notes.append("A list: every number is a time.")
    roles = assign_roles(sheet, options)
    for row in sheet.rows:
        if roles.time > 0 and str(row.cells[0]).casefold().rstrip(":") in words.TOTALS:
            raise BathtubError(f"row {row.line}: {row.cells[0]!r} is not a unit. Delete the row.")

    places = [f"row {row.line}" for row in sheet.rows]
    times = [row.cell(roles.time) for row in sheet.rows]
    has_plus = [str(cell).endswith("+") for cell in times]
    bare = [c if isinstance(c, float) else c.removesuffix("+").rstrip() for c in times]
    time = _numbers(bare, places, "time", grid, options)
    count = [1.0] * len(time)
    if roles.count is not None:
        count = _numbers([r.cell(roles.count) for r in sheet.rows], places, "count", grid, options)
    lower, rows = np.array(time), np.array([row.line for row in sheet.rows])
    upper = np.where(_failures(sheet, roles, has_plus), lower, np.inf)
    data = Data.checked(lower, upper, np.zeros(len(time)), np.array(count), rows)
    notes = (*grid.notes, *_describe(sheet, roles, any(has_plus)), *data.notes)
    return replace(data, notes=notes, name=name)


def read_data(file: str | PathLike[str], **options: Any) -> Data:
    """Read failure data from CSV, TSV, xlsx or a list of numbers.

    The keywords settle an ambiguous file, as the flags of `bathtub fit` do. Bad input raises
    BathtubError, whose message names the row and the remedy.
    """
    try:
        return _read(read_bytes(Path(file)), Path(file).name, ReadOptions(**options))
    except BathtubError as error:
        raise BathtubError(f"{file}: {error}") from None


def read_frame(frame: Any, **options: Any) -> Data:
    """Read failure data from a pandas frame, with the keywords of `read_data`."""
    return _read(frame.to_csv(index=False).encode(), "your data", ReadOptions(**options))
