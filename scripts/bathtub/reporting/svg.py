"""A small plot as SVG, for a page about a user's data."""

import io
from collections.abc import Callable, Sequence
from math import ceil
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bathtub.reporting.style import legend_below, mark_log_axes

# In inches. At this width a plot's text can be read on a phone.
_WIDTH = 4.8
HEIGHT = 3.2
_LEGEND_ROW = 0.21
# As shares of the figure, and of a panel.
_DENSITY_MARGINS: Any = {"left": 0.04, "right": 0.96, "bottom": 0.22, "top": 0.93, "hspace": 0.85}


def _as_svg(figure: Figure) -> bytes:
    svg = io.BytesIO()
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()


def svg_image(draw: Callable[[Axes], None], height: float = HEIGHT) -> bytes:
    figure = Figure(figsize=(_WIDTH, height), layout="constrained")
    axes = figure.subplots()
    draw(axes)
    mark_log_axes(figure)
    entries = len(axes.get_legend_handles_labels()[1])
    if entries:
        legend_below(figure, 2)
        figure.set_figheight(height + _LEGEND_ROW * max(2, (entries + 1) // 2))
    return _as_svg(figure)


def svg_densities(draws: Sequence[Callable[[Axes], None]]) -> bytes:
    """Panels, two to a row, that have no scale on the left and share the first one's legend.

    Their margins are known, which saves the time of a layout: as long as that of drawing them.
    """
    figure = Figure(figsize=(_WIDTH, HEIGHT + 2 * _LEGEND_ROW))
    grid = figure.add_gridspec(ceil(len(draws) / 2), min(len(draws), 2), **_DENSITY_MARGINS)
    for place, draw in enumerate(draws):
        axes = figure.add_subplot(grid[place])
        axes.yaxis.set_visible(False)
        axes.spines["left"].set_visible(False)
        draw(axes)
    mark_log_axes(figure)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="lower center", ncols=2)
    return _as_svg(figure)
