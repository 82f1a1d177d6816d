"""Which column has which role, so far. Flags come first, and nothing takes a role back."""

from dataclasses import fields

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.options import ReadOptions, flag
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles.status_words import LEFT, RIGHT, Meanings, listed_words
from bathtub.own_data.reading.table.columns import Column, DataTable

_FLAGGED = [f.name.removesuffix("_column") for f in fields(ReadOptions) if "_column" in f.name]


class Roles(dict[str, Column]):
    """A role is a flag's name without "_column". In `event` 1 means failed; in `censored` not.

    `listed` has the statuses that flags give a meaning, and `meanings` all that the status has in
    the end. `notes` and `warnings` collect what the user should be told. `options` include the
    answer to a question that is being tried, and `typed` are the user's own.
    """

    def __init__(self, table: DataTable, options: ReadOptions, typed: ReadOptions):
        self.table = table
        self.options = options
        self.typed = typed
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.listed = dict.fromkeys(listed_words(options.censored_values), RIGHT)
        for word in listed_words(options.left_censored_values):
            if self.listed.setdefault(word, LEFT) != LEFT:
                raise BathtubError(f"{word!r} is listed as both right- and left-censored.")
        self.meanings: Meanings = {}
        self.unit = ""
        self.estimates: list[Column] = []  # what a program printed beside a life table
        if self.is_flagged("event") and self.is_flagged("censored"):
            raise BathtubError("pass --event-column or --censored-column, not both.")
        for role in _FLAGGED:
            column = self._named(f"{role}_column")
            if column:
                self[role] = column
        if "at_risk" in self and "survivors" in self:
            raise BathtubError("pass --at-risk-column or --survivors-column, not both.")
        if len(set(self.values())) < len(self):
            raise BathtubError("two flags name the same column. Give each its own.")
        as_of = None if options.as_of is None else self._find(options.as_of)
        if as_of:
            self["as_of"] = as_of

    def _find(self, name: object) -> Column | None:
        headed = self.table.headed(name)
        if len(headed) == 1 and name != "":
            return headed[0]
        position = str(name).strip().removeprefix("#")
        return next((c for c in self.table.columns if str(c.position) == position), None)

    def _named(self, option: str) -> Column | None:
        name = getattr(self.options, option)
        word = str(name).strip().casefold()
        if name is None or (word == "none" and option != "time_column"):
            return None
        column = self._find(name)
        if column:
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

    def is_named_by_user(self, role: str) -> bool:
        """A doubt about such a column is only a warning, so that a script keeps running."""
        return getattr(self.typed, f"{role}_column") is not None

    @property
    def tells_status(self) -> bool:
        """Whether flags name the status column, or list some of its entries."""
        return self.is_flagged("event", "censored") or bool(self.listed)

    @property
    def unused(self) -> list[Column]:
        taken = [*self.values(), *self.estimates]
        return [column for column in self.table.columns if column not in taken]

    @property
    def free(self) -> list[Column]:
        """The unused columns that hold something."""
        return [column for column in self.unused if column.entries]

    @property
    def dates(self) -> list[Column]:
        return [column for column in self.free if column.kind == "date"]

    @property
    def status(self) -> Column | None:
        return self.get("event") or self.get("censored")

    def reading(self, meaning: str, **options: object) -> Reading:
        """With each column called what a flag should call it."""
        handles = {k: self.table.handle(v) for k, v in options.items() if isinstance(v, Column)}
        return Reading(meaning, options | handles)


def names(columns: list[Column]) -> str:
    return ", ".join(map(str, columns[:20]))
