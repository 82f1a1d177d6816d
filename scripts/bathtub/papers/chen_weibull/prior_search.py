"""Searches the hyperparameters for a witness to the posterior summaries and the Bayes K-S rows."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from bathtub.comparison.candidates import Candidates
from bathtub.comparison.causes import Digits, Place, printed_digits
from bathtub.comparison.ranges import OneOf
from bathtub.comparison.search import Choice, ContinuousRange, Run, search_range
from bathtub.comparison.summaries import SUMMARY
from bathtub.comparison.witnesses import Search
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.printed import printed_value
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.likelihood import loglik
from bathtub.inference.summaries.reweighting import Reweighted
from bathtub.papers.chen_weibull.goodness import COLUMNS
from bathtub.papers.chen_weibull.inputs import (
    AT_ROUNDED,
    DATASETS,
    DECIMALS,
    DISTANCE,
    FAMILIES,
    IN_MODEL_ORDER,
    KS_TABLES,
    POSTERIOR_TABLES,
    RISE,
    ROWS,
    SKEWNESS,
    bayes_row,
)
from bathtub.papers.chen_weibull.posteriors import posteriors
from bathtub.papers.chen_weibull.prior_range import (
    Chain,
    Summarise,
    describe,
    hyperparameter_ranges,
    our_chains,
    sample_at,
)
from bathtub.papers.chen_weibull.priors import Setting

_LEVELS = np.array([0.5, 0.025, 0.975])  # of the last three columns of SUMMARY
_ROUNDED = "rounded"
_AGES = 450  # at which the failure rate is taken
_STEP = 1e-6  # of a central difference, as a share of the parameter


def _distances(sample: Sample, theta: Array) -> Array:
    return ks_distance(chen_weibull, sample, list(theta))


def _rise(sample: Sample, theta: Array) -> Array:
    """The last time at which the failure rate is under twice its lowest."""
    first, last = np.exp(sample.log_time[0, [0, -1]])
    log_x = np.log(np.linspace(first, 1.5 * last, _AGES))
    log_hazard = chen_weibull.log_terms(log_x, list(theta[:, :, None]))[0]
    is_low = log_hazard < np.log(2) + np.fmin.reduce(log_hazard, axis=1, keepdims=True)
    return np.where(is_low, np.exp(log_x), 0).max(1)


def _summaries(
    places: Sequence[Place], sample: Sample, draws: Reweighted, choices: Choice, tolerance: float
) -> Candidates:
    """`places` has each column of SUMMARY for each parameter, then what the claims need."""
    values = []
    errors = []
    scales = []
    for i in ROWS.values():
        moments = draws.moments(i)
        quantiles = draws.quantiles(i, _LEVELS)
        values += [*moments[0], *quantiles[0]]
        errors += [*moments[1], *quantiles[1]]
        scales += [moments[0][1]] * len(SUMMARY)
    if SKEWNESS in places:
        largest = np.abs([draws.skewness(i) for i in ROWS.values()]).max(0)
        values += [largest, _rise(sample, draws.means), _distances(sample, draws.means)]
        errors += [0 * largest] * 3
        scales += [0 * largest] * 3
    is_sd = np.array([column == "SD" for _, _, column in places])
    reach = tolerance * np.array([errors, errors]).mT
    return Candidates.around(places, np.transpose(values), reach, np.transpose(scales), is_sd)


def _rates_for(sample: Sample, means: Array, ours: Choice) -> Choice | None:
    """The rates that put the posterior's mode, on the log scale, at these means: a first guess."""
    if not (means > 0).all():
        return None
    rates = dict(ours)
    for symbol in "γλβ":  # the slope in α turns on digits that are not printed
        i = ROWS[symbol]
        step = _STEP * means * (np.arange(len(means)) == i)
        up, down = (loglik(chen_weibull, sample, list(means + s)) for s in (step, -step))
        rates[f"rate {symbol}"] = float((up - down) / (2 * step[i]) + 1 / means[i])
    return rates if np.isfinite(list(rates.values())).all() else None


def _search_summaries(
    context: Context,
    data: str,
    rows: dict[str, tuple[str, str]],
    chains: list[Chain],
    sampler: dict[str, int],
    for_claims: Sequence[Place],
) -> Search:
    """`rows` has each parameter's table and row. New chains join `chains`, for the next search."""
    sample = Sample.of(context.times(data))
    printed = printed_digits(context)
    rng = context.rng(*rows["γ"])
    places = [(*rows[symbol], column) for symbol in ROWS for column in SUMMARY]
    summarise = partial(_summaries, [*places, *for_claims], sample)

    def method(choice: Choice) -> Run | None:
        chain = sample_at(sample, "exponential", choice, sampler, rng)
        if chain:
            chains.append(chain)
        return chain.as_run(summarise) if chain else None

    space = ContinuousRange(
        searched=f"For the {DATASETS[data]} data, we searched each exponential prior's own rate.",
        inputs=hyperparameter_ranges("exponential"),
        method=method,
        describe=partial(describe, "exponential"),
        # The rates are the natural parameters of an exponential family, whose sufficient
        # statistics are γ, α, λ and β. So no two sets of rates give the same posterior means.
        estimates=[place for place in places if place[2] in ("Mean", "Median")],
    )
    means = [printed_value(printed.get((*rows[s], "Mean"), "")) for s in IN_MODEL_ORDER]
    start = _rates_for(sample, np.array(means), chains[0].choice)
    # The claims of symmetry, and of a better fit than the half-Cauchy's, are about these data.
    extremes = [(SKEWNESS, -1), (DISTANCE, 1)] if for_claims and data == "meeker_escobar" else []
    ours = [chain.as_run(summarise) for chain in chains]
    return search_range(space, printed, ours, rng, start, extremes)


@np.errstate(all="ignore")
def summaries(
    context: Context, data: str, priors: list[Setting], sampler: dict[str, int]
) -> dict[str, Search]:
    """Table 2 or 5, and the Laplace numbers for the same data."""
    chains = our_chains(priors, posteriors(context, data, "exponential"))
    table = {symbol: (POSTERIOR_TABLES[data], symbol) for symbol in ROWS}
    prose = {symbol: ("laplace", f"{DATASETS[data]} / {symbol}") for symbol in ROWS}
    for_claims = (SKEWNESS, RISE, DISTANCE)
    return {
        f"{data}_summaries": _search_summaries(context, data, table, chains, sampler, for_claims),
        f"{data}_laplace": _search_summaries(context, data, prose, chains, sampler, ()),
    }


def _tests(
    places: Sequence[Place],
    sample: Sample,
    decimals: int,
    draws: Reweighted,
    choices: Choice,
    tolerance: float,
) -> Candidates:
    """The distance and its p-value; and for the claims, the distance at the unrounded means."""
    from scipy.special import kolmogorov  # slow to import

    unrounded, error = draws.at_mean(partial(_distances, sample))
    rounded = _distances(sample, draws.means.round(decimals))
    distance = np.where(choices[_ROUNDED], rounded, unrounded)
    reach = tolerance * error
    lower, p_value, upper = kolmogorov(
        np.sqrt(sample.width) * (distance + np.outer([1, 0, -1], reach))
    )
    value = np.transpose([distance, p_value, unrounded])
    reaches = np.array([[reach, p_value - lower, reach], [reach, upper - p_value, reach]]).mT
    return Candidates.around(places, value, reaches, 0 * value, np.array(False))


def _search_test(
    context: Context,
    data: str,
    family: str,
    settings: list[Setting],
    sampler: dict[str, int],
    printed: Digits,
) -> Search:
    sample = Sample.of(context.times(data))
    rng = context.rng(family)
    places = [*((KS_TABLES[data], bayes_row(family), column) for column in COLUMNS), DISTANCE]
    summarise: Summarise = partial(_tests, places, sample, DECIMALS[data])

    def method(choice: Choice) -> Run | None:
        chain = sample_at(sample, family, choice, sampler, rng)
        return chain.as_run(summarise) if chain else None

    def in_words(choice: Choice) -> str:
        rounding = AT_ROUNDED if choice[_ROUNDED] else ""
        return describe(family, choice) + rounding

    space = ContinuousRange(
        searched=f"For the {FAMILIES[family]} prior, we searched each parameter's hyperparameters.",
        inputs=hyperparameter_ranges(family) | {_ROUNDED: OneOf((False, True))},
        method=method,
        describe=in_words,
    )
    ours = [
        Chain(family, {**chain.choice, _ROUNDED: is_rounded}, chain.draws).as_run(summarise)
        for chain in our_chains(settings, posteriors(context, data, family))
        for is_rounded in (False, True)
    ]
    # The paper's main claim sets this row against the exponential prior's.
    is_rival = (data, family) == ("meeker_escobar", "half_cauchy")
    extremes = [(DISTANCE, -1), (DISTANCE, 1)] if is_rival else []
    return search_range(space, printed, ours, rng, extremes=extremes)


@np.errstate(all="ignore")
def tests(
    context: Context, data: str, priors: dict[str, list[Setting]], sampler: dict[str, int]
) -> dict[str, Search]:
    """The Bayes rows of Table 4 or 8. One number pins no prior down, so these refute nothing."""
    printed = printed_digits(context)
    return {
        f"{data}_{family}": _search_test(context, data, family, priors[family], sampler, printed)
        for family in FAMILIES
    }
