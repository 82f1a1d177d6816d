"""A printed simulation table, as its file gives it. Every printed number is its digits, as text."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from bathtub.checking.effort import our_replicates
from bathtub.checking.formula.population import Population
from bathtub.checking.reading.table import Model
from bathtub.comparison.causes import Place

ITEM = "simulation"
METHODS = {
    "mle": "maximum likelihood",
    "mps": "maximum product of spacings",
    "lse": "least squares",
}
# A table may print several of these. The first may mean any of them.
BIASES = ("bias", "absolute bias", "relative bias")
# Those of one kind are near enough the same test of the paper.
KINDS = {
    "mean": "centre",
    **dict.fromkeys(BIASES, "centre"),
    "variance": "spread",
    "SD": "spread",
    "MSE": "spread",
    "RMSE": "spread",
    "coverage": "coverage",
    "width": "width",
}


class StatisticColumn(NamedTuple):
    parameter: str
    statistic: str

    @property
    def label(self) -> str:
        return f"{self.parameter} / {self.statistic}"

    @property
    def words(self) -> str:
        return f"{self.statistic} of {self.parameter}"


@dataclass(frozen=True, eq=False)
class SimulatedRow:
    """`truth` names the true values, as in "k = 1.5, s = 2"."""

    truth: str
    population: Population
    method: str
    n: int
    digits: dict[StatisticColumn, str]

    @property
    def block(self) -> str:
        return f"{self.truth} / {self.method.upper()}"

    @property
    def label(self) -> str:
        return f"{self.block} / n = {self.n}"

    def place(self, column: StatisticColumn) -> Place:
        return ITEM, self.label, column.label

    def true_value(self, parameter: str) -> float:
        return self.population.theta[self.population.dist.names.index(parameter)]

    @property
    def is_relative_to_zero(self) -> bool:
        """Whether it prints a relative bias that cannot exist."""
        return any(self.true_value(p) == 0 for p, name in self.digits if name == "relative bias")


@dataclass(frozen=True)
class SimulationTable:
    """`replicates` is the paper's number, and `winner` its preferred method, if the file says."""

    path: Path
    model: Model
    columns: list[StatisticColumn]
    rows: list[SimulatedRow]
    replicates: int | None
    winner: str
    citation: str

    @property
    def lifetimes(self) -> int:
        """The most that we draw for it."""
        return our_replicates(self.replicates) * sum(row.n for row in self.rows)

    @property
    def parameters(self) -> list[str]:
        """Those that have a column."""
        return list(dict.fromkeys(column.parameter for column in self.columns))

    @property
    def methods(self) -> list[str]:
        return list(dict.fromkeys(row.method for row in self.rows))

    @cached_property
    def blocks(self) -> dict[str, list[SimulatedRow]]:
        """The rows of each truth and method."""
        blocks: dict[str, list[SimulatedRow]] = {}
        for row in self.rows:
            blocks.setdefault(row.block, []).append(row)
        return blocks

    @cached_property
    def truths(self) -> list[str]:
        return list(dict.fromkeys(row.truth for row in self.rows))
