"""A file as rows of cells, whatever its format."""

import codecs
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.own_data.data import MOST_ROWS, TOO_MANY_ROWS
from bathtub.own_data.reading.numbers import Cell

MOST_MEGABYTES = 50
_MOST_CELLS = 5_000_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_TIDY = str.maketrans("−", "-", "\ufeff\u200b\u200e\u200f")


class Row(NamedTuple):
    """`cells` has no empty ones at its end."""

    line: int
    cells: list[Cell]

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Grid:
    """The rows that hold anything. `notes` tell the user how the file was read."""

    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    separator: str = ""


def _tidy(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = "" if value is None else str(value)
    if not text.isascii():
        # Not full NFKC, which would turn 10² into 102.
        wide = re.sub("[\uff01-\uff5e]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
        text = " ".join(wide.translate(_TIDY).split())
    text = text.strip()
    # The two ways in which spreadsheets keep a number as text.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.strip("'") if text.startswith("'") else text


def collect(numbered: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    rows, size = [], 0
    for line, values in numbered:
        cells = [_tidy(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
        size += len(cells)
        if len(rows) > MOST_ROWS + 100:
            raise BathtubError(TOO_MANY_ROWS)
        if size > _MOST_CELLS:
            raise BathtubError(f"over {_MOST_CELLS:,} cells. Delete the columns that are not used.")
    return rows


def read_bytes(path: Path) -> bytes:
    limit = MOST_MEGABYTES * 10**6
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise BathtubError(f"cannot be opened ({error.strerror}). Check the path.") from error
    if len(raw) > limit:
        raise BathtubError(
            f"over the limit of {MOST_MEGABYTES} MB. {TOO_MANY_ROWS.partition('. ')[2]}"
        )
    return raw


def decode(raw: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    marked = next((name for mark, name in _MARKS.items() if raw.startswith(mark)), None)
    start = raw[:200]
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    name = encoding or marked or "utf-8"
    try:
        text = raw.decode(name)
    except LookupError:
        raise BathtubError(f"unknown --encoding {name!r}. Try utf-8 or cp1252.") from None
    except UnicodeError as error:
        if encoding or marked:
            raise BathtubError(f"is not {name} text. Name its encoding with --encoding.") from error
        # Digits are the same in every Windows code page: at worst a heading looks odd.
        text, name = raw.decode("cp1252", "replace"), "Windows code page"
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise BathtubError("is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
    return text, name.upper() if name.startswith("utf") else name


def _sheet_rows(sheet: Any) -> list[Row]:
    if (sheet.max_row or 0) > MOST_ROWS + 100 and sheet.max_row < 2**20:
        raise BathtubError(TOO_MANY_ROWS)
    sheet.reset_dimensions()  # some programs record a size smaller than the sheet's
    return collect(enumerate(sheet.iter_rows(values_only=True), 1))


def read_workbook(raw: bytes, sheet: str | None) -> Grid:
    from openpyxl import load_workbook

    try:
        archive = zipfile.ZipFile(io.BytesIO(raw))
        if sum(part.file_size for part in archive.infolist()) > 4 * MOST_MEGABYTES * 10**6:
            raise BathtubError("the workbook is too large. Save the data alone as CSV.")
        # A formula with no saved value would read as empty, and its row would vanish.
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        computed = not any(re.search(rb"</f>(<v ?/>|<v></v>)", part) for part in parts)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = load_workbook(io.BytesIO(raw), read_only=True, data_only=computed)
            wanted = [s for s in book.worksheets if not sheet or s.title.lower() == sheet.lower()]
            sheets = {s.title: _sheet_rows(s) for s in wanted}
    except BathtubError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise BathtubError(f"is not a readable xlsx workbook ({error}). Save it as CSV.") from error
    if not sheets:
        raise BathtubError(f"no sheet {sheet!r}. Pass --sheet with one of {book.sheetnames}.")
    with_numbers = [
        name
        for name, rows in sheets.items()
        if any(str(cell)[:1].isdigit() for row in rows for cell in row.cells)
    ]
    if len(with_numbers) > 1:
        raise BathtubError(f"the sheets {with_numbers} all hold numbers. Choose one with --sheet.")
    name = (with_numbers or list(sheets))[0]
    return Grid(sheets[name], [f"Sheet {name!r} of an xlsx workbook."])
