"""Numbers written with a decimal point or a decimal comma, and perhaps with thousands marks."""

import re
from collections.abc import Mapping

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.grid import Cell, quoted


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(\d++|[1-9]\d?\d?([{thousands} '’]\d\d\d)++)"
    return re.compile(rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?", re.ASCII)


_NOTATIONS = {
    "point": (_pattern(".", ","), str.maketrans("", "", ", '’")),
    "comma": (_pattern(",", "."), str.maketrans(",", ".", ". '’")),
}


def parse(cell: Cell, decimal: str) -> float | None:
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    pattern, cleaning = _NOTATIONS[decimal]
    return float(cell.translate(cleaning)) if pattern.fullmatch(cell) else None


def has_plus(cell: Cell) -> bool:
    """A + after a time marks it as censored."""
    return isinstance(cell, str) and cell.endswith("+")


def without_plus(cell: Cell) -> Cell:
    return cell.removesuffix("+").rstrip() if isinstance(cell, str) else cell


def is_number(cell: Cell) -> bool:
    return any(parse(without_plus(cell), decimal) is not None for decimal in _NOTATIONS)


def notation(rows: Mapping[Cell, object], separator: str) -> str:
    """The one notation of these cells, each given with the row that it is on.

    1,234 is never guessed. 1.234 is in doubt only where decimal commas are likely: between
    semicolons, or beside a number such as 980, unless commas separate the columns.
    """
    texts = [cell for cell in rows if isinstance(cell, str)]
    has_hundreds = any(len(text) == 3 and text.isdigit() for text in texts)
    points_may_group = separator == ";" or (separator != "," and has_hundreds)
    both = ((t, parse(t, "point"), parse(t, "comma")) for t in texts if not t.isdigit())
    unlike = [(text, point, comma) for text, point, comma in both if point != comma]
    only_point = next((text for text, _, comma in unlike if comma is None), None)
    only_comma = next((text for text, point, _ in unlike if point is None), None)
    if only_point and only_comma:
        first, second = sorted((only_point, only_comma), key=texts.index)
        raise BathtubError(
            f"row {rows[second]}: {quoted(second)} and {quoted(first)} (row {rows[first]}) mix "
            "decimal points and decimal commas. Write all of them in one way."
        )
    if only_point or only_comma:
        return "point" if only_point else "comma"
    for text, point, comma in unlike:
        if points_may_group or "," in text:
            raise Question(
                f"row {rows[text]}: {quoted(text)} is ambiguous.",
                [
                    Reading(f"it is {point:.10g}", {"decimal": "point"}),
                    Reading(f"it is {comma:.10g}", {"decimal": "comma"}),
                ],
            )
    return "point"
