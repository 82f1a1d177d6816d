"""The table of typed columns: all that the second step knows of a file."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cached_property, wraps
from typing import Any, Literal, TypeVar, cast

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.table.dates import is_date
from bathtub.own_data.reading.table.grid import GridCell, GridRow, Uncomputed, quoted, text_of
from bathtub.own_data.reading.table.numbers import ends, is_number, parse

# A range is a time written as <300, >890 or 0-100.
Kind = Literal["number", "range", "duration", "date", "text", "empty"]
_Function = TypeVar("_Function", bound=Callable[..., Any])
_HOUR = timedelta(hours=1)
_CODES = (0, 1, 2, 3)  # of a status, beside which -1 is one more
_GLIMPSE = 2000  # rows enough to tell what a column holds
_BLANK = re.compile(r"|[-–—.?*]|n/?a|n\.a\.|na[nt]|null|none|[-+]?(inf|infinity|∞)", re.IGNORECASE)


def is_blank(cell: GridCell) -> bool:
    """Empty, or one of the usual ways to say that there is no value."""
    return not math.isfinite(cell) if isinstance(cell, float) else bool(_BLANK.fullmatch(str(cell)))


def is_open_end(cell: GridCell) -> bool:
    """-1, or a word such as "Survived", which may stand for a time that was never reached."""
    if not isinstance(cell, str):
        return cell == -1
    if cell.startswith("-"):
        return -1 in (parse(cell, "point"), parse(cell, "comma"))
    return cell[:1].isalpha() and words.plain(cell) in words.OPEN_END


def kind_of(cell: GridCell) -> Kind:
    if is_blank(cell):
        return "empty"
    if isinstance(cell, timedelta):
        return "duration"
    if is_date(cell):
        return "date"
    if not (isinstance(cell, Uncomputed) or is_number(cell)):
        return "text"
    return "number" if ends(cell)[0] == cell or str(cell).endswith("+") else "range"


def remembered(function: _Function) -> _Function:
    """Keeps a function's results with the column that is its first argument.

    A question reads the file once for each answer, and should not parse it each time.
    """

    @wraps(function)
    def recall(column: "Column", *arguments: object) -> object:
        key = (function, *arguments)
        if key not in column.memory:
            column.memory[key] = function(column, *arguments)
        return column.memory[key]

    return cast(_Function, recall)


@dataclass(frozen=True, eq=False)
class Column:
    """`position` counts from 1, and `rows` holds each cell's row number."""

    position: int
    heading: str
    cells: Sequence[GridCell]
    rows: Sequence[object]
    memory: dict[object, object] = field(default_factory=dict, repr=False)

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"#{self.position}"

    @property
    def plain_heading(self) -> str:
        return words.plain(self.heading)

    @cached_property
    def entries(self) -> Counter[GridCell]:
        """How often each entry comes, in the order of the file. Empty cells are left out."""
        return Counter(cell for cell in self.cells if cell != "")

    @cached_property
    def open_ends(self) -> set[GridCell]:
        """Its entries that mark an open end, if the others are times, and not codes or words."""
        cells = set(self.glimpse)
        marks = set(filter(is_open_end, cells))
        if not marks:
            return marks
        others = [cell for cell in cells - marks if not is_blank(cell)]
        numbers = [parse(cell, "point") or parse(cell, "comma") or 0 for cell in others]
        are_codes = all(n in _CODES for n in numbers) and not any(map(is_date, others))
        has_words = any(kind_of(cell) == "text" for cell in others)
        return set() if are_codes or has_words or min(numbers) < 0 else marks

    @cached_property
    def kind(self) -> Kind:
        """What most entries are. The others are errors, should the column be used."""
        spread = self.glimpse if len(self.entries) > _GLIMPSE else list(self.entries)
        kinds: Counter[Kind] = Counter()
        for cell in spread:
            kinds["empty" if cell in self.open_ends else kind_of(cell)] += self.entries[cell]
        del kinds["empty"]
        return max(kinds, key=lambda kind: (kinds[kind], kind != "text"), default="empty")

    @property
    def is_wordy(self) -> bool:
        """Mostly words. Beside codes for the modes of failure, "running" is no open end."""
        marks = sum(self.entries[cell] for cell in self.open_ends if kind_of(cell) == "text")
        return self.kind == "text" or 2 * marks > self.entries.total()

    @property
    def glimpse(self) -> Sequence[GridCell]:
        return self.cells[:: 1 + len(self.cells) // _GLIMPSE]

    @cached_property
    def rough(self) -> Array:
        """The glimpse as numbers, in the notation that reads most of it: to compare columns by."""
        if self.kind == "duration":
            return np.array(
                [c / _HOUR if isinstance(c, timedelta) else None for c in self.glimpse], float
            )
        cells = ("" if cell in self.open_ends else cell for cell in self.glimpse)
        bare = [lower or upper for lower, upper in map(ends, cells)]
        both = (np.array([parse(cell, d) for cell in bare], float) for d in ("point", "comma"))
        values = max(both, key=lambda values: np.isfinite(values).sum())
        return np.where(np.isfinite(values), values, np.nan)

    @cached_property
    def _distinct(self) -> tuple[list[GridCell], Array]:
        """The distinct cells, and each row's place among them."""
        places = {cell: place for place, cell in enumerate(dict.fromkeys(self.cells))}
        return list(places), np.array([places[cell] for cell in self.cells])

    def convert(
        self, value_of: Callable[[GridCell], object], problem: Callable[[GridCell], str] = str
    ) -> Array:
        """Every cell's value. The first that has none is an error, which names its row."""
        cells, places = self._distinct
        values = [value_of(cell) for cell in cells]
        if None in values:
            cell = cells[values.index(None)]
            raise BathtubError(f"row {self.row_of(cell)}: {problem(cell)}")
        return np.array(values)[places]

    def cells_where(self, rows: Array) -> list[GridCell]:
        """The distinct cells on these rows."""
        cells, places = self._distinct
        return [cells[place] for place in np.unique(places[rows])]

    def row_of(self, cell: GridCell) -> object:
        return self.rows[self.cells.index(cell)]

    @remembered
    def require_stored_values(self) -> None:
        for cell in self.entries:
            if isinstance(cell, Uncomputed):
                raise BathtubError(
                    f"row {self.row_of(cell)}: {cell} has no stored value. Open the workbook in a "
                    "spreadsheet program and save it, or put values in place of the formulas."
                )


@dataclass(frozen=True)
class DataTable:
    """`columns` includes the empty ones, and `skipped` has the titles, comments and units.

    `notes` tell the user how the file was read.
    """

    columns: list[Column]
    skipped: list[GridRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    separator: str = ""
    is_encoding_guessed: bool = False
    duration_unit: str = "hours"

    @cached_property
    def rows(self) -> Array:
        return np.array(self.columns[0].rows)

    @property
    def has_header(self) -> bool:
        return any(column.heading for column in self.columns)

    def headed(self, name: object) -> list[Column]:
        wanted = " ".join(str(name).split()).casefold()
        return [c for c in self.columns if " ".join(c.heading.split()).casefold() == wanted]

    def handle(self, column: Column) -> str | int:
        """What a flag should call the column: its heading, if that is safe and means only it."""
        heading = column.heading
        is_usable = heading.isprintable() and 0 < len(heading) <= 60 and heading[0] != "-"
        is_own = len(self.headed(heading)) == 1 and heading.casefold() not in ("none", "all")
        if is_usable and is_own:
            return heading
        # A position gives way to a heading that reads the same.
        return f"#{column.position}" if self.headed(column.position) else column.position

    def preview(self, most: int = 30) -> list[str]:
        """A line for each column, with a few of its entries."""
        shown = [column for column in self.columns if column.entries][:most]
        names = [quoted(column.heading) if column.heading else "" for column in shown]
        lines = []
        for column, name in zip(shown, names, strict=True):
            few = [text_of(cell)[:24] for cell in list(column.entries)[:4]]
            safe = [repr(t) if column.kind == "text" or not t.isprintable() else t for t in few]
            if len(column.entries) > 4:
                safe.append("...")
            if "" in column.cells:
                safe.append("(some empty)")
            lines.append(f"{column.position:>2}  {name:{max(map(len, names))}}  {'  '.join(safe)}")
        return lines
