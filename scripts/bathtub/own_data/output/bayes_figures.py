"""A Bayesian fit's plots: each prior over its posterior, and the predictive densities."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from bathtub.core.arrays import Array
from bathtub.own_data.analysis.bayes_results import Prediction
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.output.bayes_text import future_failure
from bathtub.own_data.output.figures import time_label
from bathtub.reporting.style import BLUE, RED, log_scale

_BINS = 48
_HALF_STEP = 0.499  # so that neighbouring counts' steps do not overlap
# The window holds this much of the posterior, and reaches towards as much of the prior, but by no
# more than its own width: beside a vague prior, the posterior would be a line.
_CENTRAL = np.array([0.002, 0.998])
_REACH = 1.0
# Parameters, and ages, that span more than these factors go on a log axis.
_WIDE = 10.0
_WIDE_AGES = 30.0
# Matplotlib's ticks overflow on a wider axis.
_DRAWABLE = (1e-60, 1e60)


def _edges(draws: Array, prior_quantiles: Array) -> Array:
    low, high = np.quantile(draws, _CENTRAL)
    reach = _REACH * (high - low) or 1.0  # if all the draws are at one limit
    first, last = np.quantile(prior_quantiles, _CENTRAL, method="nearest")
    return np.linspace(np.clip(first, low - reach, low), np.clip(last, high, high + reach), _BINS)


def prior_and_posterior(axes: Axes, estimate: Estimate, i: int) -> None:
    assert estimate.bayes.draws is not None
    draws = estimate.bayes.draws.flat[i]
    prior = estimate.bayes.marginals[i].prior_quantiles
    low, high = np.quantile(draws, [0.05, 0.95])
    is_wide = estimate.distribution.parameters[i].domain.low == 0 and high > _WIDE * low
    if is_wide:  # the densities are then those of the logarithm
        draws = np.log(np.clip(draws, *_DRAWABLE))
        prior = np.log(np.clip(prior, *_DRAWABLE))
    edges = _edges(draws, prior)
    shown = np.exp(edges) if is_wide else edges
    posterior_shares = np.histogram(draws, edges)[0] / len(draws)
    prior_shares = np.diff(np.interp(edges, prior, np.linspace(0, 1, len(prior))))
    axes.stairs(posterior_shares, shown, fill=True, color=BLUE, alpha=0.45, label="Posterior")
    axes.plot((shown[1:] + shown[:-1]) / 2, prior_shares, "--", color=RED, label="Prior")
    axes.set_xlabel(estimate.distribution.parameters[i].symbol)
    # A prior that is infinite at 0 must not flatten the posterior.
    axes.set_ylim(0, 1.1 * np.clip(prior_shares.max(), *posterior_shares.max() * np.array([1, 2])))
    if is_wide:
        log_scale(axes.xaxis, (shown[0], shown[-1]), most_ticks=4)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(3))


def _curve(prediction: Prediction, is_discrete: bool) -> tuple[Array, Array]:
    """Ages and heights, with a point on each side of the region's ends. Counts are steps."""
    ages, density = prediction.curve
    if is_discrete:
        return (ages[:, None] + [-_HALF_STEP, _HALF_STEP]).ravel(), density.repeat(2)
    ends = np.outer(prediction.region, [1 - 1e-9, 1 + 1e-9]).clip(ages[0], ages[-1])
    at = np.union1d(ages, ends)
    return at, np.interp(at, ages, density)


def predictive(axes: Axes, prediction: Prediction, is_discrete: bool, request: Request) -> None:
    """One future failure's density, with its HPD region shaded."""
    first, last = prediction.hpd
    is_wide = last > _WIDE_AGES * prediction.median and not is_discrete
    ages, height = _curve(prediction, is_discrete)
    if is_wide:  # the density of the log age keeps areas true to probabilities
        height = height * ages
    lower, upper = (prediction.region + is_discrete * np.array([-0.5, 0.5])).T[..., None]
    inside = height * ((lower <= ages) & (ages <= upper)).any(0)
    axes.plot(ages, height, color=BLUE, label="Predictive density")
    label = f"{request.confidence} HPD interval"
    axes.fill_between(ages, inside, color=BLUE, alpha=0.25, linewidth=0, label=label)
    # A density that is infinite at 0 must not flatten the rest.
    top = height[is_wide | is_discrete | (ages >= prediction.median / 10)].max()
    axes.set(xlabel=time_label(request.unit), ylim=(0, 1.1 * top))
    # With a height of its own, matplotlib need not search for a free place.
    axes.set_title(future_failure(prediction), fontsize=10, y=1)
    if is_wide:
        limits = np.clip([prediction.median / 100, 5 * last], *_DRAWABLE)
        log_scale(axes.xaxis, tuple(limits), most_ticks=4)
    else:
        margin = max((last - first) / 3, is_discrete)
        axes.set_xlim(max(first - margin, -0.5 * is_discrete), last + margin)
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=is_discrete))
