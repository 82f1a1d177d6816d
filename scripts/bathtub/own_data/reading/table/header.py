"""Finds the header and the rows of data under it, and says which rows are neither."""

import re
from itertools import compress, islice, pairwise

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.data import MOST_ROWS, TOO_MANY_ROWS
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.table.columns import Column, Table, kind_of
from bathtub.own_data.reading.table.grid import (
    MOST_CELLS,
    TOO_MANY_CELLS,
    Cell,
    Grid,
    Row,
    quoted,
    text_of,
)
from bathtub.own_data.reading.table.numbers import is_number, parse

_LOOKED_AT = 60  # rows, and columns
_DAMAGED = re.compile(r"[-+<>~]?[\d.,]+ ?\w{0,5}\W?|#[A-Z/0]+[!?]?")  # 12x, <5, #DIV/0!
_TOTALS = words.listed("total, totals, grand total, sum, mean, average, median")


def _is_value(cell: Cell) -> bool:
    return kind_of(cell) not in ("text", "empty")


def _is_word(cell: Cell) -> bool:
    return kind_of(cell) == "text" and not _DAMAGED.fullmatch(str(cell))


def _value_columns(rows: list[Row]) -> list[int]:
    """The columns in which most rows of data have a number or a date."""
    last = [row.cells[:_LOOKED_AT] for row in rows[-_LOOKED_AT:]]
    found = [
        places for cells in last if (places := {i for i, c in enumerate(cells) if _is_value(c)})
    ]
    return [i for i in range(_LOOKED_AT) if 2 * sum(i in places for places in found) > len(found)]


def _merit(
    row: Row, columns: list[int], width: int, entries: set[tuple[int, Cell]]
) -> tuple[int, bool, int, int]:
    """A header has words where the data have values, and is no lone title. Of two such rows the
    one with known headings is better, and then the fuller."""
    over_values = sum(_is_word(row.cell(i)) - _is_value(row.cell(i)) for i in columns)
    filled = [(i, cell) for i, cell in enumerate(row.cells[:_LOOKED_AT]) if cell != ""]
    # A word that the data repeat in its column, such as "failed", is no sign of a header.
    names = [text_of(cell) for i, cell in filled if (i, cell) not in entries]
    known = sum(words.is_known_heading(name) and len(name.split()) < 5 for name in names)
    return over_values, min(len(filled), width) > 1, known, min(len(names), width)


def _header_position(rows: list[Row]) -> int | None:
    """Of the rows above the data, the lowest with the most merit. It may be only a title."""
    if rows[0].cells == ["", "0"]:  # how pandas heads a series with no name
        return 0
    columns, top = _value_columns(rows) or [0], rows[:_LOOKED_AT]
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


def _is_units(row: Row) -> bool:
    """As in "hours" or "[kV]" under the headings. A lone "s" may be a status."""
    texts = [text_of(cell) for cell in row.cells]
    are_units = (
        words.plain(t) in words.UNITS | {""} or re.fullmatch(r"[(\[].*[)\]]", t) for t in texts
    )
    return all(are_units) and (len(texts[0]) > 1 or len(texts) > 1)


def _is_aside(row: Row, header: list[Cell], is_first: bool) -> bool:
    """A comment, the header once more, or a line of units under it."""
    first = row.cells[0]
    is_comment = isinstance(first, str) and first.startswith(("# ", "```"))
    is_units = is_first and (_is_units(row) or (row.cells == ["-"] and len(header) > 1))
    if not (is_comment or is_units or row.cells == header):
        return False
    return not any(map(is_number, row.cells))


def _has_row_names(header: list[Cell], rows: list[Row]) -> bool:
    """As R's write.table makes: row numbers that have no heading."""
    numbered = all(row.cells[0] == str(i) for i, row in enumerate(rows, 1))
    return bool(header) and numbered and all(len(row.cells) == len(header) + 1 for row in rows)


def _check_rows(header: list[Cell], rows: list[Row], separator: str) -> None:
    """A header that does not line up with its rows would put numbers under the wrong names."""
    parts = re.split("[,;]", text_of(header[0])) if len(header) == 1 else []
    if words.EVENT & set(map(words.plain, parts[1:])):
        raise BathtubError(
            f"the heading {quoted(header[0])} is one cell, so its columns were never split. Use "
            "the original text file, or split them with Text to Columns."
        )
    if separator == " " and len(header) > max(len(row.cells) for row in rows):
        raise BathtubError(
            "the header has more words than any row has fields. Take the spaces out of each "
            "heading, or separate the columns with commas or tabs."
        )
    for line, cells in rows:
        if header and separator in (",", " ") and len(cells) > len(header):
            raise BathtubError(
                f"row {line} has {len(cells)} fields, but the header has {len(header)}. "
                'Name every column, and put quotes round a field such as "1,234".'
            )
        if len(cells) > 1 and str(cells[0]).casefold().rstrip(":") in _TOTALS:
            raise BathtubError(f"row {line}: {quoted(cells[0])} is not a unit. Delete the row.")


def _is_list(header: list[Cell], rows: list[Row], options: ReadOptions) -> bool:
    """Times alone, several to a line: one line of them, or lines of unequal length."""
    width = max(len(row.cells) for row in rows)
    if header or options.time_column or options.lower_column or options.start_column:
        return options.time_column == "all" and "all" not in header
    has_flags = any(
        all(parse(row.cell(i), "point") in (0, 1, None) for row in rows[:_LOOKED_AT])
        and not any("," in str(row.cell(i)) or "+" in str(row.cell(i)) for row in rows[:_LOOKED_AT])
        for i in range(1, min(width, _LOOKED_AT))
    )
    if len(rows) == 1:
        return width > 2 or (width == 2 and not has_flags)
    return width > 3 and len(rows[-1].cells) < width and not has_flags


def _listed(lines: list[int]) -> str:
    return ", ".join(map(str, lines[:8])) + (f" and {len(lines) - 8} more" if lines[8:] else "")


def find_table(grid: Grid, options: ReadOptions) -> Table:
    position = _header_position(grid.rows) if grid.rows else None
    first = 0 if position is None else position + 1
    header = [] if position is None else grid.rows[position].cells
    rows: list[Row] = []
    skipped = [row.line for row in grid.rows[: max(first - 1, 0)]]
    for row in grid.rows[first:]:
        if _is_aside(row, header, not rows):
            skipped.append(row.line)
        else:
            rows.append(row)
    if not rows:
        raise BathtubError("holds no rows of data. It needs a time on each row.")
    if grid.separator in ("\t", " ") and _has_row_names(header, rows):
        header = ["", *header]
    if len(header) == 1 and 2 * sum(len(row.cells) > 1 for row in rows) > len(rows):
        header, skipped = [], sorted([*skipped, grid.rows[first - 1].line])  # only a title
    _check_rows(header, rows, grid.separator)

    notes = list(grid.notes)
    if skipped:
        notes.append(f"Not data (a title, comment or heading): row {_listed(skipped)}.")
    gaps = (range(a.line + 1, b.line) for a, b in pairwise(grid.rows[first:]))
    if empty := list(islice((line for gap in gaps for line in gap), MOST_ROWS)):
        notes.append(f"Nothing starts on row {_listed(empty)}.")
    if _is_list(header, rows, options):
        header, rows = [], [Row(r.line, [cell]) for r in rows for cell in r.cells if cell != ""]
        notes.append("A list: every number is a time.")
    if len(rows) > MOST_ROWS:
        raise BathtubError(TOO_MANY_ROWS)
    lines, headings = [row.line for row in rows], Row(0, header)
    width = max(len(header), *(len(row.cells) for row in rows))
    if width * len(rows) > 4 * MOST_CELLS:
        raise BathtubError(TOO_MANY_CELLS)
    columns = [
        Column(i + 1, text_of(headings.cell(i)), [row.cell(i) for row in rows], lines)
        for i in range(width)
    ]
    return Table(columns, notes, grid.separator, grid.is_encoding_guessed)
