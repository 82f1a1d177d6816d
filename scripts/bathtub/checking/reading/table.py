"""A printed table of fits, as its file gives it. Every number is its digits, as text."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from bathtub.checking.formula.distribution import FormulaDistribution
from bathtub.comparison.causes import Place
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.own_data.reading.data import Data

ITEM = "check"
ESTIMATES = "Parameters"
ERRORS = "Standard errors"
SUMMARIES = ("n", "mean", "sd", "min", "median", "max")
# R prints no p-value below the precision of a float, 2.220446e-16.
_LEAST_P_OF_R = 2.0**-52


@dataclass(frozen=True)
class Model:
    """`formulas` holds the text of the CDF, under a label that no part can have, and of its
    named parts."""

    dist: FormulaDistribution
    formulas: dict[str, str]


@dataclass(frozen=True)
class PrintedRow:
    """`estimates` are in the order of the model's parameters, and may be empty.

    If the formula cannot be used, there is no `model`, and `fault` says why.
    """

    name: str
    estimates: dict[str, str]
    standard_errors: dict[str, str]
    statistics: dict[str, str]
    model: Model | None = None
    fault: str = ""

    @property
    def size(self) -> int:
        """Its number of parameters, or 0 if that is unknown."""
        return len(self.model.dist.parameters) if self.model else len(self.estimates)

    def place(self, statistic: str) -> Place:
        return ITEM, self.name, statistic

    def estimate_place(self, parameter: str) -> Place:
        return self.place(f"{ESTIMATES} / {parameter}")

    def error_place(self, parameter: str) -> Place:
        return self.place(f"{ERRORS} / {parameter}")

    @property
    def statistic_places(self) -> dict[str, Place]:
        return {statistic: self.place(statistic) for statistic in self.statistics}

    @property
    def as_typed(self) -> dict[Place, str]:
        return {
            **{self.estimate_place(name): x for name, x in self.estimates.items()},
            **{self.error_place(name): x for name, x in self.standard_errors.items()},
            **{self.place(name): x for name, x in self.statistics.items()},
        }

    def is_least_p(self, place: Place) -> bool:
        """Whether it is a p-value of 2.2e-16, which stands for any smaller one."""
        typed = self.statistics.get("p", "") if place == self.place("p") else ""
        return "e" in typed.lower() and matches(typed.lstrip("<"), Value(_LEAST_P_OF_R))

    @property
    def printed(self) -> dict[Place, str]:
        """What the numbers mean."""
        least = f"<{_LEAST_P_OF_R}"
        return {place: least if self.is_least_p(place) else x for place, x in self.as_typed.items()}


@dataclass(frozen=True)
class TableOfFits:
    """`summary` holds the paper's own description of its data, such as their mean."""

    path: Path
    data: Data
    rows: list[PrintedRow]
    winner: str
    summary: dict[str, str]
    citation: str

    @cached_property
    def printed(self) -> dict[Place, str]:
        return {place: digits for row in self.rows for place, digits in row.printed.items()}
