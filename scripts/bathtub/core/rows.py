"""CSV files whose rows are dataclasses: a field is a column, in the order declared."""

from collections.abc import Iterable
from dataclasses import fields
from math import nan
from pathlib import Path
from typing import Any, TypeVar

from bathtub.core.files import csv_text, read_records, write_text

Row = TypeVar("Row")

_SEPARATOR = "; "  # between the entries of a tuple


def column_names(row_type: Any) -> list[str]:
    return [field.name for field in fields(row_type)]


def _fields(row: object) -> list[object]:
    return [_SEPARATOR.join(v) if isinstance(v, tuple) else v for v in vars(row).values()]


def rows_text(row_type: type[Row], rows: Iterable[Row]) -> str:
    return csv_text([column_names(row_type), *map(_fields, rows)])


def rows_frame(row_type: type[Row], rows: Iterable[Row]) -> Any:
    from pandas import DataFrame  # slow to import

    return DataFrame(map(_fields, rows), columns=column_names(row_type))


def save_rows(row_type: type[Row], path: Path, rows: Iterable[Row]) -> None:
    write_text(path, rows_text(row_type, rows))


def load_rows(row_type: Any, path: Path) -> list[Any]:
    def parsed(text: str, kind: Any) -> Any:
        if kind in (float, int, str):
            return nan if kind is float and not text else kind(text)
        return tuple(filter(None, text.split(_SEPARATOR)))

    kinds = {field.name: field.type for field in fields(row_type)}
    # A file from an earlier release lacks the last columns, which then take their defaults.
    return [
        row_type(**{name: parsed(row[name], kind) for name, kind in kinds.items() if name in row})
        for row in read_records(path)
    ]
