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
    return len(values) > 3 and any(values == list(range(k, k + len(values))) for k in (0, 1))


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
            may_be_list = numeric == free and not any(sheet.headings)
            hint = ", or --time-column all if every number is a time" * may_be_list
            raise BathtubError(
                f"the columns {_names(sheet, candidates)} could each be the time. "
                f"Choose one with --time-column{hint}."
            )
    raise BathtubError("no column holds times. Head it 'time', or name it with --time-column.")


def _tokens(sheet: Sheet, column: int) -> list[str]:
    return words.plain(sheet.headings[column]).split()


def _reading(sheet: Sheet, column: int) -> tuple[bool | None, ...]:
    cells = [row.cell(column) for row in sheet.rows]
    return tuple(statuses.failures(cells, statuses.one_means_failed(sheet.headings[column])))


def _refuse_other_layouts(sheet: Sheet) -> None:
    """These would be read without complaint, and wrongly."""
    columns = [i for i in range(len(sheet.headings)) if sheet.glimpse(i)]
    if interval := _headed(sheet, columns, words.INTERVAL):
        raise BathtubError(
            f"column {sheet.name(interval[0])} suggests left or interval censoring, which cannot "
            "be fitted. Delete the column if the failure times may be taken as exact."
        )
    failed, running = (
        [i for i in columns if part & set(_tokens(sheet, i)) and _is_numeric(sheet, i)]
        for part in (words.FAILURE_PART, words.RUNNING_PART)
    )
    for i in running:
        is_status = _headed(sheet, [i], words.CENSORED) and _looks_like_status(sheet, i)
        if failed and i not in failed and not is_status:
            raise BathtubError(
                f"failures and suspensions are in two columns ({_names(sheet, [failed[0], i])}). "
                "Give them separate rows instead, under the headings time, event (1 or 0) and, "
                "if need be, count."
            )


def _status(sheet: Sheet, free: list[int]) -> int | None:
    likely = [i for i in free if _looks_like_status(sheet, i)]
    named = _headed(sheet, free, words.EVENT | words.CENSORED)
    worded = [i for i in likely if statuses.speaks_for_itself(sheet.glimpse(i))]
    # A named column with unknown entries is still the status: those entries are then errors.
    unclear = [i for i in named if not _headed(sheet, [i], words.PERHAPS_COUNT)]
    candidates = [i for i in named if i in likely] or worded or unclear
    if not any(sheet.headings) and len(sheet.headings) == 2:
        candidates = free
    if len(candidates) > 1 and len({_reading(sheet, i) for i in candidates}) > 1:
        raise BathtubError(
            f"the columns {_names(sheet, candidates)} could each be the status, and they "
            "disagree. Choose one with --event-column or --censored-column."
        )
    if candidates:
        return candidates[0]
    # Every entry counts here: a long file may have only a few censored units.
    varied = [i for i in likely if not all(statuses.failures(sheet.entries(i), True))]
    if doubtful := _headed(sheet, free, words.EITHER_SENSE) or varied:
        name = sheet.name(doubtful[0])
        raise BathtubError(
            f"column {name} may be the status, but its sense is ambiguous. Pass --event-column "
            f"{name} if 1 means failed, --censored-column {name} if 1 means still running, or "
            "--event-column none if every unit failed."
        )
    if hinting := [i for i in free if statuses.mentions_running(sheet.entries(i))]:
        raise BathtubError(
            f"column {sheet.name(hinting[0])} says that some units had not failed. Add a column "
            "'event' with 1 (failed) or 0, or pass --event-column none if every unit failed."
        )
    return None


def _may_count(sheet: Sheet, column: int) -> bool:
    tokens, cells = _tokens(sheet, column), sheet.glimpse(column)
    is_label = len(tokens) > 1 and tokens[-1] in ("number", "num")  # a serial number
    is_named = bool(words.PERHAPS_COUNT & set(tokens)) and not is_label
    is_whole = bool(cells) and all((parse(cell, "point") or 0.5) % 1 == 0 for cell in cells)
    return (is_named or not any(sheet.headings)) and is_whole


def _count(sheet: Sheet, free: list[int]) -> int | None:
    # A count has no unit: "frequency (Hz)" is something else.
    named = [i for i in _headed(sheet, free, words.COUNT) if "(" not in sheet.headings[i]]
    candidates = named or [
        i for i in free if _may_count(sheet, i) and not _numbers_the_rows(sheet, i)
    ]
    if len(candidates) == 1 and (named or _tokens(sheet, candidates[0]) == ["n"]):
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

    def free() -> list[int]:
        return [i for i in range(len(sheet.headings)) if i not in (time, status, count)]

    given = [i for i in (time, status, count) if i is not None]
    if len(set(given)) < len(given):
        raise BathtubError("two flags name the same column. Give each its own.")
    _refuse_other_layouts(sheet)
    if time is None:
        time = _time(sheet, free())
    yes_means_failed = censored is None
    if options.event_column is None and options.censored_column is None:
        status = _status(sheet, [i for i in free() if not _headed(sheet, [i], words.COUNT)])
        yes_means_failed = status is None or statuses.one_means_failed(sheet.headings[status])
    if options.count_column is None:
        count = _count(sheet, free())
    return Roles(time, status, yes_means_failed, count)
