"""Numbers with a decimal point or comma, perhaps with thousands marks or a mark of censoring."""

import re
from collections.abc import Mapping

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.grid import GridCell, quoted


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(\d++|[1-9]\d?\d?([{thousands} '’]\d\d\d)++)"
    return re.compile(rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?", re.ASCII)


_NOTATIONS = {
    "point": (_pattern(".", ","), str.maketrans("", "", ", '’")),
    "comma": (_pattern(",", "."), str.maketrans(",", ".", ". '’")),
}
_DIGITS = r"[\d.][\d.,'’ ]*+"
_HAS_MARK = re.compile(r"[-–—+<>≤≥()\]t]")
_CENSORED_TIMES = [
    re.compile(form, re.IGNORECASE)
    for form in (
        r"(?:>=?|≥) ?(?P<lower>.+)",
        r"(?P<lower>.+)\+",
        r"(?:<=?|≤) ?(?P<upper>.+)",
        rf"(?P<lower>{_DIGITS})(?:[-–—]|to) ?(?:(?P<upper>{_DIGITS})|inf|∞)",
        r"[(\[](?P<lower>[\d.]+), ?(?:(?P<upper>[\d.]+)|inf|∞)[)\]]",
    )
]


def parse(cell: GridCell, decimal: str) -> float | None:
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    pattern, cleaning = _NOTATIONS[decimal]
    return float(cell.translate(cleaning)) if pattern.fullmatch(cell) else None


def ends(cell: GridCell) -> tuple[GridCell, GridCell]:
    """The two ends of a time such as >890, 890+, <300, 0-100 or (0, 100]. An open end is "".

    Any other cell is both of its own ends.
    """
    if isinstance(cell, str) and _HAS_MARK.search(cell):
        for form in _CENSORED_TIMES:
            match = form.fullmatch(cell)
            if match:
                found = match.groupdict("")
                return found.get("lower", "").strip(), found.get("upper", "").strip()
    return cell, cell


def is_number(cell: GridCell, decimal: str | None = None) -> bool:
    """Whether it is a number or a censored time: in this notation, or else in either."""
    written = set(ends(cell)) - {""}
    decimals = [decimal] if decimal else _NOTATIONS
    return bool(written) and any(
        all(parse(end, d) is not None for end in written) for d in decimals
    )


def _is_only(text: str, decimal: str) -> bool:
    return [notation for notation in _NOTATIONS if is_number(text, notation)] == [decimal]


def notation(rows: Mapping[GridCell, object], separator: str) -> str:
    """The one notation of these cells, each given with the row that it is on.

    1,234 is never guessed. 1.234 is in doubt only where decimal commas are likely: between
    semicolons, or beside a number such as 980, unless commas separate the columns.
    """
    texts = [cell for cell in rows if isinstance(cell, str)]
    unmarked = (text.strip("<>+") for text in texts)
    has_hundreds = any(len(text) == 3 and text.isdigit() for text in unmarked)
    points_may_group = separator == ";" or (separator != "," and has_hundreds)
    marked = [text for text in texts if "," in text or "." in text]
    only_point = next((t for t in marked if _is_only(t, "point")), None)
    may_be_comma = (text for text in marked if "," in text or text.count(".") > 1)
    only_comma = next((t for t in may_be_comma if _is_only(t, "comma")), None)
    if only_point and only_comma:
        first, second = sorted((only_point, only_comma), key=texts.index)
        raise BathtubError(
            f"row {rows[second]}: {quoted(second)} and {quoted(first)} (row {rows[first]}) mix "
            "decimal points and decimal commas. Write all of them in one way."
        )
    if only_point or only_comma:
        return "point" if only_point else "comma"
    for text in (text for text in marked if points_may_group or "," in text):
        if any(parse(end, "point") != parse(end, "comma") for end in ends(text)):
            readings = [Reading(f"numbers have a decimal {d}", {"decimal": d}) for d in _NOTATIONS]
            raise Question(f"row {rows[text]}: {quoted(text)} is ambiguous.", readings)
    return "point"
