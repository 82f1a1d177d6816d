"""What a user can say to settle an ambiguous file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """A column is a heading, or a position from 1."""

    time_column: str | int | None = None
    event_column: str | int | None = None
    censored_column: str | int | None = None
    count_column: str | int | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
