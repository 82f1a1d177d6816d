"""The figures that we add."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.values import load_table
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import fit
from bathtub.inference.intervals.profile import profile_curve
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.papers.weibull_claim.determined import CLOSE, DETERMINED, LIFE
from bathtub.papers.weibull_claim.inputs import DATA, GROWING_SIZES, LOSSES, SYMBOLS
from bathtub.reporting.plots import series, size_axis, survival_panel, zero_line
from bathtub.reporting.style import BLUE, GREY, RED, legend_below, log_scale, panels

_METHODS = {
    "ML": "Maximum likelihood (ML)",
    "SE": "Bayes, squared-error loss (SE)",
    "LE1": "Bayes, first LINEX loss (LE1)",
    "LE2": "Bayes, second LINEX loss (LE2)",
    "GE": "Bayes, general entropy loss (GE)",
}


def by_size(context: Context, sizes: list[int]) -> Figure:
    table = load_table(context, "by_size")
    figure, grid = panels(2, 3, height=6.0)
    for symbol, (bias, risk) in zip(SYMBOLS, grid.T, strict=True):
        for measure, axes in (("Bias", bias), ("ER", risk)):
            for i, method in enumerate(("ML", *LOSSES)):
                points = [table[f"{symbol} / n = {n}", f"{measure} / {method}"] for n in sizes]
                series(axes, i, sizes, points, _METHODS[method], bars=False)
            axes.set(
                xlabel="Sample size n", ylabel=f"{'Risk' if axes is risk else measure} of {symbol}"
            )
        if symbol == "σ":
            log_scale(risk.yaxis)
            log_scale(bias.yaxis)
        else:
            zero_line(bias)
            zero_line(risk)
    legend_below(figure, 3)
    return figure


def determined(context: Context) -> Figure:
    table = load_table(context, "determined")
    figure, axes = panels(height=3.6)
    for i, name in enumerate((*SYMBOLS, LIFE)):
        shares = [table[f"{name} / n = {n}", CLOSE] for n in GROWING_SIZES]
        series(axes, i, GROWING_SIZES, shares, name)
    axes.axhline(DETERMINED, color=GREY, linestyle="-", linewidth=1, label="Determined")
    size_axis(axes, GROWING_SIZES)
    axes.set(ylabel="Share of MLEs within a factor of 2", ylim=(0, 1.03))
    legend_below(figure, 5)
    return figure


def profile(context: Context) -> Figure:
    sample = Sample.of(context.times(DATA))
    best = fit(weibull_claim, sample)
    sigmas = np.geomspace(1e-14, 1e4, 90)
    logliks, ridge = profile_curve(weibull_claim, sample, "sigma", sigmas)
    figure, (left, right) = panels(1, 2, height=3.9)
    left.plot(sigmas, logliks, color=BLUE, label="Profile log-likelihood")
    left.plot(best.estimate[0], best.local_loglik, "o", color=RED, markersize=7, label="Maximum")
    cut = best.local_loglik - normal_quantile(0.95) ** 2 / 2
    left.axhline(cut, color=GREY, linestyle="--", label="95% confidence")
    left.set(xlabel="σ", ylabel="Log-likelihood")
    log_scale(left.xaxis)
    inside = np.flatnonzero(logliks > cut)
    shown = (best.estimate, ridge[:, inside[0]], ridge[:, inside[-1]])
    curves = {f"σ = {theta[0]:.2g}": (weibull_claim, theta) for theta in shown}
    survival_panel(right, sample, curves, "Lifetime (unit not stated)")
    left.legend(loc="lower left")
    right.legend()
    return figure
