"""Tables 3 and 4: estimates and intervals for the Kevlar data."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from bathtub.comparison.fits import estimate_cells
from bathtub.comparison.summaries import add_methods, diagnostics_table, load_chains
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import Status, fit
from bathtub.inference.intervals.bootstrap import bootstrap_estimates
from bathtub.inference.intervals.wald import wald
from bathtub.inference.summaries.draws import Draws, Statistic
from bathtub.inference.summaries.losses import general_entropy, linex
from bathtub.papers.weibull_claim.inputs import (
    DATA,
    EPSILON,
    HPD_COLUMNS,
    LINEX,
    PRIORS,
    REAL_DATA_BIAS,
    RUN_LENGTHS,
    SYMBOLS,
    UNROUNDED_MLE,
)
from bathtub.papers.weibull_claim.study_tables import among_priors, marked, point_rows, priors_label
from bathtub.simulation import measures
from bathtub.simulation.shards import gather

_SAMPLERS = {"emcee": "emcee", "tuned": "M-H, tuned steps", "as_written": "M-H as written"}


def _chains(context: Context, sampler: str = "emcee") -> list[Draws]:
    return list(load_chains(context, "posteriors", sampler).values())


def _over_priors(
    i: int, statistics: Iterable[tuple[Draws, Statistic]], paper_draws: int, epsilons: int = 1
) -> Value:
    """Summaries of parameter i, each with the draws that it is from."""
    values = (
        Value.sampled(statistic, paper_draws, sd=draws.sd(i).value).warned(draws.warning)
        for draws, statistic in statistics
    )
    return among_priors(values, epsilons).assuming(PRIORS, RUN_LENGTHS)


def _linex(draws: Draws, i: int, rho: float) -> Statistic:
    estimate = float(linex(draws.flat[i], rho))
    return draws.statistic(estimate, np.exp(-rho * (draws.values[i] - estimate)) / rho)


def _entropy(draws: Draws, i: int, epsilon: float) -> Statistic:
    estimate = float(general_entropy(draws.flat[i], epsilon))
    return draws.statistic(estimate, (draws.values[i] / estimate) ** -epsilon * estimate / epsilon)


def table3(
    context: Context, epsilon: list[float], linex_constants: list[float], paper_replicates: int
) -> Table:
    over_priors = partial(_over_priors, paper_draws=paper_replicates)
    sample = Sample.of(context.times(DATA))
    chains = _chains(context)
    mle = fit(weibull_claim, sample)
    cell = gather(context, "at_fit", DATA)
    table = Table("Sample size")
    for i, symbol in enumerate(SYMBOLS):
        rows = {
            row: {method: value.assuming(REAL_DATA_BIAS) for method, value in entries.items()}
            for row, entries in point_rows(cell, i, mle.estimate[i], paper_replicates).items()
        }
        entropies = [(d, _entropy(d, i, e)) for d in chains for e in epsilon]
        rows["Estimate"] = {
            "ML": estimate_cells(mle)[i],
            "SE": over_priors(i, ((d, d.mean(i)) for d in chains)),
            **{
                name: over_priors(i, ((d, _linex(d, i, rho)) for d in chains))
                for name, rho in zip(LINEX, linex_constants, strict=True)
            },
            "GE": over_priors(i, entropies, epsilons=len(epsilon)).assuming(EPSILON),
        }
        for row, entries in rows.items():
            table.add(f"n = {sample.width} / {symbol} / {row}", entries)
    return table


def table4(context: Context, levels: list[float], resamples: int, paper_replicates: int) -> Table:
    over_priors = partial(_over_priors, paper_draws=paper_replicates)
    sample = Sample.of(context.times(DATA))
    chains = _chains(context)
    mle = fit(weibull_claim, sample)
    refits, status = bootstrap_estimates(
        weibull_claim, mle.estimate[:, None], n=sample.width, resamples=resamples, rng=context.rng()
    )
    at_edge = (
        f"{(status != Status.OK).sum()} of {resamples} refits run to an edge, and count as extreme."
    )
    table = Table("Sample size")
    for i, symbol in enumerate(SYMBOLS):
        # On so flat a ridge, the curvature turns on digits of the MLE that no table prints.
        asymptotic = partial(Value, scale=float(mle.standard_error[i]), assumes=(UNROUNDED_MLE,))
        for level in levels:
            row = f"n = {sample.width} / {symbol} / {percent(level)}"
            tails = ((1 - level) / 2, (1 + level) / 2)
            low, high = wald(mle, level)[:, i]
            boot = [
                *(measures.quantile(refits[i, 0], p) for p in tails),
                measures.spread(refits[i, 0], level),
            ]
            credible = [over_priors(i, ((d, d.quantile(i, p)) for d in chains)) for p in tails]
            credible.append(over_priors(i, ((d, d.width(i, level)) for d in chains)))
            columns = {
                "ML": [asymptotic(float(v)) for v in (low, high, high - low)],
                "Boot": [
                    marked(Value.simulated(m, paper_replicates).noting(at_edge), "Boot")
                    for m in boot
                ],
            } | dict.fromkeys(HPD_COLUMNS, credible)
            for name, (lower, upper, width) in columns.items():
                table.add(
                    row,
                    {f"{name} / lower": lower, f"{name} / upper": upper, f"{name} / width": width},
                )
    return table


def samplers(context: Context, priors: list[list[list[Any]]]) -> Table:
    table = Table("Priors, parameter, sampler")
    chains = {title: _chains(context, sampler) for sampler, title in _SAMPLERS.items()}
    for k, prior in enumerate(priors):
        add_methods(table, priors_label(prior), SYMBOLS, {t: runs[k] for t, runs in chains.items()})
    return table


def diagnostics(context: Context, priors: list[list[list[Any]]]) -> Table:
    return diagnostics_table(
        {
            f"{title} / {priors_label(prior)}": draws
            for sampler, title in _SAMPLERS.items()
            for prior, draws in zip(priors, _chains(context, sampler), strict=True)
        }
    )
