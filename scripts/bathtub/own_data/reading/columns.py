"""Decides which column is the time, the status and the count."""

from dataclasses import dataclass

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import statuses, words
from bathtub.own_data.reading.header import Sheet
from bathtub.own_data.reading.numbers import is_number, parse
from bathtub.own_data.reading.options import ReadOptions


@dataclass(frozen=True)
class Roles:
    time: int
    status: int | None
    yes_means_failed: bool
    count: int | None


def _chosen(sheet: Sheet, choice: str | int | None, flag: str) -> int | None:
    if choice is None:
        return None
    wanted = str(choice).strip().casefold()
    named = [i for i, heading in enumerate(sheet.headings) if heading.casefold() == wanted]
    if len(named) == 1:
        return named[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(sheet.headings):
        return int(wanted) - 1
    if wanted == "none" and flag != "--time-column":
        return None
    raise BathtubError(
        f"{flag} {choice!r} does not name one column. Give a heading or a position from 1: the "
        f"columns are {_names(sheet, list(range(len(sheet.headings))))}."
    )


def _names(sheet: Sheet, columns: list[int]) -> str:
    return ", ".join(sheet.name(column) for column in columns[:20])


def _headed(sheet: Sheet, columns: list[int], headings: frozenset[str]) -> list[int]:
    return [i for i in columns if words.plain(sheet.headings[i]) in headings]


def _is_numeric(sheet: Sheet, column: int) -> bool:
    cells = sheet.glimpse(column)
    return 2 * sum(map(is_number, cells)) >= max(len(cells), 1)


def _looks_like_status(sheet: Sheet, column: int) -> bool:
    return statuses.share_known(sheet.glimpse(column)) > 0.7


def _numbers_the_rows(sheet: Sheet, column: int) -> bool:
    values = [parse(row.cell(column), "point") for row in sheet.rows[:50]]
    return len(values) > 2 and any(values == list(range(k, k + len(values))) for k in (0, 1))


def _time(sheet: Sheet, free: list[int]) -> int:
    numeric = [i for i in free if _is_numeric(sheet, i)]
    named = [i for i in free if words.is_time_heading(sheet.headings[i])]
    taken = words.EVENT | words.CENSORED | words.EITHER_SENSE | words.COUNT | words.LABELS
    unclaimed = [
        i
        for i in numeric
        if words.plain(sheet.headings[i]) not in taken
        and not (i > 0 and _looks_like_status(sheet, i))
        and not (i == 0 and not sheet.headings[0] and any(sheet.headings))  # an index
    ]
    for candidates in (
        _headed(sheet, numeric, frozenset({"time"})),
        [i for i in named if i in numeric],
        named,
        unclaimed,
        free if len(sheet.headings) == 1 else [],
    ):
        if len(candidates) == 1:
            return candidates[0]
        if candidates:
            hint = "" if any(sheet.headings) else ", or --time-column all if every number is a time"
            raise BathtubError(
                f"the columns {_names(sheet, candidates)} could each be the time. "
                f"Choose one with --time-column{hint}."
            )
    raise BathtubError("no column holds times. Head it 'time', or name it with --time-column.")


def _status(sheet: Sheet, free: list[int]) -> tuple[int | None, bool]:
    likely = [i for i in free if _looks_like_status(sheet, i)]
    opposite = _headed(sheet, free, words.CENSORED)
    named = [i for i in free if i in opposite or i in _headed(sheet, free, words.EVENT)]
    worded = [i for i in likely if statuses.speaks_for_itself(sheet.glimpse(i))]
    # A named column with unknown entries is still the status: those entries are then errors.
    candidates = [i for i in named if i in likely] or worded or named
    if not any(sheet.headings) and len(sheet.headings) == 2:
        candidates = free
    readings = {
        tuple(statuses.failures([row.cell(i) for row in sheet.rows], i not in opposite))
        for i in candidates
    }
    if len(readings) > 1:
        raise BathtubError(
            f"the columns {_names(sheet, candidates)} could each be the status, and they "
            "disagree. Choose one with --event-column or --censored-column."
        )
    if candidates:
        return candidates[0], candidates[0] not in opposite
    varied = [i for i in likely if not all(statuses.failures(sheet.glimpse(i), True))]
    if doubtful := _headed(sheet, free, words.EITHER_SENSE) or varied:
        name = sheet.name(doubtful[0])
        raise BathtubError(
            f"column {name} may be the status, but its sense is ambiguous. Pass --event-column "
            f"{name} if 1 means failed, --censored-column {name} if 1 means still running, or "
            "--event-column none if every unit failed."
        )
    return None, True


def _count(sheet: Sheet, free: list[int]) -> int | None:
    named = _headed(sheet, free, words.COUNT)
    perhaps = [
        i
        for i in (_headed(sheet, free, words.PERHAPS_COUNT) if any(sheet.headings) else free)
        if all((parse(cell, "point") or 0.5) % 1 == 0 for cell in sheet.glimpse(i))
        and sheet.glimpse(i)
        and not _numbers_the_rows(sheet, i)
    ]
    candidates = named or perhaps
    if len(candidates) == 1 and (named or words.plain(sheet.headings[perhaps[0]]) == "n"):
        return candidates[0]
    if candidates:
        raise BathtubError(
            f"column {_names(sheet, candidates)} may count the units in each row. Name it with "
            "--count-column, or pass --count-column none if each row is one unit."
        )
    return None


def assign_roles(sheet: Sheet, options: ReadOptions) -> Roles:
    if options.event_column is not None and options.censored_column is not None:
        raise BathtubError("pass --event-column or --censored-column, not both.")
    time = _chosen(sheet, options.time_column, "--time-column")
    count = _chosen(sheet, options.count_column, "--count-column")
    censored = _chosen(sheet, options.censored_column, "--censored-column")
    status = (
        _chosen(sheet, options.event_column, "--event-column") if censored is None else censored
    )
    yes_means_failed = censored is None

    def free() -> list[int]:
        return [i for i in range(len(sheet.headings)) if i not in (time, status, count)]

    given = [i for i in (time, status, count) if i is not None]
    if len(set(given)) < len(given):
        raise BathtubError("two flags name the same column. Give each its own.")
    if time is None:
        time = _time(sheet, free())
    if options.event_column is None and options.censored_column is None:
        status, yes_means_failed = _status(
            sheet, [i for i in free() if i not in _headed(sheet, free(), words.COUNT)]
        )
    if options.count_column is None:
        count = _count(sheet, free())
    return Roles(time, status, yes_means_failed, count)
