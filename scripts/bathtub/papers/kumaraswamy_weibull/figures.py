"""The paper's figures, and the predictive for two future responses."""

import numpy as np
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure

from bathtub.comparison.summaries import load_draws
from bathtub.core.context import Context
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.kumaraswamy_weibull.inputs import (
    DATASETS,
    SYMBOLS,
    TIME_LABELS,
    Box,
    log_ranges,
)
from bathtub.papers.kumaraswamy_weibull.reference import posterior_of, predictive_of
from bathtub.reporting.plots import draws_density, flag
from bathtub.reporting.style import BLUE, INK, RED, legend_below, panels


def posterior_densities(context: Context, data: str, box: Box) -> Figure:
    gibbs = load_draws(context, f"gibbs_{data}")
    posterior = posterior_of(context, data, box)
    figure, grid = panels(2, 2, height=5.2)
    for i, axes in enumerate(grid.flat):
        x = np.linspace(gibbs.values[i].min(), gibbs.values[i].max(), 200)
        draws_density(axes, gibbs.values[i], (x[0], x[-1]), color=BLUE, label="Gibbs sampler")
        if isinstance(posterior, Draws):
            ends = (x[0], x[-1])
            draws_density(axes, posterior.values[i], ends, color=RED, linestyle="--", label="emcee")
        else:
            density = posterior.marginal_density(i)(np.log(x)) / x
            axes.plot(x, density, color=RED, linestyle="--", label="Quadrature")
        for bound in np.exp(log_ranges(box)[i]):
            if abs(bound - x.mean()) < 0.6 * np.ptp(x):
                axes.axvline(
                    bound, color=INK, linestyle=":", linewidth=1.2, label="Bound of the prior"
                )
        axes.set(xlabel=SYMBOLS[i], ylabel="Density", ylim=(0, None))
    legend_below(figure)
    flag(grid[0, 0], gibbs.warning)
    return figure


def predictive_density(context: Context, data: str, box: Box) -> Figure:
    times = context.times(data)
    predictive = predictive_of(context, data, box)
    x = np.exp(predictive.log_quantile(0.997)) * np.linspace(0.005, 1, 400) ** 2
    density = predictive.pdf(x)
    figure, axes = panels(height=3.7)
    axes.plot(x, density, color=BLUE, label="Predictive density")
    inside = np.any([(x >= low) & (x <= high) for low, high in predictive.hpd(0.95)], axis=0)
    axes.fill_between(x, density, where=inside, color=BLUE, alpha=0.15, label="95% HPD interval")
    axes.plot(times, 0 * times, "|", color=INK, markersize=14, clip_on=False, label="Data")
    axes.set(xlabel=TIME_LABELS[data], ylabel="Density", xlim=(0, None), ylim=(0, None))
    legend_below(figure)
    return figure


def bivariate(context: Context, box: Box) -> Figure:
    predictive = predictive_of(context, "voltage", box)
    z = np.linspace(2, np.exp(predictive.log_quantile(0.98)), 70)
    joint = predictive.joint_pdf(np.stack(np.meshgrid(z, z), axis=-1))
    ratio = joint / np.outer(predictive.pdf(z), predictive.pdf(z))
    figure, (left, right) = panels(1, 2, height=3.9)
    figure.colorbar(left.contourf(z, z, 1e5 * joint, 12, cmap="viridis"), label="Density × 100,000")
    levels = [0.7, 0.8, 0.9, 0.95, 0.99, 1.01, 1.05, 1.1, 1.25, 1.5]
    colours = BoundaryNorm(levels, 256, extend="both")
    shades = right.contourf(z, z, ratio, levels, cmap="PuOr_r", norm=colours, extend="both")
    figure.colorbar(shades, label="Ratio", ticks=levels)
    left.set_title(f"Joint predictive, {DATASETS['voltage'].lower()} data")
    right.set_title("Joint ÷ product of its marginals")
    for axes in (left, right):
        axes.set(xlabel="z₁ (thousands of cycles)", ylabel="z₂ (thousands of cycles)")
    return figure
