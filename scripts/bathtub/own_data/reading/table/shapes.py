"""What the lengths of its rows say of a table: a list, a triangle, or headings out of line."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice, pairwise

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.table.grid import GridCell, GridRow, quoted, text_of
from bathtub.own_data.reading.table.numbers import is_number, parse

_LOOKED_AT = 60  # rows, and columns
_TOTALS = words.listed("total, totals, grand total, sum, mean, average, median")


def has_row_names(header: list[GridCell], rows: list[GridRow], separator: str) -> bool:
    """As R's write.table makes: a first column of distinct row numbers, which has no heading."""
    if not header or any(len(row.cells) != len(header) + 1 for row in rows):
        return False
    names = {row.cells[0] for row in rows}
    if names == {str(i + 1) for i in range(len(rows))}:
        return separator != "," or len(rows) > 3  # a few may be thousands: 1,200 and 2,450
    # Some rows of a larger frame; unless the headings fit as they stand, and the last has none.
    is_subset = len(names) == len(rows) and all(str(name).isdigit() for name in names)
    has_codes = any(len({row.cells[i] for row in rows}) < 4 for i in range(1, len(header)))
    if is_subset and len(header) > 1 and not has_codes and is_number(rows[0].cells[-1]):
        raise BathtubError(
            "each row has one field more than the header, so the first may be R's row name. Give "
            "every column a heading."
        )
    return False


def check_rows(header: list[GridCell], rows: list[GridRow], separator: str) -> None:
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


def is_triangle(rows: Iterable[Sequence[GridCell]]) -> bool:
    """As in a table of returns by shipment and month: each row has one number fewer, or more."""
    sizes = [sum(map(is_number, cells[:_LOOKED_AT])) for cells in islice(rows, _LOOKED_AT)]
    steps = [above - below for above, below in pairwise(sizes)]
    is_stepped = max(steps.count(1), steps.count(-1)) > max(1, len(steps) / 2)
    return is_stepped and min(sizes) <= 3 < max(sizes)


def is_list(rows: list[GridRow]) -> bool:
    """Times alone, several to a line: one line of them, or lines of unequal length."""
    width = max(len(row.cells) for row in rows)
    columns = ([row.cell(i) for row in rows[:_LOOKED_AT]] for i in range(1, min(width, _LOOKED_AT)))
    has_statuses = any(
        all(parse(cell, "point") in (0, 1) or not is_number(cell) for cell in cells)
        for cells in columns
    )
    if len(rows) == 1:
        return width > 2 or (width == 2 and not has_statuses)
    is_ragged = len(rows[-1].cells) < width and not is_triangle(row.cells for row in rows)
    return width > 3 and is_ragged and not has_statuses
