"""The paper's figures, and the profile likelihood that we add."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.summaries import load_draws
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.intervals.profile import profile_curve
from bathtub.papers.chen_weibull.classical import preferring, spacings_fits
from bathtub.papers.chen_weibull.inputs import DATASETS, FAMILIES, ROWS, TIME_LABELS, bayes_row
from bathtub.reporting import plots
from bathtub.reporting.style import BLUE, RED, legend_below, log_scale, panels


def ttt(context: Context, data: str) -> Figure:
    figure, axes = panels(height=3.8)
    plots.ttt_panel(axes, Sample.of(context.times(data)))
    legend_below(figure)
    return figure


def _overlay(context: Context, data: str, ties: str) -> tuple[Sample, plots.Curves, str]:
    sample = Sample.of(context.times(data))
    chains = {bayes_row(f): load_draws(context, f"{data}_{f}", "0") for f in FAMILIES}
    estimates = {name: draws.flat.mean(1) for name, draws in chains.items()}
    spacings = spacings_fits(sample)
    rule = next(rule for rule in preferring(ties) if spacings[rule].has_local_maximum)
    estimates[f"MPS, ties: {rule}"] = spacings[rule].local_maximum
    mle = fit(chen_weibull, sample)
    if mle.has_local_maximum:
        estimates["MLE (local maximum)"] = mle.local_maximum
    warning = max(draws.warning for draws in chains.values())
    return sample, {name: (chen_weibull, theta) for name, theta in estimates.items()}, warning


def reliability(context: Context, data: str, ties: str) -> Figure:
    sample, curves, warning = _overlay(context, data, ties)
    figure, (left, right) = panels(1, 2, height=4.3)
    plots.survival_panel(left, sample, curves, TIME_LABELS[data])
    plots.hazard_panel(right, sample, curves, TIME_LABELS[data])
    left.set_title("(A) Reliability")
    right.set_title("(B) Failure rate")
    legend_below(figure, 3)
    plots.flag(left, warning)
    return figure


def distribution(context: Context, data: str, ties: str) -> Figure:
    sample, curves, warning = _overlay(context, data, ties)
    figure, pair = panels(1, 2, height=4.3)
    # The paper puts the CDF first for one data set and the density first for the other.
    density, cdf = pair if data == "aarset" else pair[::-1]
    plots.survival_panel(cdf, sample, curves, TIME_LABELS[data], cdf=True)
    plots.density_panel(density, sample, curves, TIME_LABELS[data])
    for letter, axes in zip("AB", pair, strict=True):
        axes.set_title(f"({letter}) {'CDF' if axes is cdf else 'Density'}")
    legend_below(figure, 3)
    plots.flag(cdf, warning)
    return figure


def figure2(context: Context) -> Figure:
    reference = load_draws(context, "meeker_escobar_exponential", "0")
    own = load_draws(context, "meeker_escobar_methods", "independence")
    figure, grid = panels(4, 2, height=8.0)
    for (symbol, i), (trace, density) in zip(ROWS.items(), grid, strict=True):
        plots.trace_panel(trace, own.values[i, :, :, 0])
        trace.set(ylabel=symbol)
        plots.draws_density(density, reference.values[i], color=BLUE, label="emcee")
        plots.draws_density(
            density, own.values[i], color=RED, linestyle="--", label="Independence M-H"
        )
        density.set(xlabel=symbol, ylabel="Density")
    grid[0, 0].set_title("(A) Traces of the independence sampler")
    grid[0, 1].set_title("(B) Marginal posteriors")
    legend_below(figure)
    plots.flag(grid[0, 0], own.warning or reference.warning)
    return figure


def profile(context: Context) -> Figure:
    figure, pair = panels(1, 2, height=3.7)
    betas = np.geomspace(3, 1e8, 70)
    for (data, name), axes in zip(DATASETS.items(), pair, strict=True):
        sample = Sample.of(context.times(data))
        logliks, _ = profile_curve(chen_weibull, sample, "beta", betas)
        axes.plot(betas, logliks, color=BLUE, label="Profile log-likelihood")
        best = fit(chen_weibull, sample)
        if best.has_local_maximum:
            axes.plot(
                best.local_maximum[1],
                best.local_loglik,
                "o",
                color=RED,
                markersize=7,
                label="Local maximum",
            )
        axes.set(title=name, xlabel="β", ylabel="Log-likelihood")
        log_scale(axes.xaxis)
    legend_below(figure)
    return figure
