"""Table rows that every paper's posteriors share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import sqrt
from typing import Protocol

from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.inference.summaries.draws import Draws, Statistic

SUMMARY = ("Mean", "SD", "Median", "95% interval / lower", "95% interval / upper")
LOWER, UPPER = SUMMARY[3:]


class Summarisable(Protocol):
    def mean(self, i: int) -> Statistic: ...
    def sd(self, i: int) -> Statistic: ...
    def quantile(self, i: int, p: float) -> Statistic: ...


def load_draws(context: Context, job: str, part: str = "") -> Draws:
    return Draws.from_stored(context.load(job, part))


def load_chains(context: Context, job: str, part: str = "") -> dict[str, Draws]:
    """Of a job that stores several, in the order that it made them."""
    return {name: Draws.from_stored(stored) for name, stored in context.load(job, part).items()}


def summary(posterior: Summarisable, i: int, paper_draws: float = 0) -> dict[str, Value]:
    """Mean, SD, median and the equal-tailed 95% interval of parameter i."""
    quantiles = [posterior.quantile(i, p) for p in (0.5, 0.025, 0.975)]
    warning = posterior.warning if isinstance(posterior, Draws) else ""
    statistics = zip(SUMMARY, [posterior.mean(i), posterior.sd(i), *quantiles], strict=True)
    return {column: Value.sampled(s, paper_draws, warning) for column, s in statistics}


def winbugs_error(sd: float, worth: float) -> Value:
    """The MC error of a mean over `worth` independent draws.

    WinBUGS takes it from batch means, so it is itself uncertain; we allow for 50 batches.
    """
    error = sd / sqrt(worth)
    return Value(error, paper_error=error / sqrt(2 * 49))


def winbugs_summary(posterior: Summarisable, i: int, own: Draws, draws: int) -> dict[str, Value]:
    """WinBUGS's columns for a run of `draws`. `own` shows how well the paper's sampler mixes."""
    worth = own.ess[i] * draws / (own.values[i].size * own.thin)
    columns = list(summary(posterior, i, worth).items())
    error = winbugs_error(posterior.sd(i).value, worth)
    # An ESS of N is uncertain by a few parts in sqrt(N).
    error = replace(error, mcse=2 * error.value / sqrt(own.ess[i]), note=own.warning)
    return dict([*columns[:2], ("MC error", error), *columns[2:]])


def add_methods(
    table: Table, label: str, symbols: Sequence[str], methods: Mapping[str, Summarisable]
) -> None:
    """Rows that set several ways of computing one posterior side by side."""
    for i, symbol in enumerate(symbols):
        for method, posterior in methods.items():
            table.add(f"{label} / {symbol} / {method}", summary(posterior, i))


def diagnostics_table(chains: Mapping[str, Draws]) -> Table:
    table = Table("Chain")
    for name, draws in chains.items():
        runs, steps, walkers = draws.values.shape[1:]
        table.add(
            name,
            {
                "Independent runs": runs,
                "Walkers": walkers,
                "Steps kept": steps * draws.thin,
                "Largest R-hat": draws.rhat.max(),
                "Smallest bulk ESS": round(draws.ess.min()),
                "Converged": "yes" if draws.converged else "NO",
            },
        )
    return table
