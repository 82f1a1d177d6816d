"""The printed interval widths against sample size, beside ours."""

from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.papers.weibull_claim.inputs import SAMPLE_SIZES, SYMBOLS
from bathtub.reporting.plots import series, size_axis
from bathtub.reporting.style import legend_below, log_scale, panels


def widths(context: Context) -> Figure:
    printed, ours = printed_tables(context)["table2"], load_table(context, "coverage")
    figure, row = panels(1, 3, height=3.4)
    for symbol, axes in zip(SYMBOLS, row, strict=True):
        rows = [f"n = {n} / {symbol} / 95%" for n in SAMPLE_SIZES]
        shown = [printed.number(r, "ML / width") for r in rows]
        series(axes, 0, SAMPLE_SIZES, [ours[r, "Median width / ML"] for r in rows], "Ours (median)")
        series(axes, 1, SAMPLE_SIZES, list(map(Value, shown)), "Printed")
        size_axis(axes, SAMPLE_SIZES)
        log_scale(axes.yaxis)
        axes.set_title(symbol)
    row[0].set_ylabel("Width of the 95% ML interval")
    legend_below(figure)
    return figure
