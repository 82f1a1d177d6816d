"""A paper's prose takes its numbers from the results, and is said only while they bear it out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import nan
from typing import Any

from jinja2 import Environment, StrictUndefined

from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, Value
from bathtub.core.formatting import listed, number, percent, plural
from bathtub.core.printed import printed_value

FILTERS = {"number": number, "percent": percent, "plural": plural, "listed": listed}
_PLAIN_TEXT = Environment(undefined=StrictUndefined)
_PLAIN_TEXT.filters.update(FILTERS)


class RestsOnChange(Exception):
    """The prose was written about the replication, and this sentence reads what has been changed.

    Its arguments are the labels of those changes. The sentence is left out.
    """


@dataclass(frozen=True)
class Facts:
    """What the templates and conditions in a paper's text.yaml may call.

    `load` gives one of our tables by name, and `advice` is by printed table. `changed` has the
    labels of the changes behind each table or figure.
    """

    records: Sequence[Record]
    load: Callable[[str], Table]
    advice: Mapping[str, str]
    changed: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def require_unchanged(self, item: str) -> None:
        if self.changed.get(item):
            raise RestsOnChange(*self.changed[item])

    def table(self, item: str) -> Table:
        self.require_unchanged(item)
        return self.load(item)

    def advice_on(self, item: str) -> str | None:
        self.select(item=item)
        return self.advice.get(item)

    def value(self, item: str, row: str | int, column: str) -> float:
        """A recomputed number; `row` may be a position, for labels that follow the settings."""
        table = self.table(item)
        return table.number(table.rows[row] if isinstance(row, int) else row, column)

    def words(self, item: str, row: str, column: str) -> str:
        """A cell of ours that holds text."""
        return str(self.table(item).cells[row, column])

    def ours(self, item: str, row: str | int, column: str, digits: int = 3) -> str:
        return number(self.value(item, row, column), digits)

    def column(self, item: str, column: str, rows_with: str = "") -> list[float]:
        table = self.table(item)
        cells = (table.cells.get((row, column)) for row in table.rows if rows_with in row)
        return [cell.value for cell in cells if isinstance(cell, Value)]

    def select(self, containing: str = "", **fields: str | list[str]) -> list[Record]:
        """The printed cells with `containing` in their note, and with these fields.

        A list gives a field several values to choose from.
        """

        def fits(found: str | tuple[str, ...], wanted: str | list[str]) -> bool:
            options = [wanted] if isinstance(wanted, str) else wanted
            return any(x in options for x in ([found] if isinstance(found, str) else found))

        def has(record: Record, names: Iterable[str]) -> bool:
            return all(fits(getattr(record, name), fields[name]) for name in names)

        chosen = [r for r in self.records if containing in r.note and has(r, fields)]
        # A change may also be why a cell in the place that was named is not chosen.
        place = fields.keys() & {"item", "row", "column"}
        looked_at = [record for record in self.records if has(record, place)] if place else chosen
        changed = [label for record in looked_at for label in record.changed]
        if changed:
            raise RestsOnChange(*dict.fromkeys(changed))
        return chosen

    def count(self, **fields: Any) -> int:
        return len(self.select(**fields))

    def wrong(self, **fields: Any) -> int:
        return self.count(assessment="wrong", **fields)

    def usable(self, **fields: Any) -> bool:
        """Whether such cells are printed, and all agree or are close."""
        records = self.select(**fields)
        return bool(records) and all(record.is_usable for record in records)

    def printed(self, item: str, row: str, column: str) -> str:
        records = self.select(item=item, row=row, column=column)
        return records[0].printed.replace("-", "−") if records else ""

    def theirs(self, item: str, row: str, column: str) -> float:
        """A printed number to compute with. It is NaN if there is none, and fails any condition."""
        records = self.select(item=item, row=row, column=column)
        return printed_value(records[0].printed) if records else nan

    @property
    def names(self) -> dict[str, Any]:
        ours = (self.value, self.words, self.ours, self.column)
        theirs = (self.select, self.count, self.wrong, self.usable, self.printed, self.theirs)
        return {call.__name__: call for call in (*ours, *theirs)} | {"advice": self.advice_on}

    def bear_out(self, statement: Mapping[str, Any]) -> bool:
        """Whether its condition, `when`, holds."""
        return bool(_PLAIN_TEXT.compile_expression(statement.get("when", "true"))(self.names))

    def text(self, template: str) -> str:
        return " ".join(_PLAIN_TEXT.from_string(template).render(self.names).split())
