"""Figures 6 to 8: the posterior behind the predictions, with its priors for contrast."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.summaries import load_draws
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.q_weibull.inputs import Priors
from bathtub.reporting.plots import draws_density, flag, trace_panel, zero_line
from bathtub.reporting.style import BLUE, GREY, legend_below, panels

_LABELS = ("q", "β", "η (thousands of hours)")
_LEVELS = np.array([0.025, 0.5, 0.975])


def _prior_band(axes: Any, prior: Any) -> None:
    low, _, high = prior.ppf(_LEVELS)
    axes.axhspan(low, high, color=GREY, alpha=0.18, linewidth=0, label="Prior, central 95%")


def figure6(context: Context, priors: Priors) -> Figure:
    draws = load_draws(context, "appendix")
    figure, column = panels(3, 1, height=6.0)
    for i, axes in enumerate(column):
        _prior_band(axes, parse_priors(priors)[i])
        trace_panel(axes, draws.values[i, :, :, 0], draws.thin)
        axes.set(ylabel=_LABELS[i])
    legend_below(figure)
    flag(column[0], draws.warning)
    return figure


def _autocorrelation(x: Array, lags: int) -> list[float]:
    centred = x - x.mean()
    steps = x.shape[1]
    return [(centred[:, k:] * centred[:, : steps - k]).mean() / centred.var() for k in range(lags)]


def figure7(context: Context, priors: Priors) -> Figure:
    draws = load_draws(context, "appendix")
    figure, grid = panels(2, 3, height=5.4)
    lags = min(20, draws.values.shape[2] // 2)
    for i, (trace, correlation) in enumerate(grid.T):
        _prior_band(trace, parse_priors(priors)[i])
        trace_panel(trace, draws.values[i, :, -50:, 0], draws.thin)
        trace.set(ylabel=_LABELS[i], xlabel="Step, at the end of the run")
        values = _autocorrelation(draws.values[i], lags)
        correlation.bar(draws.thin * np.arange(lags), values, 0.7 * draws.thin, color=BLUE)
        zero_line(correlation)
        correlation.set(xlabel="Lag, in steps", ylabel=f"Autocorrelation of {_LABELS[i][0]}")
    legend_below(figure)
    flag(grid[0, 0], draws.warning)
    return figure


def figure8(context: Context, priors: Priors) -> Figure:
    draws = load_draws(context, "appendix")
    figure, grid = panels(3, 3, height=7.2, height_ratios=(3, 3, 1.7))
    stops = np.unique(np.geomspace(1, draws.values.shape[2], 30).astype(int))
    for i, (density, running, box) in enumerate(grid.T):
        values = draws.values[i]
        prior = parse_priors(priors)[i]
        x = np.linspace(prior.ppf(0.001), prior.ppf(0.99), 300)
        density.fill_between(x, prior.pdf(x), color=GREY, alpha=0.3, linewidth=0, label="Prior")
        draws_density(density, values, color=BLUE, label="Posterior")
        density.set(xlabel=_LABELS[i], ylabel="Density", ylim=(0, None))

        _prior_band(running, prior)
        quantiles = [np.quantile(values[:, :stop], _LEVELS) for stop in stops]
        running.plot(stops * draws.thin, quantiles, color=BLUE, linestyle="-")
        running.set(xlabel="Step after burn-in", ylabel=f"2.5, 50, 97.5% of {_LABELS[i][0]}")

        box.boxplot(
            [prior.ppf(np.linspace(0.0005, 0.9995, 1000)), values.ravel()],
            tick_labels=["Prior", "Posterior"],
            orientation="horizontal",
            whis=(2.5, 97.5),
            widths=0.6,
            showfliers=False,
            medianprops={"color": BLUE, "linewidth": 2},
        )
        box.set(xlabel=_LABELS[i])
    legend_below(figure)
    flag(grid[0, 0], draws.warning)
    return figure
