"""Figure 2."""

from itertools import pairwise

from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator

from bathtub.comparison.values import load_table
from bathtub.core.context import Context
from bathtub.papers.q_weibull.inputs import SYMBOLS
from bathtub.papers.q_weibull.study import Truths, row_label
from bathtub.reporting.plots import series, size_axis, zero_line
from bathtub.reporting.style import legend_below, panels

_TICKS = (-3, -1, -0.3, -0.1, -0.05, 0, 0.05, 0.1, 0.3, 1, 3, 10, 30, 100)
_ROOM = 1.5  # a size is labelled if the next is this many times as large
_MEASURES = {
    "Relative bias": "Relative bias",
    "Relative MSE": "Relative MSE",
    "Relative width": "Relative width of the 95% interval",
}


def figure2(context: Context, truths: Truths, sizes: list[int]) -> Figure:
    table = load_table(context, "ml_study")
    labelled = [n for n, after in pairwise(sizes) if after > _ROOM * n] + sizes[-1:]
    figure, grid = panels(2, 3, height=6.2)
    for k, truth in enumerate(truths):
        for i, axes in enumerate(grid[k]):
            for j, (column, label) in enumerate(_MEASURES.items()):
                points = [table[row_label(truth, i, n), column] for n in sizes]
                series(axes, j, sizes, points, label)
            zero_line(axes)
            size_axis(axes, labelled)
            # Linear near 0 and logarithmic beyond: small samples are off by orders of magnitude.
            axes.set_yscale("symlog", linthresh=0.1)
            axes.yaxis.set_major_locator(FixedLocator(_TICKS))
            axes.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
            lowest = min(table.number(row_label(truth, i, n), "Relative bias") for n in sizes)
            axes.set_ylim(bottom=min(1.6 * lowest, -0.02))
            axes.set_title(f"({'abcdef'[3 * k + i]}) {SYMBOLS[i]} = {truth[i]:g}")
        grid[k, 0].set_ylabel("Relative to the true value")
    legend_below(figure)
    return figure
