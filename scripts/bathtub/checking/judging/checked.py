"""A judged file, which holds a table of fits, a simulation, or both."""

from dataclasses import dataclass
from pathlib import Path

from bathtub.checking.judging.result import CheckedTable
from bathtub.checking.judging.simulation.result import CheckedSimulation
from bathtub.comparison.records import Record


@dataclass(frozen=True)
class CheckedFile:
    fits: CheckedTable | None
    simulation: CheckedSimulation | None

    @property
    def parts(self) -> list[CheckedTable | CheckedSimulation]:
        return [part for part in (self.fits, self.simulation) if part]

    @property
    def path(self) -> Path:
        return self.parts[0].table.path

    @property
    def citation(self) -> str:
        return self.parts[0].table.citation

    @property
    def records(self) -> list[Record]:
        return [record for part in self.parts for record in part.records]
