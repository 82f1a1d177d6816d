"""Finds the header and the rows of data under it, and says which rows are neither."""

import re
from dataclasses import dataclass

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.grid import Grid, Row
from bathtub.own_data.reading.numbers import Cell, is_number
from bathtub.own_data.reading.options import ReadOptions

_LOOKED_AT = 60


@dataclass(frozen=True)
class Sheet:
    """`headings` has one entry a column, empty where there is none."""

    headings: list[str]
    rows: list[Row]

    def name(self, column: int) -> str:
        heading = self.headings[column]
        return repr(heading[:60]) if heading else str(column + 1)

    def entries(self, column: int) -> list[Cell]:
        return [cell for row in self.rows if (cell := row.cell(column)) != ""]

    def glimpse(self, column: int) -> list[Cell]:
        """Enough of a column's entries, from all parts of it, to tell what it holds."""
        cells = (row.cell(column) for row in self.rows[:: 1 + len(self.rows) // 2000])
        return [cell for cell in cells if cell != ""]


def _is_wordy(row: Row) -> bool:
    """No number, and nothing that stands in for one, such as NA or 12x."""
    filled = [str(cell) for cell in row.cells if cell != ""]
    if any(map(is_number, filled)) or not {"F", "S"}.isdisjoint(filled):
        return False
    damaged = re.fullmatch(r"[-+<>~]?[\d.,]+ ?\w{0,5}\W?|[-?]|#[A-Z/0]+[!?]?", filled[0])
    return not damaged and words.plain(filled[0]) not in words.MISSING


def _known_headings(row: Row, options: ReadOptions) -> int:
    """Zero unless the row could name the time column."""
    names = [str(cell) for cell in row.cells]
    chosen = str(options.time_column).casefold()
    if not any(words.is_time_heading(name) or name.casefold() == chosen for name in names):
        return 0
    others = words.EVENT | words.CENSORED | words.COUNT | {"time", "times"}
    return 1 + sum(words.plain(name) in others for name in names)


def _header_position(rows: list[Row], options: ReadOptions) -> int | None:
    top = rows[:_LOOKED_AT]
    if top and top[0].cells == ["", "0"]:  # how pandas heads a series with no name
        return 0
    # A title or a block of particulars may hold numbers, but its rows begin with a word.
    starts_data = (
        i for i, r in enumerate(top[:-1]) if all(is_number(s.cells[0]) for s in top[i : i + 2])
    )
    top = top[: next(starts_data, len(top))]
    merits = {
        i: (_known_headings(row, options), len(row.cells), i)
        for i, row in enumerate(top)
        if _is_wordy(row) or _known_headings(row, options) > 2
    }
    if not merits:
        return None
    best = max(merits, key=merits.__getitem__)
    first_copy = next(i for i in merits if top[i].cells == top[best].cells)
    if merits[best][0] and len(top[best].cells) > 1:
        return first_copy
    # Otherwise the header is the last of the words above the first number.
    last = min(merits)
    if not merits[best][0] and any(is_number(row.cells[0]) for row in top[:last]):
        return None
    while last + 1 in merits:
        last += 1
    return first_copy if merits[best][0] and len(top[last].cells) == 1 else last


def _is_aside(row: Row, header: list[Cell], is_first: bool) -> bool:
    """A comment, the header once more, or a line of units under it."""
    if any(map(is_number, row.cells[1:])):
        return False
    first = str(row.cells[0])
    is_units = is_first and all(words.plain(str(c)) in words.UNITS | {""} for c in row.cells)
    return (
        row.cells == header
        or first.startswith(("# ", "```"))
        or (is_units and (len(first) > 1 or len(row.cells) > 1))
    )


def _listed(lines: list[int]) -> str:
    return ", ".join(map(str, lines[:8])) + (f" and {len(lines) - 8} more" if lines[8:] else "")


def _has_row_names(header: list[Cell], rows: list[Row]) -> bool:
    """As R's write.table makes: row numbers that have no heading."""
    numbered = all(row.cells[0] == str(i) for i, row in enumerate(rows, 1))
    return bool(header) and numbered and all(len(row.cells) == len(header) + 1 for row in rows)


def _check_widths(header: list[Cell], rows: list[Row], separator: str) -> None:
    """A header that does not line up with its rows would put numbers under the wrong names."""
    first, *others = re.split("[,;]", str(header[0])) if len(header) == 1 else [""]
    if words.is_time_heading(first) and words.EVENT & set(map(words.plain, others)):
        raise BathtubError(
            f"the heading {header[0]!r} is one cell, so its columns were never split. Use the "
            "original text file, or split them with Text to Columns."
        )
    if separator == " " and len(header) > max(len(row.cells) for row in rows):
        raise BathtubError(
            "the header has more words than any row has fields. Take the spaces out of each "
            "heading, or separate the columns with commas or tabs."
        )
    for row in rows if header and separator in (",", " ") else ():
        if len(row.cells) > len(header):
            raise BathtubError(
                f"row {row.line} has {len(row.cells)} fields, but the header has {len(header)}. "
                'Name every column, and put quotes round a field such as "1,234".'
            )


def find_sheet(grid: Grid, options: ReadOptions) -> Sheet:
    position = _header_position(grid.rows, options)
    first = 0 if position is None else position + 1
    header = [] if position is None else grid.rows[position].cells
    rows: list[Row] = []
    skipped = [row.line for row in grid.rows[: max(first - 1, 0)]]
    for row in grid.rows[first:]:
        if not is_number(row.cells[0]) and _is_aside(row, header, not rows):
            skipped.append(row.line)
        else:
            rows.append(row)
    if not rows:
        raise BathtubError("holds no rows of data. It needs a time on each row.")
    if grid.separator in ("\t", " ") and _has_row_names(header, rows):
        header = ["", *header]
    if len(header) == 1 and 2 * sum(len(row.cells) > 1 for row in rows) > len(rows):
        header, skipped = [], sorted([*skipped, grid.rows[first - 1].line])  # only a title
    _check_widths(header, rows, grid.separator)
    if skipped:
        grid.notes.append(f"Not data (a title, comment or heading): row {_listed(skipped)}.")
    filled = {row.line for row in grid.rows}
    if empty := [line for line in range(rows[0].line, rows[-1].line) if line not in filled]:
        grid.notes.append(f"Nothing starts on row {_listed(empty)}.")
    width = max(len(header), *(len(row.cells) for row in rows))
    return Sheet([str(cell) for cell in header] + [""] * (width - len(header)), rows)
