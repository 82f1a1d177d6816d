"""A file as rows of cells, whatever its format."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from numbers import Real
from typing import NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import MOST_ROWS, TOO_MANY_ROWS

MOST_MEGABYTES = 50
MOST_LINES = MOST_ROWS + 100  # with room for titles and comments
MOST_CELLS = 5_000_000
TOO_MANY_CELLS = f"over {MOST_CELLS:,} cells. Delete the columns that are not used."
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\ufeff]")
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?)")


@dataclass(frozen=True)
class Uncomputed:
    """A workbook's formula that has no stored value."""

    address: str

    def __str__(self) -> str:
        return f"the formula in {self.address}"


# Only text has a notation to settle. An empty cell is "".
GridCell = str | float | datetime | timedelta | Uncomputed


class GridRow(NamedTuple):
    """`cells` has no empty ones at its end."""

    line: int
    cells: list[GridCell]

    def cell(self, column: int) -> GridCell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Grid:
    """The rows that hold anything. `notes` tell the user how the file was read."""

    rows: list[GridRow]
    notes: list[str] = field(default_factory=list)
    separator: str = ""
    is_encoding_guessed: bool = False


def _tidy_text(text: str) -> GridCell:
    if not (text.isascii() and text.isprintable()):
        # Not full NFKC, which would turn 10² into 102.
        text = re.sub("[\uff01-\uff5e]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text).replace("−", "-"))
        text = " ".join(text.split())
    text = text.strip()
    clock = _CLOCK.fullmatch(text) if ":" in text else None
    if clock:
        return timedelta(hours=int(clock[1]), minutes=int(clock[2]), seconds=float(clock[3]))
    # The two ways in which spreadsheets keep a number as text.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.strip("'") if text.startswith("'") else text


def tidy(value: object) -> GridCell:
    if isinstance(value, str):
        return _tidy_text(value)
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime | timedelta | Uncomputed):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    return "" if value is None else _tidy_text(str(value))


def text_of(cell: GridCell) -> str:
    """The cell as its writer would type it."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, datetime) else str(cell)


def quoted(cell: GridCell) -> str:
    """For a message: short, and with nothing that a terminal would obey."""
    return repr(text_of(cell)[:60])


def collect(numbered: Iterable[tuple[int, Sequence[object]]]) -> list[GridRow]:
    rows = []
    size = 0
    for line, values in numbered:
        cells = [tidy(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append(GridRow(line, cells))
        size += len(cells)
        if len(rows) > MOST_LINES:
            raise BathtubError(TOO_MANY_ROWS)
        if size > MOST_CELLS:
            raise BathtubError(TOO_MANY_CELLS)
    return rows
