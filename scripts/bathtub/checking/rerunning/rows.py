"""Reruns one row of a simulation table. No printed result decides anything here."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from bathtub.checking import effort
from bathtub.checking.reading.simulation import KINDS, SimulatedRow, SimulationTable
from bathtub.checking.rerunning.fitting import Fitter, Replicates
from bathtub.checking.rerunning.summaries import MEASURE_OF, Precision, RowSummary, summarise
from bathtub.comparison.values import RARE_TAIL
from bathtub.core.errors import BathtubError
from bathtub.core.streams import stream

# The chance that a correct table has any number beyond its limits. An error in a mean or a bias
# is the harder to see, so those get most of it.
_CHANCE_FOR_CENTRES = 0.006
_CHANCE_FOR_THE_REST = 0.002
# 16 MB of lifetimes. A slow sample holds up its batch, so batches are as large as is convenient.
_LIFETIMES_IN_A_BATCH = 2_000_000

Finished = tuple[SimulatedRow, RowSummary]


@dataclass(frozen=True)
class Rerun:
    table: SimulationTable
    seed: int

    @cached_property
    def precision(self) -> Precision:
        """In a table of many numbers, each is allowed a rarer miss (Bonferroni's rule)."""
        kinds = {(column.parameter, KINDS[column.statistic]) for column in self.table.columns}
        tests = Counter(kind == "centre" for _, kind in kinds)

        def tail(is_centre: bool) -> float:
            chance = _CHANCE_FOR_CENTRES if is_centre else _CHANCE_FOR_THE_REST
            return min(RARE_TAIL, chance / (2 * len(self.table.rows) * max(tests[is_centre], 1)))

        papers = self.table.replicates or effort.FEWEST_OF_A_PAPER
        return Precision(papers, {kind: tail(kind == "centre") for kind in KINDS.values()})

    def of_row(self, row: SimulatedRow) -> RowSummary:
        batches = self._batches(row, 0, effort.PILOT)
        pilot = self._summary(row, batches)
        wanted = effort.our_replicates(self.table.replicates)
        if wanted == effort.PILOT or not self._can_be_judged(pilot):
            return pilot
        return self._summary(row, batches + self._batches(row, effort.PILOT, wanted))

    def trial(self, row: SimulatedRow, replicates: int) -> RowSummary:
        """A short run, for another labelling of the table."""
        return self._summary(row, self._batches(row, 0, replicates))

    def _summary(self, row: SimulatedRow, batches: list[Replicates]) -> RowSummary:
        return summarise(row.population, Replicates.joined(batches), self.precision)

    def _batches(self, row: SimulatedRow, first: int, last: int) -> list[Replicates]:
        """Every method gets the same samples, which sharpens their comparison."""
        fitter = Fitter(row.population, row.method)
        fit = fitter.fit if first else fitter.fit_twice  # the pilot looks for other maxima too
        size = _LIFETIMES_IN_A_BATCH // row.n
        batches = []
        for start in range(first, last, size):
            rng = stream(self.seed, "simulation", row.population.theta, row.n, start)
            batches.append(fit(row.population.draw(min(size, last - start), row.n, rng)))
        return batches

    def _can_be_judged(self, pilot: RowSummary) -> bool:
        return any(
            pilot.summaries[parameter][MEASURE_OF[statistic]].can_refute
            for parameter, statistic in self.table.columns
        )


def refuse_too_much(table: SimulationTable, is_sharded: bool) -> None:
    most = effort.MOST_LIFETIMES_IN_SHARDS if is_sharded else effort.MOST_LIFETIMES
    if table.lifetimes > most:
        remedy = "" if is_sharded else ", or list it under `checks` in config.yaml, which shards it"
        raise BathtubError(
            f"{table.path}: {effort.our_replicates(table.replicates):,} replicates of every row "
            f"are {table.lifetimes:,} lifetimes, over the limit of {most:,}. "
            f"Split the table{remedy}."
        )
