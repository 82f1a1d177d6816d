"""The second Table 4's intervals, beside the true posterior and that of the reversed ratio."""

from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.summaries import LOWER, UPPER, load_draws
from bathtub.core.context import Context
from bathtub.papers.chen_weibull.inputs import ROWS
from bathtub.reporting.plots import draws_density, flag
from bathtub.reporting.style import BLUE, INK, RED, legend_below, panels


def too_narrow(context: Context) -> Figure:
    printed = printed_tables(context)["table5"]
    true = load_draws(context, "aarset_exponential", "0")
    reversed_run = load_draws(context, "aarset_methods", "equation_12_reversed")
    figure, row = panels(1, 3, height=3.4)
    for symbol, axes in zip("γλβ", row, strict=True):
        i = ROWS[symbol]
        draws_density(axes, true.values[i], color=BLUE, label="Recomputed posterior")
        draws_density(axes, reversed_run.values[i], color=RED, label="Proposal ratio reversed")
        marks = [printed.number(symbol, column) for column in (LOWER, "Median", UPPER)]
        label = "Printed median and 95% interval"
        axes.plot(marks, [0] * 3, "o-", color=INK, linewidth=3, clip_on=False, label=label)
        axes.set(xlabel=symbol, ylim=(0, None), yticks=[])
    row[0].set_ylabel("Density")
    legend_below(figure)
    flag(row[0], true.warning)
    return figure
