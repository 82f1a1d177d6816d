"""Figures 1, 3, 4, 5 and 9."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.summaries import load_draws
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.papers.q_weibull.estimates import all_estimates, classical_estimates
from bathtub.papers.q_weibull.inputs import DATA, TIME_LABEL
from bathtub.reporting.plots import Curves, density_panel, flag, survival_panel
from bathtub.reporting.style import BLUE, GREY, INK, RED, legend_below, panels


def figure1(context: Context) -> Figure:
    figure, axes = panels(height=2.9)
    boxes = {
        "Data\nx₁, …, xₙ": (0.07, 0.84),
        "Model\nf(x | q, β, η)": (0.07, 0.5),
        "Hyper-\nparameters": (0.07, 0.14),
        "Likelihood": (0.32, 0.68),
        "Prior\np(q) p(β) p(η)": (0.32, 0.14),
        "Posterior\n∝ prior × likelihood": (0.6, 0.42),
        "Estimates\nand intervals": (0.9, 0.7),
        "Predictions": (0.9, 0.14),
    }
    frame = {"boxstyle": "round,pad=0.5", "facecolor": "#e7f1f8", "edgecolor": BLUE}
    drawn = [axes.text(*at, t, ha="center", va="center", bbox=frame) for t, at in boxes.items()]
    for a, b in ((0, 3), (1, 3), (2, 4), (3, 5), (4, 5), (5, 6), (5, 7)):
        ends = {"patchA": drawn[a].get_bbox_patch(), "patchB": drawn[b].get_bbox_patch()}
        arrow = {"arrowstyle": "-|>", "color": RED if a == 3 else INK, "linewidth": 1.4, **ends}
        axes.annotate(
            "", drawn[b].get_position(), drawn[a].get_position(), arrowprops=arrow, zorder=4
        )
    axes.text(0.43, 0.66, "missing from the appendix's model", color=RED)
    axes.set(xlim=(-0.02, 1), ylim=(0, 1))
    axes.set_axis_off()
    return figure


def figure3(context: Context) -> Figure:
    x = context.times(DATA)
    figure, axes = panels(height=3.2)
    axes.hist(x, np.arange(np.ceil(x.max()) + 1), color=BLUE, edgecolor="white")
    axes.set(xlabel=TIME_LABEL, ylabel="Generators")
    return figure


def _curves(context: Context) -> Curves:
    fits = classical_estimates(context)
    _, beta, eta = fits["MLE"]
    named = {f"{method} (q = {theta[0]:.2f})": theta for method, theta in fits.items()}
    named |= {f"q = {q:g}, with the MLE's β and η": np.array([q, beta, eta]) for q in (0, 1, 1.5)}
    return {name: (q_weibull, theta) for name, theta in named.items()}


def figure4(context: Context) -> Figure:
    figure, axes = panels(height=4.2)
    density_panel(axes, Sample.of(context.times(DATA)), _curves(context), TIME_LABEL)
    legend_below(figure, 3)
    return figure


def figure5(context: Context) -> Figure:
    figure, axes = panels(height=4.2)
    survival_panel(axes, Sample.of(context.times(DATA)), _curves(context), TIME_LABEL, cdf=True)
    legend_below(figure, 3)
    return figure


def figure9(context: Context) -> Figure:
    x = context.times(DATA)
    samples = {"Observed": x} | {
        f"Predicted by {method}": q_weibull.rvs(
            *theta, size=len(x), random_state=context.rng(method)
        )
        for method, theta in all_estimates(context).items()
    }
    figure, axes = panels(height=3.2)
    axes.boxplot(
        list(samples.values()),
        tick_labels=list(samples),
        orientation="horizontal",
        medianprops={"color": BLUE, "linewidth": 2},
        flierprops={"markeredgecolor": GREY},
    )
    axes.invert_yaxis()
    axes.set(xlabel=TIME_LABEL)
    flag(axes, load_draws(context, "appendix").warning)
    return figure
