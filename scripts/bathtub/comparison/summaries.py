"""Table rows that every paper's posteriors share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import ceil, sqrt
from typing import Protocol

import numpy as np

from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.inference.summaries.arviz import array_stats
from bathtub.inference.summaries.draws import Draws, Statistic

SUMMARY = ("Mean", "SD", "Median", "95% interval / lower", "95% interval / upper")
LOWER, UPPER = SUMMARY[3:]
_HPD_RUNS = 100  # enough to know an error to within a tenth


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
    sd = posterior.sd(i)
    statistics = zip(SUMMARY, [posterior.mean(i), sd, *quantiles], strict=True)
    return {
        column: Value.sampled(s, paper_draws, sd=sd.value).warned(warning)
        for column, s in statistics
    }


def effective_draws(chains: Draws, i: int, draws: int) -> float:
    """How many independent draws a run of `draws` is worth, if it mixes like these `chains`."""
    return float(chains.ess[i] * draws / (chains.values[i].size * chains.thin))


def hpd_limits(draws: Draws, i: int, paper_draws: float, rng: np.random.Generator) -> list[Value]:
    """The shortest 95% interval, for a paper whose run is worth `paper_draws` independent draws.

    Its limits have no simple standard error, so we draw runs of that length and see them vary.
    """
    x = draws.flat[i]
    limits = array_stats().hdi(x, 0.95)

    def error(length: float) -> Array:
        runs = np.array([rng.choice(x, ceil(length) + 1) for _ in range(_HPD_RUNS)])
        return np.sqrt(((array_stats().hdi(runs, 0.95) - limits) ** 2).mean(0))

    errors = zip(limits, error(draws.ess[i]), error(paper_draws), strict=True)
    return [Value(limit, ours, theirs, scale=float(x.std())) for limit, ours, theirs in errors]


def winbugs_error(sd: float, effective_size: float, draws: int) -> Value:
    """The MC error of a mean over `draws`, which are worth `effective_size` independent ones.

    WinBUGS takes it from the means of about sqrt(draws) batches, so it is itself uncertain.
    """
    error = sd / sqrt(effective_size)
    return Value(error, paper_error=error / sqrt(2 * (sqrt(draws) - 1)), diagnostic=True)


def winbugs_summary(posterior: Summarisable, i: int, chains: Draws, draws: int) -> dict[str, Value]:
    """WinBUGS's columns for a run of `draws`. `chains` shows how well the paper's sampler mixes."""
    effective_size = effective_draws(chains, i, draws)
    columns = list(summary(posterior, i, effective_size).items())
    error = winbugs_error(posterior.sd(i).value, effective_size, draws)
    # An ESS of N is uncertain by a few parts in sqrt(N).
    error = replace(error, mcse=2 * error.value / sqrt(chains.ess[i])).warned(chains.warning)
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
