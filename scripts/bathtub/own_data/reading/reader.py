"""From a file or a frame to checked failure data: bytes to columns, then columns to roles."""

from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bathtub.core.errors import BathtubError
from bathtub.own_data.data import TOO_MANY_ROWS, Data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, as_arguments
from bathtub.own_data.reading.roles.assign import assign_roles
from bathtub.own_data.reading.roles.lives import read_lives
from bathtub.own_data.reading.table.columns import Table
from bathtub.own_data.reading.table.frame import frame_table
from bathtub.own_data.reading.table.grid import MOST_MEGABYTES
from bathtub.own_data.reading.table.header import find_table
from bathtub.own_data.reading.table.text import read_text
from bathtub.own_data.reading.table.workbook import read_workbook

if TYPE_CHECKING:
    from pandas import DataFrame


def _bytes(path: Path) -> bytes:
    limit = MOST_MEGABYTES * 10**6
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise BathtubError(f"cannot be opened ({error.strerror}). Check the path.") from error
    if len(raw) > limit:
        remedy = TOO_MANY_ROWS.partition(". ")[2]
        raise BathtubError(f"over the limit of {MOST_MEGABYTES} MB. {remedy}")
    return raw


def _table(raw: bytes, options: ReadOptions) -> Table:
    is_workbook = raw.startswith(b"PK\x03\x04")
    grid = read_workbook(raw, options.sheet) if is_workbook else read_text(raw, options)
    return find_table(grid, options)


def _data(table: Table, options: ReadOptions) -> Data:
    try:
        return read_lives(assign_roles(table, options))
    except Question as question:
        raise replace(question, columns=table.preview()) from None


def _options(given: dict[str, Any]) -> ReadOptions:
    known = [option.name for option in fields(ReadOptions)]
    if unknown := [name for name in given if name not in known]:
        raise TypeError(
            f"unknown argument {unknown[0]!r}. For reading there are {', '.join(known)}."
        )
    return ReadOptions(**given)


def read_data(file: str | PathLike[str], **options: Any) -> Data:
    """Read failure data from CSV, TSV, xlsx or a list of numbers.

    The keywords are the reading flags of `bathtub fit`, with underscores: time_column,
    event_column, censored_column, censored_values, count_column, lower_column, upper_column,
    entry_column, start_column, end_column, as_of, group_column, date_order, decimal, encoding and
    sheet. Bad input raises BathtubError, whose message names the row and the remedy.
    """
    path = Path(file)
    try:
        settled = _options(options)
        return replace(_data(_table(_bytes(path), settled), settled), name=path.name)
    except Question as question:
        raise replace(question, file=str(file), given=options) from None
    except BathtubError as error:
        raise BathtubError(f"{file}: {error}") from None


def read_frame(frame: "DataFrame", **options: Any) -> Data:
    """Read failure data from a pandas frame, with the keywords of `read_data`.

    Timedeltas are read in days, and messages name a row by its label in the index.
    """
    try:
        data = _data(frame_table(frame), _options(options))
    except Question as question:
        raise replace(question, given=options) from None
    except BathtubError as error:
        raise BathtubError(as_arguments(str(error))) from None
    return replace(data, warnings=tuple(map(as_arguments, data.warnings)))
