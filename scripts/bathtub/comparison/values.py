"""A recomputed value with what is known about its error, and tables of them."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from math import isfinite, nan, sqrt
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bathtub.core.context import Context
from bathtub.core.files import csv_text, read_json, write_json, write_text

if TYPE_CHECKING:
    from bathtub.inference.summaries.draws import Statistic
    from bathtub.simulation.measures import Measure


@dataclass(frozen=True)
class Value:
    """NaN, with a note, says that no such value exists.

    `mcse` is our Monte Carlo error and `paper_error` the paper's. `rounding` is the effect of
    rounded printed inputs. `lopsided` marks a summary that a few replicates carry.

    `assumes` names an input that the paper omits. `choices` are then the value under other named
    choices of it, and `plausible` is the range over them.
    """

    value: float = nan
    mcse: float = 0.0
    paper_error: float = 0.0
    rounding: float = 0.0
    plausible: "tuple[Value, Value] | None" = None
    lopsided: bool = False
    note: str = ""
    assumes: str = ""
    choices: "dict[str, Value]" = field(default_factory=dict)

    @classmethod
    def sampled(cls, statistic: "Statistic", paper_draws: float = 0, note: str = "") -> "Value":
        """From a posterior; `paper_draws` is the paper's effective run length."""
        paper_error = statistic.unit_error / sqrt(paper_draws) if paper_draws else 0.0
        return cls(statistic.value, statistic.mcse, paper_error, note=note)

    @classmethod
    def simulated(cls, measure: "Measure", paper_replicates: int = 0) -> "Value":
        total = measure.used + measure.lost
        paper_error = measure.mcse * sqrt(total / paper_replicates) if paper_replicates else 0.0
        note = f"{measure.lost} of {total} replicates have no finite estimate." * bool(measure.lost)
        return cls(measure.value, measure.mcse, paper_error, lopsided=measure.lopsided, note=note)

    def noting(self, note: str) -> "Value":
        return replace(self, note=" ".join(filter(None, (self.note, note))))

    def among(self, choices: "Mapping[str, Value]", omitted: str) -> "Value":
        """Add the value under each other choice of the `omitted` input."""
        bare = {name: replace(value, note="") for name, value in choices.items()}
        return replace(self, choices=bare).ranging(bare.values(), omitted)

    def ranging(self, others: Iterable["Value"], omitted: str) -> "Value":
        """Add a range over the `omitted` input. Lying in it earns no verdict."""
        known = sorted((v for v in (self, *others) if isfinite(v.value)), key=lambda v: v.value)
        if len(known) < 2:
            return replace(self, assumes=omitted)
        low, high = (replace(v, note="", choices={}) for v in (known[0], known[-1]))
        ranged = replace(self, plausible=(low, high), assumes=omitted)
        return ranged.noting(f"With {omitted} varied: {low.value:.5g} to {high.value:.5g}.")


@dataclass
class Table:
    """Cells in the order given. " / " in a label separates its levels."""

    corner: str
    cells: dict[tuple[str, str], Value | str] = field(default_factory=dict)

    def add(self, row: str, entries: Mapping[str, Value | str | float]) -> None:
        for column, entry in entries.items():
            self.cells[row, column] = (
                entry if isinstance(entry, Value | str) else Value(float(entry))
            )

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


def save_table(table: Table, paths: list[Path], size: str) -> None:
    def shown(cell: Value | str) -> float | str:
        return cell if isinstance(cell, str) else float(cell.value)

    columns = table.columns
    lines = [[r, *(shown(table.cells.get((r, c), "")) for c in columns)] for r in table.rows]
    write_text(paths[0], csv_text([[table.corner, *columns], *lines]))
    cells = [
        [row, column, cell if isinstance(cell, str) else asdict(cell)]
        for (row, column), cell in table.cells.items()
    ]
    write_json(paths[1], {"corner": table.corner, "size": size, "cells": cells})


def _restored(stored: dict[str, Any]) -> Value:
    ends = stored["plausible"] and tuple(map(_restored, stored["plausible"]))
    choices = {name: _restored(value) for name, value in stored.get("choices", {}).items()}
    return replace(Value(**stored), plausible=ends, choices=choices)


def read_table(path: Path) -> Table:
    stored = read_json(path)
    table = Table(stored["corner"])
    for row, column, cell in stored["cells"]:
        table.cells[row, column] = cell if isinstance(cell, str) else _restored(cell)
    return table


def load_table(context: Context, item: str) -> Table:
    return read_table(context.path(item, "table"))
