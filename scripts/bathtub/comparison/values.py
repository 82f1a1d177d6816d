"""A recomputed value with what is known about its error, and tables of them."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from math import isfinite, nan, sqrt
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.core.context import Context
from bathtub.core.files import csv_text, read_json, write_json, write_text

if TYPE_CHECKING:
    from bathtub.inference.summaries.draws import Statistic
    from bathtub.simulation.measures import Measure


@dataclass(frozen=True)
class Value:
    """NaN, with a note, says that no such value exists.

    `mcse` is our Monte Carlo error and `paper_error` the paper's. `rounding` is the effect of
    rounded printed inputs. `plausible` spans the value over the stated plausible readings of an
    input that the paper omits. `lopsided` marks a summary that a few replicates carry.
    """

    value: float = nan
    mcse: float = 0.0
    paper_error: float = 0.0
    rounding: float = 0.0
    plausible: "tuple[Value, Value] | None" = None
    lopsided: bool = False
    note: str = ""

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

    def among(self, alternatives: Iterable["Value"], inputs: str) -> "Value":
        """Add the range over other plausible `inputs`, which are named in the note."""
        known = sorted(
            (v for v in (self, *alternatives) if isfinite(v.value)), key=lambda v: v.value
        )
        if not known:
            return self
        low, high = (replace(v, note="", plausible=None) for v in (known[0], known[-1]))
        ranged = replace(self, plausible=(low, high))
        return ranged.noting(f"Over {inputs}: {low.value:.5g} to {high.value:.5g}.")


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


def read_table(path: Path) -> Table:
    stored = read_json(path)
    table = Table(stored["corner"])
    for row, column, cell in stored["cells"]:
        if not isinstance(cell, str):
            ends = cell.pop("plausible")
            cell = Value(**cell, plausible=ends and (Value(**ends[0]), Value(**ends[1])))
        table.cells[row, column] = cell
    return table


def load_table(context: Context, item: str) -> Table:
    return read_table(context.path(item, "table"))
