"""Kolmogorov-Smirnov tests (Tables 4 and 8), and how much the omitted hyperparameters matter."""

from dataclasses import replace
from functools import partial

from bathtub.comparison.fits import caveat
from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import HalfCauchy
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.chen_weibull.classical import among_tie_rules, spacings_fits
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    DECIMALS,
    FAMILIES,
    MLE_VALUES,
    ROWS,
    bayes_row,
)
from bathtub.papers.chen_weibull.posteriors import among_priors, posteriors
from bathtub.papers.chen_weibull.priors import Setting, prior_label

COLUMNS = ("K-S", "p-value")


def ks_test(sample: Sample, column: str, theta: Array | list[float]) -> float:
    """The p-value is asymptotic, as R gives it for data with ties."""
    distance = float(ks_distance(chen_weibull, sample, list(theta))[0])
    return distance if column == "K-S" else ks_p_value(distance, sample.width, exact=False)


def at_mean(draws: Draws, sample: Sample, column: str, paper_draws: int = 0) -> Value:
    statistic = draws.at_mean(partial(ks_test, sample, column))
    return Value.sampled(statistic, paper_draws).warned(draws.warning)


def _untruncated_is_proper(sample: Sample, scale: float) -> bool:
    return Posterior(chen_weibull, sample, [HalfCauchy(scale)] * 4).is_proper()


def _or_rounded(value: Value, sample: Sample, column: str, theta: Array, decimals: int) -> Value:
    """The rounding of α can move the distance more than the method does."""
    rounded = replace(value, value=ks_test(sample, column, theta.round(decimals)))
    return value.or_read_as("the estimates rounded as the paper prints them", rounded)


def ks_table(context: Context, data: str, ties: str, paper_draws: int) -> Table:
    sample = Sample.of(context.times(data))
    table = Table("Method")
    for family in FAMILIES:
        chains = posteriors(context, data, family)
        for column in COLUMNS:
            main, *others = (at_mean(draws, sample, column, paper_draws) for draws in chains)
            main = _or_rounded(main, sample, column, chains[0].flat.mean(1), DECIMALS[data])
            # Whether it is proper does not depend on the scale.
            if family == "half_cauchy" and not _untruncated_is_proper(sample, 1.0):
                main = main.noting(
                    "This posterior is improper; the value is for a truncated prior."
                )
            table.add(bayes_row(family), {column: among_priors(main, others, family)})

    def at_maximum(result: Fit, column: str) -> Value:
        value = Value(ks_test(sample, column, result.local_maximum), note=caveat(result))
        if not result.has_local_maximum:
            return value
        return _or_rounded(value, sample, column, result.local_maximum, DECIMALS[data])

    spacings = spacings_fits(sample)
    mle = fit(chen_weibull, sample)
    for column in COLUMNS:
        by_rule = {rule: at_maximum(result, column) for rule, result in spacings.items()}
        table.add("MPS", {column: among_tie_rules(by_rule, ties)})
    for column in COLUMNS:
        # With no maximum at all, there is no estimate that the paper could have left unprinted.
        value = at_maximum(mle, column)
        table.add("MLE", {column: value.assuming(MLE_VALUES) if mle.has_local_maximum else value})
    return table


def sensitivity(context: Context, priors: dict[str, list[Setting]]) -> Table:
    table = Table("Data, prior on all four")
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        for family, settings in priors.items():
            for prior, draws in zip(settings, posteriors(context, data, family), strict=True):
                row = f"{name} / {prior_label(prior)}"
                for symbol, i in ROWS.items():
                    mean = Value.sampled(draws.mean(i)).warned(draws.warning)
                    table.add(row, {f"Mean / {symbol}": mean})
                sd = Value.sampled(draws.sd(ROWS["β"])).warned(draws.warning)
                table.add(row, {"SD of β": sd})
                table.add(row, {"K-S": at_mean(draws, sample, "K-S")})
        if not _untruncated_is_proper(sample, 1.0):
            table.add(f"{name} / Half-Cauchy, not truncated", {"Mean / γ": "improper"})
    return table
