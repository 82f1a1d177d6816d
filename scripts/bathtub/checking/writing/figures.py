"""Plots of a table's fits over its data."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from bathtub.checking.formula.distribution import quick
from bathtub.checking.judging.result import CheckedTable
from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution
from bathtub.own_data.output.figures import plain_label
from bathtub.reporting import plots
from bathtub.reporting.style import COLOURS, house_style
from bathtub.reporting.svg import svg_image

# With the best rival that we added, each curve then has a colour of its own.
_MOST_CURVES = len(COLOURS) - 1
_LONGEST_LABEL = 24


def _curves(points: Iterable[tuple[str, Distribution, Array]]) -> plots.Curves:
    curves: dict[str, tuple[Distribution, Array]] = {}
    for name, dist, theta in points:
        low, high = dist.domain_limits
        inside = np.nan_to_num(theta).clip(np.nextafter(low, high), np.nextafter(high, low))
        label = plain_label(name[:_LONGEST_LABEL])
        curves[label + " " * len(curves) if label in curves else label] = quick(dist), inside
    return curves


def images(checked: CheckedTable) -> dict[str, bytes]:
    """The winner comes first, and then the others by rank."""
    sample = checked.table.data.sample
    standings = checked.standings
    rank = standings.refitted_ranks
    fits = standings.fits
    rows = checked.evidence.rows
    names = sorted(fits, key=lambda name: (name != standings.winner, rank.get(name, np.inf)))
    own = [name for name in names if name in rows][:_MOST_CURVES]
    # A model that is missing from one plot comes last, so that the others keep their colours.
    own.sort(key=lambda name: not (name in rank and rows[name].row.estimates))
    added = [name for name in names if name not in rows][:1]
    refitted = _curves((n, fits[n].dist, fits[n].best_point) for n in own + added if n in rank)
    as_printed = _curves(
        (n, fits[n].dist, rows[n].point.nearest) for n in own if rows[n].row.estimates
    )
    panels = {"refitted": partial(plots.survival_panel, curves=refitted, cdf=True)}
    if as_printed:
        panels["printed"] = partial(plots.survival_panel, curves=as_printed, cdf=True)
    if sample.is_complete:
        panels["density"] = partial(plots.density_panel, curves=refitted)

    def draw(panel: Callable[..., None], axes: Axes) -> None:
        panel(axes, sample=sample, label="x")
        for line in axes.lines if panel is panels.get("density") else ():
            # A density that has lost its digits comes as 0, and is better left as a gap.
            density = np.asarray(line.get_ydata())
            line.set_ydata(np.where(density > 0, density, np.nan))
        axes.set(ylabel=axes.get_ylabel().replace("Share failed", "Cumulative probability"))

    with house_style(), np.errstate(all="ignore"):
        return {kind: svg_image(partial(draw, panel)) for kind, panel in panels.items()}
