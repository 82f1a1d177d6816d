"""Traits of a column that its entries show in any language: codes, dates, few values, order."""

import re

import numpy as np

from bathtub.core.arrays import Array
from bathtub.own_data.reading import words
from bathtub.own_data.reading.table.columns import Column, kind_of, remembered
from bathtub.own_data.reading.table.dates import SERIAL_DAYS, day_number, mentions_a_date
from bathtub.own_data.reading.table.grid import text_of

FEW = 12  # the most values that count as "a few": a year of months
_UNIX_SECONDS = (6e8, 2.2e9)  # 1989 to 2039
_LABELS = words.listed("id, no, nr, index, row, unit, item, serial, sample, specimen, unnamed 0")
_PLACES = words.listed(
    "site, centre, center, inst, clinic, hospital, plant, batch, lot, rig, group"
)


def is_quantity(column: Column) -> bool:
    return column.kind in ("number", "range", "duration")


@remembered
def is_whole(column: Column) -> bool:
    return column.kind == "number" and not (column.rough % 1 > 0).any()


def has_few_values(column: Column) -> bool:
    """From two to a few, which repeat: as codes, stress levels and the names of groups do."""
    return 2 <= len(column.entries) <= min(FEW, column.entries.total() * 2 / 3)


def is_labelled_id(column: Column) -> bool:
    """By its heading: "id", "pump no" or "serial number", but not "no of cycles"."""
    *_, last = tokens = column.plain_heading.split() or [""]
    is_numbering = last in ("id", "no", "nr", "number", "num") and len(tokens) > 1
    return column.plain_heading in _LABELS or "serial" in tokens or is_numbering


def is_label(column: Column) -> bool:
    """By its heading, it names a unit or a place, and so measures and counts nothing."""
    return is_labelled_id(column) or column.plain_heading in _PLACES


@remembered
def numbers_the_rows(column: Column) -> bool:
    first = [text_of(cell).removesuffix(".0") for cell in column.cells[:50]]
    return len(first) > 3 and any(first == [str(k + i) for i in range(len(first))] for k in (0, 1))


def is_surely_id(column: Column) -> bool:
    """A "pump number" is, if its entries agree; a "cycle number" may be a life."""
    if column.plain_heading in _LABELS or {"id", "serial"} & set(column.plain_heading.split()):
        return True
    return is_labelled_id(column) and (has_codes(column) or numbers_the_rows(column))


@remembered
def has_codes(column: Column) -> bool:
    """Entries such as P-17, 0042, or whole numbers that all have the same three or more digits."""
    texts = [text_of(cell) for cell in column.glimpse if cell != ""]
    if column.kind == "text":
        return all(re.search(r"\d", text) and len(text.split()) < 3 for text in texts)
    if not all(text.isdigit() for text in texts):
        return False
    widths = {len(text) for text in texts}
    are_round = all(text.endswith("0") for text in texts)
    is_one_width = len(texts) > 3 and len(widths) == 1 and min(widths) >= 3 and not are_round
    return is_one_width or any(re.match(r"0\d", text) for text in texts)


def has_numbers_with_words(column: Column) -> bool:
    """Such as "412 h": times, perhaps, which a column of plain numbers must not displace."""
    found = (re.fullmatch(r"[<>]? ?\d[\d.,]* ?\D{1,12}", str(cell)) for cell in column.glimpse)
    return column.kind == "text" and 2 * sum(map(bool, found)) > len(column.glimpse)


@remembered
def hints_at_dates(column: Column) -> bool:
    """Dates in a form that is not read, such as "May-19" or "10APR2019"."""
    texts = [text_of(cell) for cell in column.glimpse if cell != ""]
    return column.kind == "text" and 2 * sum(map(mentions_a_date, texts)) > len(texts)


def _lies_within(column: Column, low: float, high: float) -> bool:
    return column.kind == "number" and not ((column.rough < low) | (column.rough > high)).any()


def has_compact_dates(column: Column) -> bool:
    """Such as 20240131, or 202401 with no day."""
    return _lies_within(column, 19000101, 20991231) or _lies_within(column, 195001, 209912)


def may_be_years(column: Column) -> bool:
    return _lies_within(column, 1900, 2100)


def may_be_dates(column: Column) -> bool:
    """Dates, or the numbers that a spreadsheet or a database makes of them."""
    return column.kind == "date" or _lies_within(column, *SERIAL_DAYS) or has_compact_dates(column)


def is_calendar(column: Column) -> bool:
    """Numbers that are likelier moments than lives: such as dates have, and all close together."""
    values = column.rough[np.isfinite(column.rough)]
    is_dated = may_be_dates(column) or may_be_years(column) or _lies_within(column, *_UNIX_SECONDS)
    return is_dated and len(set(values)) > 4 and bool(values.min() > 0.85 * values.max())


def has_only_bands(column: Column) -> bool:
    """Such as 20-50 and >50, in no order: likelier a category or a part's code than times."""
    is_rising = (np.diff(column.rough) > 0).all()
    return column.kind == "range" and not is_rising and "number" not in map(kind_of, column.glimpse)


def falls(column: Column) -> bool:
    """As the number at risk does in a life table: steadily, and by more than one a row."""
    steps = np.diff(column.rough)
    return len(steps) > 2 and bool(steps.max() <= 0 and np.median(steps) < 0 and steps.mean() < -1)


def falls_by(values: Array, gone: Array) -> bool:
    """Whether they fall into each row by just what is `gone` on that row, as survivors do."""
    drops = -np.diff(values)
    return len(drops) > 1 and bool(drops.any() and (drops == gone[1:]).all())


def abut(lower: Column, upper: Column) -> bool:
    """Whether they are the ends of intervals that mostly follow one another."""
    return len(lower.rough) > 2 and bool((upper.rough[:-1] == lower.rough[1:]).mean() > 0.7)


def recurs_beyond_chance(column: Column) -> bool:
    """Whole numbers, neither round nor close together, which would seldom tie if measured."""
    values = column.rough[np.isfinite(column.rough)]
    if not is_whole(column) or len(set(values)) <= FEW or (values % 5 == 0).mean() > 0.5:
        return False
    ties_by_chance = len(values) ** 2 / (1 + 4 * np.ptp(np.percentile(values, [25, 75])))
    return bool(len(values) - len(set(values)) > 2 + 5 * ties_by_chance)


@remembered
def is_difference(time: Column, start: Column, end: Column) -> bool:
    return np.allclose(end.rough - start.rough, time.rough, equal_nan=True)


def comparable(column: Column, order: str) -> Array:
    if column.kind != "date":
        return column.rough
    return np.array([day_number(cell, order) for cell in column.glimpse], float)


@remembered
def share_not_after(first: Column, second: Column) -> float:
    """Of the rows that have both, in whichever order of day and month suits best."""
    shares = [0.0]
    for order in ("day-first", "month-first") if first.kind == "date" else ("",):
        gaps = comparable(second, order) - comparable(first, order)
        if (gaps > 0).any():
            shares.append(float((gaps >= 0).sum() / np.isfinite(gaps).sum()))
    return max(shares)


def ignores_the_span(time: Column, first: Column, second: Column) -> bool:
    """Whether the time fails to grow with the days between two dates, in either order of them."""
    agreements = []
    for order in ("day-first", "month-first"):
        pairs = np.array([time.rough, abs(comparable(second, order) - comparable(first, order))])
        pairs = pairs[:, np.isfinite(pairs).all(0)]
        if pairs.shape[1] >= 8 and np.ptp(pairs, axis=1).all():
            agreements.append(np.corrcoef(pairs)[0, 1])
    return bool(max(agreements, default=1) < 0.3)


@remembered
def keeps_below(first: Column, second: Column) -> bool:
    """Whether one stays below the other row by row, and not merely by being smaller throughout.

    That is the mark of an entry age, or of the two ends of an interval: shuffling the rows would
    break it. A slip or two does not hide it.
    """
    both = np.isfinite(first.rough) & np.isfinite(second.rough)
    low = first.rough[both]
    high = second.rough[both]
    if not (low < high).any() or (low < 0).any():
        return False
    if abut(first, second):
        return True
    above_if_shuffled = np.searchsorted(np.sort(high), low).mean()
    # Too few rows to expect a whole one out of order: then the two must be of a size.
    is_telling = above_if_shuffled >= 1 or (
        above_if_shuffled > 0 and 2 * low.max() > np.median(high)
    )
    if 3 * len(set(low)) <= len(low) and low.min() > 0:  # sites, perhaps: so chance must not do
        is_telling = above_if_shuffled >= 5
    return bool(is_telling and (low > high).sum() <= above_if_shuffled / 5)
