"""A recomputed value with what is known about its error, and tables of them."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field, replace
from math import isfinite, nan, sqrt
from pathlib import Path
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, Literal

from bathtub.core.changes import in_full, with_changed
from bathtub.core.context import Context
from bathtub.core.files import csv_text, read_json, write_json, write_text

if TYPE_CHECKING:
    from bathtub.inference.summaries.draws import Statistic
    from bathtub.simulation.measures import Measure

# A right number misses by this much once in 2,000 cells, so less than once in all our papers.
STANDARD_ERRORS = 3.5
RARE_TAIL = NormalDist().cdf(-STANDARD_ERRORS)  # the chance of such a miss on one side
# Too little to matter: this share of the quantity's standard error, or else of our value.
SHARE_OF_SCALE = 0.1
SHARE_OF_VALUE = 0.02


@dataclass(frozen=True)
class Value:
    """Our value for one cell, and the error model of the paper's run that it is held against.

    NaN, with a note, says that no such value exists.
    """

    value: float = nan
    mcse: float = 0.0  # our Monte Carlo standard error
    paper_error: float = 0.0  # the paper's, from its own procedure and run length
    rounding: float = 0.0  # the most that rounded inputs could move it
    lopsided: bool = False  # skewed: a few extreme replicates dominate it
    note: str = ""
    assumes: tuple[str, ...] = ()  # the inputs that it rests on, and that the paper omits
    choices: "dict[str, Value]" = field(default_factory=dict)  # under other choices of those
    # Its value under each other reading that the paper's text or software bears.
    readings: "dict[str, Value]" = field(default_factory=dict)
    # In place of `paper_error`, where that is far from normal: the range that a run can give.
    band: tuple[float, float] | None = None
    scale: float = 0.0  # the standard error or posterior SD of the quantity that it estimates
    diagnostic: bool = False  # it describes a sampler's efficiency, and is no result
    choices_of: str = ""  # the omitted input that `choices` vary
    is_signed: bool = False  # like a bias, it may well be near 0, and on either side
    is_unconverged: bool = False  # it comes from chains that have not converged

    # The rest are set by the comparison.
    is_what_if: bool = False  # it rests on an input that the user changed
    has_counterpart: bool = True  # or else it stands in for a row that our table lacks
    at_shortest_run: bool = False  # `paper_error` is that of the shortest admissible run
    # Why it can refute nothing: a user's file may be mistyped, its formula could not be read, or
    # the likelihood has a spike and no maximum.
    obstacle: Literal["", "file", "formula", "spike"] = ""
    # In place of the usual allowance for both errors: the range that a right number may have.
    limits: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        names = [self.assumes] if isinstance(self.assumes, str) else self.assumes
        object.__setattr__(self, "assumes", tuple(filter(None, names)))

    @classmethod
    def sampled(
        cls, statistic: "Statistic", paper_draws: float = 0, note: str = "", sd: float = 0.0
    ) -> "Value":
        """From a posterior with this `sd`; `paper_draws` is the paper's effective run length."""
        paper_error = statistic.unit_error / sqrt(paper_draws) if paper_draws else 0.0
        return cls(statistic.value, statistic.mcse, paper_error, scale=sd, note=note)

    @classmethod
    def simulated(cls, measure: "Measure", paper_replicates: int = 0) -> "Value":
        """From a simulation study. A Monte Carlo error falls as the root of the replicates."""
        total = measure.used + measure.lost
        lost = measure.lost
        paper_error = measure.mcse * sqrt(total / paper_replicates) if paper_replicates else 0.0
        note = f"{lost} of {total} replicates have no finite estimate." if lost else ""
        return cls(measure.value, measure.mcse, paper_error, lopsided=measure.lopsided, note=note)

    def noting(self, note: str) -> "Value":
        return replace(self, note=" ".join(filter(None, (self.note, note))))

    def warned(self, warning: str) -> "Value":
        """Mark it with the `Draws.warning` of its chains, which is empty if they converged."""
        return replace(self.noting(warning), is_unconverged=self.is_unconverged or bool(warning))

    def assuming(self, *omitted: str) -> "Value":
        """Mark it as resting on inputs that the paper omits, named as in its text.yaml."""
        return replace(self, assumes=tuple(dict.fromkeys((*self.assumes, *omitted))))

    def or_read_as(self, reading: str, value: "Value") -> "Value":
        """Add its value under another reading of the paper, which passes just as well."""
        return replace(self, readings={**self.readings, reading: replace(value, note="")})

    def among(self, choices: "Mapping[str, Value]", omitted: str) -> "Value":
        """Add the value under each other choice of the `omitted` input, and note their range."""
        bare = {name: replace(value, note="") for name, value in choices.items()}
        marked = replace(self, choices=bare, choices_of=omitted).assuming(omitted)
        known = [v.value for v in (self, *bare.values()) if isfinite(v.value)]
        if len(known) < 2:
            return marked
        span = f"{min(known):.5g} to {max(known):.5g}"
        return marked.noting(f"With {omitted} varied over our own few choices: {span}.")


@dataclass
class Table:
    """Cells in the order given. " / " in a label separates its levels.

    `changed` says which changed inputs it rests on, if any.
    """

    corner: str
    cells: dict[tuple[str, str], Value | str] = field(default_factory=dict)
    changed: str = ""

    def add(self, row: str, entries: "Mapping[str, Value | Measure | str | float]") -> None:
        for column, entry in entries.items():
            if isinstance(entry, tuple):  # a Measure
                entry = Value.simulated(entry)
            elif not isinstance(entry, Value | str):
                entry = Value(float(entry))
            self.cells[row, column] = entry

    def assuming(self, *omitted: str) -> "Table":
        """The table with every value marked as resting on these omitted inputs."""
        marked = {
            place: cell.assuming(*omitted) if isinstance(cell, Value) else cell
            for place, cell in self.cells.items()
        }
        return Table(self.corner, marked)

    @property
    def rows(self) -> list[str]:
        return list(dict.fromkeys(row for row, _ in self.cells))

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for _, column in self.cells))

    def __getitem__(self, place: tuple[str, str]) -> Value:
        cell = self.cells[place]
        if isinstance(cell, str):
            raise TypeError(f"{place} holds text")
        return cell

    def number(self, row: str, column: str) -> float:
        return self[row, column].value


def marked_table(make: Callable[[Context], Table], context: Context) -> Table:
    table = make(context)
    return replace(table, changed=in_full(context.changes_used)) if context.changes_used else table


def save_table(table: Table, paths: list[Path], size: str) -> None:
    def shown(cell: Value | str) -> float | str:
        return cell if isinstance(cell, str) else float(cell.value)

    columns = table.columns
    lines = [[r, *(shown(table.cells.get((r, c), "")) for c in columns)] for r in table.rows]
    write_text(paths[0], csv_text(with_changed([[table.corner, *columns], *lines], table.changed)))
    cells = [
        [row, column, cell if isinstance(cell, str) else asdict(cell)]
        for (row, column), cell in table.cells.items()
    ]
    write_json(paths[1], {"corner": table.corner, "size": size, "cells": cells})


def _restored(stored: dict[str, Any]) -> Value:
    """JSON has turned the tuples into lists, and the values inside this one into mappings."""
    stored.pop("plausible", None)  # an unused key of version 1.1's format
    value = Value(**stored)
    return replace(
        value,
        band=value.band and tuple(stored["band"]),
        readings={name: _restored(stored["readings"][name]) for name in value.readings},
        choices={name: _restored(stored["choices"][name]) for name in value.choices},
    )


def read_table(path: Path) -> Table:
    stored = read_json(path)
    table = Table(stored["corner"])
    for row, column, cell in stored["cells"]:
        table.cells[row, column] = cell if isinstance(cell, str) else _restored(cell)
    return table


def load_table(context: Context, item: str) -> Table:
    return read_table(context.path(item, "table"))
