"""Dates as people and spreadsheets write them, counted in days."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.grid import GridCell, quoted

_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)  # of spreadsheets, so that their numbers agree
SERIAL_DAYS = (10_000, 80_000)  # 1927 to 2119
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_PART = r"(\d{4}|\d\d?|[^\W\d_]{3,10})"
_GAP = r"(?:st|nd|rd|th)?(?:[-/年月]|[.,]? |\.)"
_DATE = re.compile(
    rf"{_PART}{_GAP}{_PART}{_GAP}(\d{{4}}|\d\d?)[.日]?"
    r"(?:(?:T|,? )(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?([AaPp][Mm])? ?(Z|UTC|[-+]\d\d:?\d\d)?)?"
)
# As in May-19 or 10APR2019, in "août 2019", or a year with a time of day.
_DATE_HINT = re.compile(
    rf"(?<![a-z])({'|'.join(_MONTHS)})[-/ ]?(19|20)?\d\d\b|[^\W\d_]{{3}}\.? (19|20)\d\d\b"
    r"|:\d\d .*\b(19|20)\d\d$",
    re.IGNORECASE,
)
# Where the year, the month and the day stand.
_ORDERS = {"day-first": (2, 1, 0), "month-first": (2, 0, 1), "year-first": (0, 1, 2)}


def is_date(cell: GridCell) -> bool:
    """Whether it has the look of a date, whether or not there is such a day."""
    if not isinstance(cell, str):
        return isinstance(cell, datetime)
    match = _DATE.fullmatch(cell)
    if match and (match[1].isdigit() or _month(match[1])) and len(match[1] + match[3]) > 2:
        return True
    return bool(re.fullmatch(r"(19|20)\d\d[-/]\d\d|\d\d?/(19|20)\d\d", cell))  # only a month


def mentions_a_date(text: str) -> bool:
    return bool(_DATE_HINT.search(text))


def _month(part: str) -> int:
    name = part[:3].lower()
    return int(part) if part.isdigit() else _MONTHS.index(name) + 1 if name in _MONTHS else 0


def _moment(text: str, order: str) -> datetime | None:
    match = _DATE.fullmatch(text)
    if not match:
        return None
    parts = match.groups()[:3]
    clock, half, zone = match.groups()[3:]
    if not parts[0].isdigit():
        order = "month-first"
    elif len(parts[0]) == 4:
        order = "year-first"
    elif not parts[1].isdigit():
        order = "day-first"
    year, month, day = (parts[i] for i in _ORDERS[order])
    if len(year) == 2:
        year = ("20" if year < "69" else "19") + year  # as POSIX has it
    hour, _, rest = (clock or "0:00").partition(":")
    hours = int(hour) % 12 + (12 if half.lower() == "pm" else 0) if half else int(hour)
    offset = "Z" if zone in (None, "UTC") else zone
    try:
        return datetime.fromisoformat(
            f"{year}-{_month(month):02}-{day:0>2}T{hours:02}:{rest}{offset}"
        )
    except ValueError:
        return None


def day_number(cell: GridCell, order: str) -> float | None:
    moment = _moment(cell, order) if isinstance(cell, str) else cell
    if not isinstance(moment, datetime):
        return None
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - _DAY_ZERO) / timedelta(days=1)


def iso_date(day: float) -> str:
    moment = _DAY_ZERO + timedelta(days=day)
    return f"{moment:%Y-%m-%dT%H:%M:%S}".removesuffix("T00:00:00")


def compact_day_number(number: float) -> float | None:
    """Of a date written as 20240131."""
    digits = f"{number:.15g}"
    is_date = re.fullmatch(r"(19|20|99)\d{6}", digits)
    return day_number(f"{digits[:4]}-{digits[4:6]}-{digits[6:]}", "year-first") if is_date else None


def date_order(rows: Mapping[GridCell, object]) -> str | None:
    """The one order that suits all these cells, each given with its row. None if any would do."""
    texts = [cell for cell in rows if isinstance(cell, str) and not cell[:4].isdigit()]
    texts = list(filter(is_date, texts))
    days = {text: {order: day_number(text, order) for order in _ORDERS} for text in texts}
    telling = {text: by_order for text, by_order in days.items() if len({*by_order.values()}) > 1}
    if not telling:
        return None
    _refuse_half_converted(rows, next(iter(telling)))
    possible = list(_ORDERS)
    decisive = ""
    for text, by_order in telling.items():
        left = [order for order in possible if by_order[order] is not None]
        if not left:
            raise BathtubError(
                f"row {rows[text]}: {quoted(text)} and {quoted(decisive)} (row {rows[decisive]}) "
                "put the day and the month in different places. Write all of them in one way."
            )
        if left != possible:
            possible = left
            decisive = text
    for text, by_order in telling.items():
        if len({by_order[order] for order in possible}) > 1:
            raise Question(
                f"row {rows[text]}: the date {quoted(text)} is ambiguous, and no other settles it.",
                [
                    Reading(f"it is {_moment(text, o):%d %B %Y}", {"date_order": o})
                    for o in possible
                ],
            )
    return possible[0]


def _refuse_half_converted(rows: Mapping[GridCell, object], text: str) -> None:
    """A spreadsheet set to the other order turns 03/04 into the wrong date, and leaves 13/04."""
    converted = [cell for cell in rows if isinstance(cell, datetime)]
    if converted and all(moment.day <= 12 for moment in converted):
        raise BathtubError(
            f"row {rows[text]}: {quoted(text)} is text, but row {rows[converted[0]]} holds a date "
            "cell, whose day and month the spreadsheet may have swapped. Use the original file, "
            "or pass --date-order for the text if the date cells are right."
        )
