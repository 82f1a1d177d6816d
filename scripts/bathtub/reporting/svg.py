"""A small plot as SVG, for a page about a user's data."""

import io
from collections.abc import Callable

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bathtub.reporting.style import legend_below, mark_log_axes

# In inches. At this width a plot's text can be read on a phone.
_WIDTH, HEIGHT, _LEGEND_ROW = 4.8, 3.2, 0.21


def svg_image(draw: Callable[[Axes], None], height: float = HEIGHT) -> bytes:
    return svg_panels(lambda figure: draw(figure.subplots()), height)


def svg_panels(draw: Callable[[Figure], None], height: float) -> bytes:
    """`draw` adds the axes. The first has all the entries of the legend."""
    figure = Figure(figsize=(_WIDTH, height), layout="constrained")
    draw(figure)
    mark_log_axes(figure)
    if entries := len(figure.axes[0].get_legend_handles_labels()[1]):
        legend_below(figure, 2)
        figure.set_figheight(height + _LEGEND_ROW * max(2, (entries + 1) // 2))
    figure.savefig(svg := io.BytesIO(), format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()
