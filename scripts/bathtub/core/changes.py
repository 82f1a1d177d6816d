"""Where a run departs from the replication: a user's changed inputs, and the authors' reply."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bathtub.core.catalogue import item_label
from bathtub.core.formatting import listed

# Stands among job names for the printed tables, which no job makes.
PRINTED = "printed tables"
# It opens a reason, or a claim's evidence, that rests on a user's change.
UNDER_YOUR_INPUTS = "This is under your inputs."

_OLD_VALUE_WAS = {
    "stated": "the paper states",
    "omitted": "the replication assumes",
    "ours": "the replication uses",
    "reply": "the reply gives",
}


@dataclass(frozen=True)
class Change:
    """One input with another value, or one corrected table.

    Attributes
    ----------
    name : str
        The key in the paper's section of config.yaml, with dots between levels; or the table.
    old, new
        Its values. For a table, `new` is the path of its file.
    was : str
        Whose the old value is: "stated", "omitted", "ours" or "reply". For a table, "printed".
    source : str
        The reply that it comes from. A user's change has none.
    assumes : str
        The name by which cells say that they rest on this input, if the paper omits it.
    reaches : tuple of str
        As one job is told of it: which of the jobs that it reads rest on the change. The job's own
        name stands for its params.
    """

    paper: str
    name: str
    old: Any
    new: Any
    was: str
    source: str = ""
    assumes: str = ""
    reaches: tuple[str, ...] = ()

    @property
    def is_users(self) -> bool:
        return not self.source

    @property
    def is_table(self) -> bool:
        return self.was == "printed"

    def concerns(self, name: str) -> bool:
        """Whether it is to this input, to a part of it, or to what it is a part of."""
        ours = f"{self.name}."
        other = f"{name}."
        return not self.is_table and (ours.startswith(other) or other.startswith(ours))

    @property
    def label(self) -> str:
        """As the column `changed` names it. Semicolons part the entries there."""
        if self.is_users:
            return self.name
        return f"{self.name} (reply: {self.source.replace(';', ',')})"

    @property
    def sentence(self) -> str:
        if self.is_table:
            table = item_label(self.paper, self.name)
            return f"The reply ({self.source}) replaces {table} with {self.new}."
        old = f"{_OLD_VALUE_WAS[self.was]} {as_typed(self.old)}"
        if self.is_users:
            return f"You set {self.name} to {as_typed(self.new)}, where {old}."
        given = f"The reply ({self.source}) gives {self.name} as {as_typed(self.new)}"
        return f"{given}, as we had it." if self.old == self.new else f"{given}, where {old}."


def as_typed(value: Any) -> str:
    """On one line, as config.yaml would have it."""
    return json.dumps(value, ensure_ascii=False).replace('"', "")


def from_json(stored: Iterable[Mapping[str, Any]]) -> tuple[Change, ...]:
    return tuple(Change(**{**fields, "reaches": tuple(fields["reaches"])}) for fields in stored)


def labels(changes: Iterable[Change]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(change.label for change in changes))


def heading(changes: Iterable[Change]) -> str:
    """What a result is, if it rests on these."""
    if any(change.is_users for change in changes):
        return "Not the replication"
    return "With the authors' reply"


def whose(changes: Sequence[Change]) -> str:
    """The words that go with a verdict that rests on these."""
    if any(change.is_users for change in changes):
        return "under your inputs"
    return "with the reply" if changes else ""


def in_brief(changes: Iterable[Change]) -> str:
    """Short enough for a figure."""
    changes = list(changes)
    return f"{heading(changes)}: rests on changes to {listed(labels(changes))}."


def in_full(changes: Iterable[Change]) -> str:
    changes = list(changes)
    return " ".join([f"{heading(changes)}.", *(change.sentence for change in changes)])


def with_changed(rows: list[list[Any]], words: str) -> list[list[Any]]:
    """A table for a CSV file. If there are `words`, every row has them in a last column."""
    header, *body = rows
    return [[*header, "changed"], *([*row, words] for row in body)] if words else rows
