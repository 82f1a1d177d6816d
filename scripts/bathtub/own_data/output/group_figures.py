"""The plots that show all the groups together."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub.core.arrays import Array
from bathtub.core.formatting import capitalised
from bathtub.own_data.analysis.ages import observed_ages, shape_ages
from bathtub.own_data.analysis.estimates import MEDIAN
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.output.figures import (
    Plots,
    first_age_seen,
    fit_top,
    plain_label,
    reliability_label,
    time_label,
)
from bathtub.reporting import plots
from bathtub.reporting.style import BLUE, COLOURS, DASHES, RED, log_scale


def _with_failures(axes: Axes, group: Plots, kind: str, style: dict[str, Any]) -> Array:
    """Returns the values that the axis must show."""
    dist = group.distribution
    theta = group.estimate.theta
    name = plain_label(group.part.group or "")
    if kind == "reliability":
        _, time, survival = plots.data_survival(group.sample, group.curve)
        at_start = np.interp(group.start, time, survival) or 1.0
        axes.plot(time, survival / at_start, color=style["color"], linestyle="-", linewidth=0.8)
    curve = (dist.sf if kind == "reliability" else dist.hazard)(group.ages, *theta)
    axes.plot(group.ages, curve.clip(0, 1e30), label=name, **style)
    limits = group.bands[0] if kind == "reliability" else group.bands[1]
    group.band(axes, limits.clip(1e-300), style["color"], is_named=False)
    if kind == "reliability":
        return curve[-1:]
    # Before the first failures a fitted rate may be next to nothing, which is of no interest.
    whole = group.estimate.distribution
    ages = np.linspace(*shape_ages(whole, theta, group.sample), 20)
    return whole.hazard(np.floor(ages) if dist.discrete else ages, *theta)


def _without_failures(axes: Axes, part: Analysis, kind: str, style: dict[str, Any]) -> Array:
    """Its data, which stay at 1; or the most that a constant failure rate could be."""
    name = plain_label(part.group or "")
    if kind == "reliability":
        level = 1.0
        label = f"{name}: no failures"
    else:
        constant = next(bound for bound in part.bounds if bound.model == "exponential")
        level = 1 / constant.parameters["scale"].lower
        label = f"{name}: at most"
    marker = "|" if kind == "reliability" else "v"
    axes.plot(
        observed_ages(part.data.sample),
        [level] * 2,
        marker=marker,
        markevery=[1],
        markersize=7,
        label=label,
        **style,
    )
    return np.array([level])


def curves(axes: Axes, study: Study, fitted: Sequence[Plots], kind: str) -> None:
    """Each group's "reliability" or "hazard", with its band, over the ages seen in that group."""
    by_group = {group.part.group: group for group in fitted}
    shown = []
    start = first_age_seen(study.parts)
    for part, colour, dash in zip(study.parts, cycle(COLOURS), cycle(DASHES)):
        style = {"color": colour, "linestyle": dash}
        if part.group in by_group:
            shown.append(_with_failures(axes, by_group[part.group], kind, style))
        elif part.bounds:
            shown.append(_without_failures(axes, part, kind, style))
    values = np.hstack(shown)
    axes.set(xlabel=time_label(study.request.unit), xlim=(start, None))
    if kind == "reliability":
        axes.set(ylabel=reliability_label(start))
        fit_top(axes, values.min())
    else:
        axes.set(ylabel="Failure rate, per unit of time")
        values = values.clip(1e-300, 1e300)
        log_scale(axes.yaxis, (values.min() / 6, values.max() * 6))


def lives(axes: Axes, study: Study) -> None:
    """Each group's first B life and its median, with intervals. An open one runs off the plot."""
    figures = [part.summary.quantities for part in study.parts]
    names = {next(iter(study.request.lives)), MEDIAN}
    ends = []
    rows = np.arange(len(figures))
    for name, colour, marker, shift in zip(
        sorted(names), (RED, BLUE), "so", (-0.12, 0.12), strict=False
    ):
        own = [next((q for q in quantities if q.name == name), None) for quantities in figures]
        middle, lower, upper = np.array([q.value if q else [np.nan] * 3 for q in own]).T.clip(
            1e-300, 1e300
        )
        axes.hlines(rows + shift, lower, upper, color=colour)
        axes.plot(middle, rows + shift, marker, color=colour, label=capitalised(name))
        axes.plot(np.where(np.isnan(middle), lower, np.nan), rows + shift, ">", color=colour)
        ends.append([np.where(np.isnan(middle), lower, middle), lower, upper])
    points, low, high = np.array(ends).transpose(1, 0, 2)
    span = max(np.nanmin(low), np.nanmin(points) / 10), min(np.nanmax(high), np.nanmax(points) * 5)
    log_scale(axes.xaxis, (span[0] / 1.3, span[1] * 1.3))
    axes.set_yticks(rows, [plain_label(part.group or "")[:20] for part in study.parts])
    axes.set(xlabel=time_label(study.request.unit), ylim=(len(rows) - 0.5, -0.5))
