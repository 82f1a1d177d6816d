"""Our figures; the paper has none."""

from itertools import product

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.claims import is_below
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.papers.discrete_chen.fixed_truth import row_label
from bathtub.papers.discrete_chen.inputs import MAP_BETAS, MAP_QS, SYMBOLS, QPriors
from bathtub.papers.discrete_chen.tables import PAIRED_RISK, prior_label
from bathtub.reporting.plots import hazard_panel, series, size_axis, survival_panel
from bathtub.reporting.style import GREY, INK, legend_below, log_scale, panels


def risks(context: Context, q_priors: QPriors, sizes: list[int]) -> Figure:
    exact = load_table(context, "approximation")
    paired = load_table(context, "missing_mle")
    is_rule_given = context.is_given("missing_mle")
    figure, grid = panels(2, 2, height=6.0)
    for name, pair in zip(q_priors, grid, strict=True):
        table = load_table(context, name)
        prior = prior_label(q_priors, name)
        for symbol, axes in zip(SYMBOLS, pair, strict=True):
            lines = {
                "MLE" if is_rule_given else "MLE (for β, only samples that have one)": [
                    table[row, f"MLE / {symbol}"] for row in table.rows
                ],
                "Tierney-Kadane": [table[row, f"Bayes / {symbol}"] for row in table.rows],
                "Exact posterior mean": [
                    exact[f"{prior} / {row}", f"{symbol} / Risk, exact"] for row in table.rows
                ],
            }
            if symbol == "β":
                lines["Tierney-Kadane, only samples that have an MLE"] = [
                    paired[f"{prior} / {row}", PAIRED_RISK] for row in table.rows
                ]
            for i, (label, points) in enumerate(lines.items()):
                series(axes, i, sizes, points, label)
            size_axis(axes, sizes)
            log_scale(axes.yaxis)
            axes.set(title=prior, ylabel=f"Risk of {symbol}")
    legend_below(figure, 2)
    return figure


def risk_map(context: Context, q_priors: QPriors) -> Figure:
    table = load_table(context, "fixed_truth")
    figure, grid = panels(2, 2, height=6.6)
    for (name, symbol), axes in zip(product(q_priors, SYMBOLS), grid.flat, strict=True):
        ratios = np.full((len(MAP_BETAS), len(MAP_QS)), np.nan)
        for (i, beta), (j, q) in product(enumerate(MAP_BETAS), enumerate(MAP_QS)):
            ml, bayes, gap = (
                table[row_label(q_priors, name, q, beta), f"Risk of {symbol} / {column}"]
                for column in ("ML", "Bayes", "ML minus Bayes")
            )
            if np.isfinite(ml.value):
                ratio = ml.value / bayes.value
                ratios[i, j] = ratio
                text = f"{ratio:.2g}" if ratio < 100 else f"{ratio:.0f}"
                text = f"({text})" if is_below(Value(0.0), gap) is None else text
                axes.text(j, i, text, ha="center", va="center", size=9, color=INK)
        # The scale stops short of its dark ends, so that the numbers stay legible.
        shades = np.clip(np.log2(ratios), -2.5, 2.5)
        axes.imshow(shades, cmap="RdBu", vmin=-5, vmax=5, origin="lower", aspect="auto")
        axes.set_xticks(range(len(MAP_QS)), map(str, MAP_QS))
        axes.set_yticks(range(len(MAP_BETAS)), map(str, MAP_BETAS))
        title = f"ML risk ÷ Bayes risk of {symbol}, with {prior_label(q_priors, name)}"
        axes.set(title=title, xlabel="True q", ylabel="True β", facecolor=GREY)
        axes.grid(False)
    return figure


def example(context: Context) -> Figure:
    table = load_table(context, "example")
    sample = Sample.of(np.floor(context.times("aarset")))
    curves = {
        row.removeprefix("No prior / ").replace(" / ", ": "): (
            discrete_chen,
            [table.number(row, s) for s in SYMBOLS],
        )
        for row in table.rows
        if "Tierney" not in row
    }
    figure, (left, right) = panels(1, 2, height=4.0)
    survival_panel(left, sample, curves, "Whole hours")
    hazard_panel(right, sample, curves, "Whole hours")
    legend_below(figure, 3)
    return figure
