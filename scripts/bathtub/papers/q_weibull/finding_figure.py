"""The printed posterior on top of the prior, with the true posterior beside it."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.summaries import LOWER, UPPER, summary
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.q_weibull.inputs import SYMBOLS, Priors
from bathtub.papers.q_weibull.posteriors import PriorOnly, reference_draws, row_label
from bathtub.reporting.plots import draws_density, flag
from bathtub.reporting.style import BLUE, GREY, RED, legend_below, panels

_SETTING = 1
_TAIL = 0.001  # of the prior, that is not drawn
_MARKS = (LOWER, "Median", UPPER)


def prior_for_posterior(context: Context, setting: Priors) -> Figure:
    printed = printed_tables(context)["table3"]
    priors = parse_priors(setting)
    draws = reference_draws(context, _SETTING)
    figure, grid = panels(2, 3, height=4.2, height_ratios=(2, 1.2), sharex="col")
    for i, (density, intervals) in enumerate(grid.T):
        low, high = priors[i].ppf(np.array([_TAIL, 1 - _TAIL]))
        x = np.linspace(low, high, 200)
        density.fill_between(x, priors[i].pdf(x), color=GREY, alpha=0.35, lw=0, label="Prior")
        draws_density(density, draws.values[i], (low, high), color=BLUE, label="True posterior")
        density.set(ylim=(0, None), yticks=[])

        row = row_label(_SETTING, setting, i)
        prior = summary(PriorOnly(priors), i)
        true = summary(draws, i)
        lines = {
            "True posterior": (BLUE, [true[mark].value for mark in _MARKS]),
            "Prior": (GREY, [prior[mark].value for mark in _MARKS]),
            "Printed": (RED, [printed.number(row, mark) for mark in _MARKS]),
        }
        for y, (colour, marks) in enumerate(lines.values()):
            intervals.plot(marks, [y] * 3, "o-", color=colour, linewidth=2.5, markersize=6)
        intervals.set_yticks(range(3), lines if i == 0 else [""] * 3)
        intervals.set(xlabel=SYMBOLS[i], ylim=(-0.6, 2.6))
    grid[0, 0].set_ylabel("Density")
    legend_below(figure)
    flag(grid[0, 0], draws.warning)
    return figure
