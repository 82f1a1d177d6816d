"""What a user can say to settle an ambiguous file: as arguments, keys and flags."""

from argparse import ArgumentParser, BooleanOptionalAction
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date
from typing import Any

from bathtub.core.errors import BathtubError

# The options of `bathtub fit` that take several numbers, with spaces between.
LISTS = ("at", "age", "b_life")
_CHOICES = {"date_order": ("day-first", "month-first", "year-first"), "decimal": ("point", "comma")}
_FLAGS = {
    "time_column": ("C", "age at failure, or at censoring"),
    "event_column": ("C", "the status: 1 means failed; 'none' if all failed"),
    "censored_column": ("C", "the status: 1 means right-censored (still running)"),
    "censored_values": ("A,B", "the statuses that mean 'had not failed'; others are failures"),
    "left_censored_values": ("A,B", "the statuses that mean 'had already failed'"),
    "count_column": ("C", "units in the row; 'none' if one each"),
    "failures_column": ("C", "a life table: how many failed at each time; 'none' if it is not one"),
    "suspensions_column": ("C", "in a life table: how many left at that time"),
    "at_risk_column": ("C", "in a life table: how many were at risk just before that time"),
    "survivors_column": ("C", "in a life table: how many were still running just after it"),
    "readouts": (None, "the times are inspections: each failure happened since the row before"),
    "lower_column": ("C", "age when last seen working; empty if left-censored"),
    "upper_column": ("C", "age when found failed; empty if right-censored"),
    "entry_column": ("C", "left truncation: age when observation began; 'none' if all from new"),
    "start_column": ("C", "date on which the life began"),
    "end_column": ("C", "date of failure, or of censoring"),
    "as_of": ("DATE", "when units with no end date were last seen running; or a column"),
    "group_column": ("C", "fit each group apart; 'none' pools them with no warning"),
    "date_order": (None, "how to read 01/02/2024"),
    "decimal": (None, "how to read 1,234 or 1.234"),
    "encoding": ("NAME", "such as cp1251"),
    "sheet": ("NAME", "of an xlsx workbook"),
}


@dataclass(frozen=True)
class ReadOptions:
    """A column is a heading, or a position from 1; "none" says that no column has the role."""

    time_column: str | int | None = None
    event_column: str | int | None = None
    censored_column: str | int | None = None
    censored_values: str | float | Sequence[str | float] | None = None
    left_censored_values: str | float | Sequence[str | float] | None = None
    count_column: str | int | None = None
    failures_column: str | int | None = None
    suspensions_column: str | int | None = None
    at_risk_column: str | int | None = None
    survivors_column: str | int | None = None
    readouts: bool | None = None
    lower_column: str | int | None = None
    upper_column: str | int | None = None
    entry_column: str | int | None = None
    start_column: str | int | None = None
    end_column: str | int | None = None
    as_of: str | date | None = None
    group_column: str | int | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        for option, choices in _CHOICES.items():
            value = getattr(self, option)
            if value not in (None, *choices):
                raise BathtubError(f"{flag(option)} must be {' or '.join(choices)}, not {value!r}.")
        if self.readouts not in (None, True, False):
            raise BathtubError(f"--readouts must be true or false, not {self.readouts!r}.")

    @property
    def is_list(self) -> bool | None:
        """Whether every number in the file is a time. None if no option names the times."""
        if self.time_column or self.lower_column or self.start_column:
            return self.time_column == "all"
        return None


def beside_rounding(options: dict[str, Any], rounded: str | None) -> dict[str, Any]:
    """To say how the times were rounded is to say that they are not readouts."""
    if rounded and options.get("readouts") is None:
        return options | {"readouts": False}
    return options


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def add_reading_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file (C is a heading, or a position from 1)")
    for option in (field.name for field in fields(ReadOptions)):
        metavar, text = _FLAGS[option]
        if option == "readouts":
            group.add_argument(flag(option), action=BooleanOptionalAction, help=text)
        else:
            choices = _CHOICES.get(option)
            group.add_argument(flag(option), metavar=metavar, choices=choices, help=text)
