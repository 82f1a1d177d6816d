"""From a file or a frame to checked failure data: bytes to columns, then columns to roles."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import fields, replace
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.answers import settle
from bathtub.own_data.reading.data import TOO_MANY_ROWS, Data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, as_arguments, called_from_python
from bathtub.own_data.reading.roles.assign import find_times
from bathtub.own_data.reading.roles.records import read_records
from bathtub.own_data.reading.roles.remarks import with_remarks
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.table.columns import DataTable
from bathtub.own_data.reading.table.frame import frame_table
from bathtub.own_data.reading.table.grid import MOST_MEGABYTES
from bathtub.own_data.reading.table.header import GridLayout
from bathtub.own_data.reading.table.text import Text
from bathtub.own_data.reading.table.workbook import Workbook


def _bytes(path: Path) -> bytes:
    limit = MOST_MEGABYTES * 10**6
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise BathtubError(f"cannot be opened ({error.strerror}). Check the path.") from error
    if len(raw) > limit:
        remedy = TOO_MANY_ROWS.partition(". ")[2]
        raise BathtubError(f"over the limit of {MOST_MEGABYTES} MB. {remedy}")
    return raw


def _tables(raw: bytes, given: ReadOptions) -> Callable[[ReadOptions], DataTable]:
    """The file's table under any options. Each distinct table is made once."""
    file = Workbook(raw, given.sheet) if raw.startswith(b"PK\x03\x04") else Text(raw, given)
    layout = cache(lambda choice: GridLayout(file.grid(choice)))
    return lambda options: layout(file.choose(options)).table(options.is_list)


def _data(table_for: Callable[[ReadOptions], DataTable], given: Mapping[str, Any]) -> Data:
    typed = _options(given)

    def roles_for(options: Mapping[str, Any]) -> Roles:
        settled = _options(options)
        return find_times(table_for(settled), settled, typed)

    try:
        roles = roles_for(given)
        return with_remarks(read_records(roles), roles)
    except Question as first_doubt:
        question = first_doubt
    with suppress(Question):  # the doubt may be about the table itself
        question = replace(question, columns=table_for(typed).preview())
    raise settle(question, roles_for, lambda options: read_records(roles_for(options)), given)


def _options(given: Mapping[str, Any]) -> ReadOptions:
    known = [option.name for option in fields(ReadOptions)]
    unknown = [name for name in given if name not in known]
    if unknown:
        raise TypeError(
            f"unknown argument {unknown[0]!r}. For reading there are {', '.join(known)}."
        )
    return ReadOptions(**given)


def read_data(file: str | PathLike[str], **options: Any) -> Data:
    """Read failure data from a CSV or TSV file, an xlsx workbook, or a bare list of numbers.

    Plain headings such as time, event, count, lower and upper need no option. A column is named by
    its heading, or by its position from 1; "none" says that no column has that role.

    Parameters
    ----------
    file : str or path
        The file to read.
    **options
        The keywords below.

    Other Parameters
    ----------------
    time_column : str or int
        The age at failure or at censoring, which may be written >890, <300 or 0-100. "all" takes
        every number in the file as a time.
    event_column, censored_column : str or int
        The status. In `event_column` 1 means failed; in `censored_column` it means right-censored.
    censored_values : str or list
        The statuses that mean right-censored. All others are failures.
    left_censored_values : str or list
        The statuses that mean left-censored: the unit had already failed.
    count_column : str or int
        How many units share the row.
    failures_column : str or int
        In a life table, how many units failed at each time.
    suspensions_column, at_risk_column, survivors_column : str or int
        With it, how many were right-censored at that time, were at risk just before it, or were
        still running just after it.
    readouts : bool
        Whether the times are inspections, so that each failure happened since the row before.
    lower_column, upper_column : str or int
        The ages between which an interval-censored unit failed. An empty lower age is
        left-censored, and an empty upper one right-censored.
    entry_column : str or int
        The age at which a left-truncated unit came under observation.
    start_column, end_column : str or int
        The dates on which the life began and ended. Times are then in days.
    as_of : str or datetime.date
        The date on which units with no end date are censored, or a column of such dates.
    group_column : str or int
        The labels of groups, which `fit` analyses apart and compares.
    date_order : {"day-first", "month-first", "year-first"}
        How to read a date such as 01/02/2024.
    decimal : {"point", "comma"}
        How to read a number such as 1,234.
    encoding : str
        The file's encoding, such as "cp1251".
    sheet : str
        The sheet of a workbook.

    Returns
    -------
    Data
        `fit` takes it. It has the arrays `time`, `event`, `count` and `entry`, and the messages
        `notes` and `warnings`. Each life also lies in an interval (`lower`, `upper`]: the two are
        equal for an exact time, and `upper` is infinite for a right-censored one.

    Raises
    ------
    BathtubError
        If an entry is bad, or the file could be read in several ways. The message names the row, or
        the options that would settle it.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("pumps.csv").write_text("hours,outcome\\n412,leak\\n1890,leak\\n5000,in use\\n")
    >>> data = bathtub.read_data("pumps.csv", event_column="outcome", censored_values="in use")
    >>> print(data)
    3 rows, 3 units: 2 failures, 1 right-censored.
    >>> data.event
    array([ True,  True, False])
    """
    with called_from_python("read_data"):
        data = read_file(file, **options)
    return replace(data, warnings=tuple(map(as_arguments, data.warnings)))


def read_file(file: str | PathLike[str], **options: Any) -> Data:
    """`read_data` for the command line: its messages name flags."""
    path = Path(file)
    try:
        settled = _options(options)
        return replace(_data(_tables(_bytes(path), settled), options), name=path.name)
    except Question as question:
        raise replace(question, file=str(file), given=options) from None
    except BathtubError as error:
        raise BathtubError(f"{file}: {error}") from None


def read_frame(frame: Any, **options: Any) -> Data:
    """Read failure data from a pandas, polars or pyarrow frame, with the keywords of `read_data`.

    Timedeltas are read in days, and messages name a row by its label in a pandas index, or else
    by its position from 0.
    """
    try:
        table = frame_table(frame)
        return _data(lambda _: table, options)
    except Question as question:
        raise replace(question, given=options) from None
