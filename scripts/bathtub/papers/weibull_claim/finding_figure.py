"""The printed interval widths against sample size, beside ours."""

from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.papers.weibull_claim.inputs import SYMBOLS
from bathtub.reporting.plots import series, size_axis
from bathtub.reporting.style import legend_below, log_scale, panels


def widths(context: Context, sizes: list[int], levels: list[float]) -> Figure:
    level = percent(levels[0])
    printed = printed_tables(context)["table2"]
    ours = load_table(context, "coverage")
    figure, row = panels(1, 3, height=3.4, sharey=True)
    for symbol, axes in zip(SYMBOLS, row, strict=True):
        rows = [f"n = {n} / {symbol} / {level}" for n in sizes]
        shown = [printed.number(r, "ML / width") for r in rows]
        series(axes, 0, sizes, [ours[r, "Median width / ML"] for r in rows], "Ours (median)")
        series(axes, 1, sizes, list(map(Value, shown)), "Printed")
        size_axis(axes, sizes)
        axes.set_title(symbol)
    log_scale(row[0].yaxis)
    row[0].set_ylabel(f"Width of the {level} ML interval")
    legend_below(figure)
    return figure
