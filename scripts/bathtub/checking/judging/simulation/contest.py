"""Which method has the least mean squared error, and is it the paper's choice?

Two methods are compared by the geometric mean of the ratios of their MSEs, over every truth, sample
size and parameter for which ours could refute a printed number.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import exp, log, sqrt
from statistics import fmean

import numpy as np

from bathtub.checking.reading.simulation import SimulatedRow, SimulationTable, StatisticColumn
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.values import SHARE_OF_VALUE, STANDARD_ERRORS
from bathtub.core.arrays import Array
from bathtub.core.formatting import listed, percent
from bathtub.core.printed import half_unit, printed_value

# One truth and sample size: its row under each method.
Heat = dict[str, SimulatedRow]
Entry = tuple[Heat, str]  # with a parameter


@dataclass(frozen=True)
class Contest:
    """`ours` and `printed` hold each method's MSE as a multiple of the least. Either may be empty.

    `leaders` are our best method, and those that we cannot tell from it. Of `entries`, only
    `firm_entries` count in ours. `is_fair` says that the paper prefers its choice on those too.
    """

    title: str
    ours: dict[str, float]
    printed: dict[str, float]
    leaders: list[str]
    papers_choice: str
    entries: int
    firm_entries: int
    is_fair: bool

    @property
    def holds(self) -> bool | None:
        """Whether the paper's best method is the best. None if we cannot tell."""
        if self.leaders == [self.papers_choice]:
            return True
        is_beaten = self.leaders and self.papers_choice not in ("", *self.leaders)
        return False if is_beaten and self.is_fair else None

    @property
    def sentence(self) -> str:
        if not self.leaders:
            return (
                "We cannot tell which method is best, since we can rely on too few of their MSEs."
            )
        best = self.leaders[0].upper()
        choice = self.papers_choice.upper()
        if self.holds is False:
            excess = percent(self.ours[self.papers_choice] - 1)
            found = (
                f"The paper's best method, {choice}, is not the best: its MSE is {excess} above "
                f"{best}'s"
            )
        elif len(self.leaders) > 1:
            found = f"{listed(method.upper() for method in self.leaders)} are too close to call"
        else:
            second = sorted(self.ours, key=self.ours.__getitem__)[1]
            who = (
                f"The paper's best method, {best}, is the best" if self.holds else f"{best} is best"
            )
            found = f"{who}: {second.upper()}'s MSE is {percent(self.ours[second] - 1)} higher"
        if self.firm_entries < self.entries:
            found += (
                f", in the {self.firm_entries} of {self.entries} comparisons that we can rely on"
            )
        if self.holds is not None or not choice:
            return f"{found}."
        if self.papers_choice in self.leaders:
            return f"{found}. The paper's best is {choice}."
        return f"{found}. The paper prefers {choice}, which may be right in the other comparisons."


def contests(table: SimulationTable, found: Mapping[SimulatedRow, RowSummary]) -> list[Contest]:
    """The first is for the whole table, and any others for each truth.

    Only the truths and sample sizes that have every method count.
    """
    by_setting: dict[tuple[str, int], Heat] = {}
    for row in table.rows:
        by_setting.setdefault((row.truth, row.n), {})[row.method] = row
    heats = {key: heat for key, heat in by_setting.items() if len(heat) == len(table.methods) > 1}
    if not heats:
        return []
    whole = _contest("The whole table", list(heats.values()), table, found, table.winner)
    by_truth: dict[str, list[Heat]] = {}
    for (truth, _), heat in heats.items():
        by_truth.setdefault(truth, []).append(heat)
    if len(by_truth) == 1:
        return [whole]
    return [whole, *(_contest(truth, own, table, found) for truth, own in by_truth.items())]


def _contest(
    title: str,
    heats: Sequence[Heat],
    table: SimulationTable,
    found: Mapping[SimulatedRow, RowSummary],
    stated_winner: str = "",
) -> Contest:
    entries = [(heat, parameter) for heat in heats for parameter in table.parameters]
    decisive = [
        (heat, parameter)
        for heat, parameter in entries
        if all(found[row].summaries[parameter]["MSE"].can_refute for row in heat.values())
    ]
    ours = _relative(
        [
            {m: found[row].summaries[p]["MSE"].value for m, row in heat.items()}
            for heat, p in decisive
        ]
    )
    ranked = sorted(ours, key=ours.__getitem__)
    names = table.model.dist.names

    def is_close(method: str) -> bool:
        error = _error_of_log_ratio(decisive, (method, ranked[0]), found, names)
        return log(ours[method]) <= max(STANDARD_ERRORS * error, SHARE_OF_VALUE)

    printed = _printed(entries)
    choice = stated_winner or _first(printed)
    is_fair = len(decisive) == len(entries) or _first(_printed(decisive)) == choice
    leaders = list(filter(is_close, ranked))
    return Contest(title, ours, printed, leaders, choice, len(entries), len(decisive), is_fair)


def _first(ratios: Mapping[str, float]) -> str:
    """Empty in a tie."""
    least = [method for method, ratio in ratios.items() if ratio == 1]
    return least[0] if len(least) == 1 else ""


def _relative(mses: Sequence[Mapping[str, float]]) -> dict[str, float]:
    """Each method's geometric mean, over the least of those."""
    logs = {method: fmean(log(entry[method]) for entry in mses) for method in (mses or [{}])[0]}
    return {method: exp(value - min(logs.values())) for method, value in logs.items()}


def _printed(entries: Sequence[Entry]) -> dict[str, float]:
    mses = ({m: _printed_mse(row, p) for m, row in heat.items()} for heat, p in entries)
    return _relative([entry for entry in mses if all(mse > 0 for mse in entry.values())])


def _printed_mse(row: SimulatedRow, parameter: str) -> float:
    """0 if it prints none. A printed 0 is taken at the top of its rounding."""
    for statistic, power in (("MSE", 1), ("RMSE", 2)):
        digits = row.digits.get(StatisticColumn(parameter, statistic))
        if digits:
            return max(printed_value(digits), half_unit(digits)) ** power
    return 0.0


def _error_of_log_ratio(
    entries: Sequence[Entry],
    methods: tuple[str, str],
    found: Mapping[SimulatedRow, RowSummary],
    names: Sequence[str],
) -> float:
    """By the delta method. Within a heat the methods share their samples, and heats share none."""
    by_heat: dict[int, Array] = {}
    for heat, parameter in entries:
        a, b = (found[heat[method]].grouped_mse[names.index(parameter)] for method in methods)
        groups = min(len(a), len(b))
        difference = a[:groups] / a.mean() - b[:groups] / b.mean()
        by_heat[id(heat)] = by_heat.get(id(heat), 0) + difference
    return sqrt(sum(np.var(total, ddof=1) / len(total) for total in by_heat.values())) / len(
        entries
    )
