"""Plots of a simulation against n: ours as lines, and the printed numbers as points."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from bathtub.checking.judging.simulation.readings import can_refute
from bathtub.checking.judging.simulation.result import CheckedSimulation
from bathtub.checking.judging.simulation.trends import error_statistic
from bathtub.checking.reading.simulation import (
    BIASES,
    KINDS,
    METHODS,
    SimulatedRow,
    SimulationTable,
    StatisticColumn,
)
from bathtub.core.printed import printed_value
from bathtub.own_data.output.figures import plain_label
from bathtub.reporting.style import COLOURS, DASHES, INK, MARKERS, house_style, log_scale
from bathtub.reporting.svg import svg_image

# Each takes a tenth of a second to draw, and 20 kB of the page.
MOST_PLOTS = 48
_MOST_TICKS = 8
_HEIGHT = 2.7


class Plot(NamedTuple):
    truth: str
    column: StatisticColumn


def _columns(table: SimulationTable) -> Iterator[StatisticColumn]:
    """Statistics that say nearly the same as these are left to the tables."""
    printed = set(table.columns)
    for parameter in table.parameters:
        yield StatisticColumn(parameter, error_statistic(table, parameter))
    for parameter in table.parameters:
        centres = (StatisticColumn(parameter, statistic) for statistic in (*BIASES, "mean"))
        yield from islice((column for column in centres if column in printed), 1)
    for statistic in ("coverage", "width"):
        yield from (StatisticColumn(parameter, statistic) for parameter in table.parameters)


def plots_of(table: SimulationTable) -> list[Plot]:
    printed = {Plot(row.truth, column) for row in table.rows for column in row.digits}
    wanted = (Plot(truth, column) for truth in table.truths for column in _columns(table))
    return [plot for plot in wanted if plot in printed]


def images(checked: CheckedSimulation) -> dict[Plot, bytes]:
    with house_style(), np.errstate(all="ignore"):
        plots = islice(plots_of(checked.table), MOST_PLOTS)
        return {plot: svg_image(partial(_draw, checked, plot), _HEIGHT) for plot in plots}


def _draw(checked: CheckedSimulation, plot: Plot, axes: Axes) -> None:
    parameter, statistic = plot.column
    rows = [row for row in checked.table.rows if row.truth == plot.truth]
    rows = sorted((row for row in rows if plot.column in row.digits), key=lambda row: row.n)
    for i, method in enumerate(METHODS):
        own = [row for row in rows if row.method == method]
        if own:
            _draw_method(checked, own, plot.column, i, axes)
    records = [checked.cells[row.place(plot.column)] for row in rows]
    wrong = [
        (row.n, printed_value(record.printed))
        for row, record in zip(rows, records, strict=True)
        if record.assessment == "wrong"
    ]
    if wrong:
        ring = {"marker": "o", "markersize": 13, "markerfacecolor": "none", "linestyle": "none"}
        axes.plot(*np.transpose(wrong), color=INK, label="Wrong", **ring)  # type: ignore[arg-type]

    shown = np.concatenate([np.asarray(line.get_ydata(), float) for line in axes.lines])
    shown = shown[np.isfinite(shown)]
    axes.margins(y=0.1)
    if KINDS[statistic] in ("spread", "width") and shown.size and shown.min() > 0:
        log_scale(axes.yaxis)
    elif KINDS[statistic] == "centre":
        target = rows[0].true_value(parameter) if statistic == "mean" else 0
        axes.axhline(target, color=INK, linestyle="-", linewidth=0.6, zorder=1)
    log_scale(axes.xaxis)
    sizes = sorted({row.n for row in rows})
    if len(sizes) <= _MOST_TICKS:
        axes.set_xticks(sizes)
    axes.set(xlabel="Sample size n", ylabel=plain_label(statistic[0].upper() + statistic[1:]))


def _draw_method(
    checked: CheckedSimulation,
    rows: list[SimulatedRow],
    column: StatisticColumn,
    i: int,
    axes: Axes,
) -> None:
    sizes = [row.n for row in rows]
    name = rows[0].method.upper()
    ours = [checked.ours[row.place(column)] for row in rows]
    colour = COLOURS[i]
    values = [value.value for value in ours]
    axes.plot(sizes, values, color=colour, linestyle=DASHES[i], marker="_", label=f"{name}, ours")
    for n, value in zip(sizes, ours, strict=True):
        if can_refute(value) and value.limits:
            axes.vlines(n, *value.limits, color=colour, linewidth=7, alpha=0.22)
    printed = [printed_value(row.digits[column]) for row in rows]
    axes.plot(
        sizes, printed, color=colour, linestyle="none", marker=MARKERS[i], label=f"{name}, printed"
    )
