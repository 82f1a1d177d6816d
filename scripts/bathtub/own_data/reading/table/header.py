"""Finds the header and the rows of data under it, and says which rows are neither."""

import re
from functools import cached_property
from itertools import compress, islice, pairwise

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.data import MOST_ROWS, TOO_MANY_ROWS
from bathtub.own_data.reading.table import shapes
from bathtub.own_data.reading.table.columns import Column, DataTable, kind_of
from bathtub.own_data.reading.table.grid import (
    MOST_CELLS,
    TOO_MANY_CELLS,
    Grid,
    GridCell,
    GridRow,
    text_of,
)
from bathtub.own_data.reading.table.numbers import is_number, parse

_LOOKED_AT = 60  # rows, and columns
_DAMAGED = re.compile(r"[-+<>~]?[\d.,]+ ?\w{0,5}\W?|#[A-Z/0]+[!?]?")  # 12x, <5, #DIV/0!


def _is_value(cell: GridCell) -> bool:
    return kind_of(cell) not in ("text", "empty")


def _is_word(cell: GridCell) -> bool:
    return kind_of(cell) == "text" and not _DAMAGED.fullmatch(str(cell))


def _value_columns(rows: list[GridRow]) -> list[int]:
    """The columns in which most rows of data have a number or a date."""
    last = [row.cells[:_LOOKED_AT] for row in rows[-_LOOKED_AT:]]
    in_each_row = [{i for i, cell in enumerate(cells) if _is_value(cell)} for cells in last]
    found = [places for places in in_each_row if places]
    return [i for i in range(_LOOKED_AT) if 2 * sum(i in places for places in found) > len(found)]


def _merit(
    row: GridRow, columns: list[int], width: int, entries: set[tuple[int, GridCell]]
) -> tuple[int, bool, int, int]:
    """A header has words where the data have values, and is no lone title. Of two such rows the
    one with known headings is better, and then the fuller."""
    over_values = sum(_is_word(row.cell(i)) - _is_value(row.cell(i)) for i in columns)
    filled = [(i, cell) for i, cell in enumerate(row.cells[:_LOOKED_AT]) if cell != ""]
    # A word that the data repeat in its column, such as "failed", is no sign of a header.
    names = [text_of(cell) for i, cell in filled if (i, cell) not in entries]
    known = sum(words.is_known_heading(name) and len(name.split()) < 5 for name in names)
    return over_values, min(len(filled), width) > 1, known, min(len(names), width)


def _header_position(rows: list[GridRow]) -> int | None:
    """Of the rows above the data, the lowest with the most merit. It may be only a title."""
    if rows[0].cells == ["", "0"]:  # how pandas heads a series with no name
        return 0
    columns = _value_columns(rows) or [0]
    top = rows[:_LOOKED_AT]
    width = max(len(row.cells) for row in rows[len(rows) // 2 :])
    is_data = [all(_is_value(row.cell(i)) for i in columns) for row in top]
    # Particulars above a table look like data too, but they are pairs that begin with a word.
    is_sure = [
        is_data[i] and (_is_value(r.cells[0]) or len(r.cells) > 2) for i, r in enumerate(top)
    ]
    end = next((i for i, pair in enumerate(pairwise(is_sure)) if all(pair)), len(top))
    entries = {e for row in compress(top, is_data) for e in enumerate(row.cells[:_LOOKED_AT])}
    merits = {}
    for i, row in enumerate(top[:end]):
        over_values, _, known, _ = merit = _merit(row, columns, width, entries)
        is_title = len(row.cells) == 1 and _is_word(row.cells[0]) and not any(is_data[:i])
        is_apart = i > 0 and row.line > top[i - 1].line + 1 and not any(is_sure[:i])
        is_wider = all(len(row.cells) > len(above.cells) for above in top[:i])
        is_among_data = any(is_data[:i]) and not (known or is_apart or is_wider)
        is_units = i - 1 in merits and _is_units(row)
        if (over_values > 0 or is_title) and not is_among_data and not is_units:
            merits[i] = (merit, i)
    if not merits:
        return None
    best = top[max(merits, key=merits.__getitem__)]
    return next(i for i, row in enumerate(top) if row.cells == best.cells)


def _is_units(row: GridRow) -> bool:
    """As in "hours", "[kV]" or "1 = failed" under the headings. A lone "s" may be a status."""
    texts = [text_of(cell) for cell in row.cells]
    are_units = (
        words.plain(t) in words.UNITS | {""}
        or re.fullmatch(r"[(\[].*[)\]]|\w ?[=:] ?\D.*|[^(]+= ?\d", t)
        for t in texts
    )
    return all(are_units) and (len(texts[0]) > 1 or len(texts) > 1)


def _is_aside(row: GridRow, header: list[GridCell], is_first: bool) -> bool:
    """A comment, the header once more, or a line of units under it."""
    first = row.cells[0]
    is_comment = isinstance(first, str) and first.startswith(("# ", "```"))
    is_units = is_first and (_is_units(row) or (row.cells == ["-"] and len(header) > 1))
    if not (is_comment or is_units or row.cells == header):
        return False
    return not any(map(is_number, row.cells))


def _listed(lines: list[int]) -> str:
    return ", ".join(map(str, lines[:8])) + (f" and {len(lines) - 8} more" if lines[8:] else "")


class GridLayout:
    """A grid's `header`, its `rows` of data, and the `skipped` rows that are neither."""

    def __init__(self, grid: Grid):
        position = _header_position(grid.rows) if grid.rows else None
        header = [] if position is None else grid.rows[position].cells
        first = 0 if position is None else position + 1
        rows = list[GridRow]()
        skipped = grid.rows[: position or 0]
        for row in grid.rows[first:]:
            (skipped if _is_aside(row, header, not rows) else rows).append(row)
        if not rows:
            raise BathtubError("holds no rows of data. It needs a time on each row.")
        if grid.separator and shapes.has_row_names(header, rows, grid.separator):
            header = ["", *header]
        if len(header) == 1 and 2 * sum(len(row.cells) > 1 for row in rows) > len(rows):
            header = []  # it was only a title
            skipped = sorted([*skipped, grid.rows[first - 1]])
        shapes.check_rows(header, rows, grid.separator)
        self.grid = grid
        self.header = header
        self.rows = rows
        self.skipped = skipped
        self.notes = list(grid.notes)
        if skipped:
            lines = _listed([row.line for row in skipped])
            self.notes.append(f"Not data (a title, comment or heading): row {lines}.")
        gaps = (range(a.line + 1, b.line) for a, b in pairwise(grid.rows[first:]))
        empty = list(islice((line for gap in gaps for line in gap), MOST_ROWS))
        if empty:
            self.notes.append(f"Nothing starts on row {_listed(empty)}.")

    def table(self, is_list: bool | None) -> DataTable:
        """`is_list` says whether every number is a time, or is None if the user has not said."""
        if is_list is None:
            is_list = not self.header and shapes.is_list(self.rows)
        return self._as_list if is_list and "all" not in self.header else self._as_columns

    @cached_property
    def _as_columns(self) -> DataTable:
        return self._table(self.header, self.rows, self.notes)

    @cached_property
    def _as_list(self) -> DataTable:
        rows = [GridRow(row.line, [cell]) for row in self.rows for cell in row.cells if cell != ""]
        return self._table([], rows, [*self.notes, "A list: every number is a time."])

    def _table(self, header: list[GridCell], rows: list[GridRow], notes: list[str]) -> DataTable:
        if len(rows) > MOST_ROWS:
            raise BathtubError(TOO_MANY_ROWS)
        lines = [row.line for row in rows]
        headings = GridRow(0, header)
        width = max(len(header), *(len(row.cells) for row in rows))
        if width * len(rows) > 4 * MOST_CELLS:
            raise BathtubError(TOO_MANY_CELLS)
        columns = [
            Column(i + 1, text_of(headings.cell(i)), [row.cell(i) for row in rows], lines)
            for i in range(width)
        ]
        return DataTable(
            columns, self.skipped, notes, self.grid.separator, self.grid.is_encoding_guessed
        )


def _is_like_a_time(cell: GridCell, column: Column) -> bool:
    """As "380cycles", or as "about 380" over times of that size; but not "life at 380 K"."""
    found = re.fullmatch(r"(\W*|[^\W\d]+\W+)(\d[\d.,]*)(\D*)", text_of(cell))
    times = column.rough[column.rough > 0]
    if not found or words.is_time_heading(found[1]) or not times.size:
        return False
    numbers = filter(None, (parse(found[2], decimal) for decimal in ("point", "comma")))
    has_unit = not words.plain(found[1]) and words.plain(found[3]) in words.UNITS
    return has_unit or any(times.min() / 2 <= number <= 2 * times.max() for number in numbers)


def skipped_time(table: DataTable, measures: list[Column]) -> GridCell | None:
    """A heading, or a cell of a skipped row, that may be an entry of one of these columns."""
    columns = [column for column in table.columns if column.entries]
    rows = table.skipped
    if table.has_header:  # then only a row just like the data is in doubt, and not "Units,400"
        has_label = len(columns) == 2 and columns[0].kind == "text"
        rows = [r for r in rows if all(kind_of(r.cell(c.position - 1)) == c.kind for c in columns)]
        rows = [] if has_label else rows
    headings = (column.heading for column in columns if not re.search(r"\d", column.heading))
    if not any(map(words.is_known_heading, headings)):
        rows = [GridRow(0, [column.heading for column in table.columns]), *rows]
    cells = ((row.cell(column.position - 1), column) for row in rows for column in measures)
    return next((cell for cell, column in cells if _is_like_a_time(cell, column)), None)
