"""Numbers written with a decimal point or a decimal comma, and perhaps with thousands marks."""

import re
from collections.abc import Sequence

from bathtub.core.errors import BathtubError

# Text, or a spreadsheet's own number, which has no notation to settle.
Cell = str | float


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d?\d?([{thousands} '’]\d\d\d)+)"
    return re.compile(rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?", re.ASCII)


_NOTATIONS = {
    "point": (_pattern(".", ","), str.maketrans("", "", ", '’")),
    "comma": (_pattern(",", "."), str.maketrans(",", ".", ". '’")),
}


def parse(cell: Cell, decimal: str) -> float | None:
    if isinstance(cell, float):
        return cell
    pattern, cleaning = _NOTATIONS[decimal]
    return float(cell.translate(cleaning)) if pattern.fullmatch(cell) else None


def is_number(cell: Cell) -> bool:
    """In either notation, and with or without the + that marks a censored time."""
    bare = cell if isinstance(cell, float) else cell.removesuffix("+").rstrip()
    return any(parse(bare, decimal) is not None for decimal in _NOTATIONS)


def parse_column(
    cells: Sequence[Cell], places: Sequence[str], decimal: str | None, points_may_group: bool
) -> tuple[list[float | None], str]:
    """The values, None where a cell is no number, and the one notation that they all share.

    1,234 is never guessed. 1.234 is in doubt only where decimal commas are likely.
    """
    if decimal:
        return [parse(cell, decimal) for cell in cells], decimal
    point, comma = ([parse(cell, notation) for cell in cells] for notation in _NOTATIONS)
    unlike = [i for i in range(len(cells)) if point[i] != comma[i]]
    only_point = next((i for i in unlike if comma[i] is None), None)
    only_comma = next((i for i in unlike if point[i] is None), None)
    if only_point is not None and only_comma is not None:
        first, second = sorted((only_point, only_comma))
        raise BathtubError(
            f"{places[second]}: {cells[second]!r} and {cells[first]!r} ({places[first]}) mix "
            "decimal points and decimal commas. Write all of them in one way."
        )
    if only_comma is not None:
        return comma, "comma"
    doubtful = next((i for i in unlike if points_may_group or "," in str(cells[i])), None)
    if only_point is None and doubtful is not None:
        raise BathtubError(
            f"{places[doubtful]}: {cells[doubtful]!r} is ambiguous. Pass --decimal point if it "
            f"is {point[doubtful]:.10g}, or --decimal comma if it is {comma[doubtful]:.10g}."
        )
    return point, "point"
