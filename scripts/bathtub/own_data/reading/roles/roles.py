"""Which column has which role, so far. Flags come first, and nothing takes a role back."""

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.options import ReadOptions, flag
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.columns import Column, Table
from bathtub.own_data.reading.table.numbers import has_plus

_FLAGGED = (
    "time",
    "lower",
    "upper",
    "entry",
    "start",
    "end",
    "event",
    "censored",
    "count",
    "group",
)


class Roles(dict[str, Column]):
    """A role is a flag's first word. The status is `event` or `censored`, by what 1 means."""

    def __init__(self, table: Table, options: ReadOptions):
        self.table, self.options = table, options
        self.warnings: list[str] = []
        if self.is_flagged("event") and self.is_flagged("censored"):
            raise BathtubError("pass --event-column or --censored-column, not both.")
        for role in _FLAGGED:
            if column := self._named(f"{role}_column"):
                self[role] = column
        if len(set(self.values())) < len(self):
            raise BathtubError("two flags name the same column. Give each its own.")
        if options.as_of is not None and (found := self._find(options.as_of)):
            self["as_of"] = found

    def _find(self, name: object) -> Column | None:
        if len(headed := self.table.headed(name)) == 1 and name != "":
            return headed[0]
        position = str(name).strip().removeprefix("#")
        return next((c for c in self.table.columns if str(c.position) == position), None)

    def _named(self, option: str) -> Column | None:
        name = getattr(self.options, option)
        word = str(name).strip().casefold()
        if name is None or (word == "none" and option != "time_column"):
            return None
        if column := self._find(name):
            return column
        if word == "all" and option == "time_column" and len(self.table.columns) == 1:
            return None  # the table is a list already
        raise Question(
            f"{flag(option)} {name!r} does not name one column. Give a heading, or a position "
            "from 1.",
            [],
        )

    def is_flagged(self, *roles: str) -> bool:
        """Whether the user has spoken of one of these roles, if only to say "none"."""
        return any(getattr(self.options, f"{role}_column") is not None for role in roles)

    @property
    def unused(self) -> list[Column]:
        return [column for column in self.table.columns if column not in self.values()]

    @property
    def free(self) -> list[Column]:
        """The unused columns that hold something."""
        return [column for column in self.unused if column.entries]

    @property
    def dates(self) -> list[Column]:
        return [column for column in self.free if column.kind == "date"]

    @property
    def has_plus_marks(self) -> bool:
        return "time" in self and any(map(has_plus, self["time"].entries))

    @property
    def status(self) -> Column | None:
        return self.get("event") or self.get("censored")

    def reading(self, meaning: str, **options: object) -> Reading:
        """With each column called what a flag should call it."""
        handles = {k: self.table.handle(v) for k, v in options.items() if isinstance(v, Column)}
        return Reading(meaning, options | handles)


def names(columns: list[Column]) -> str:
    return ", ".join(map(str, columns[:20]))
