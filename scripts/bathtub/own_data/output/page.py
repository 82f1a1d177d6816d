"""The page for a user's data."""

import io
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bathtub import __version__
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output import figures, group_figures
from bathtub.own_data.output.templates import render
from bathtub.reporting.style import COLOURS, house_style, legend_below

# In inches. At this width a plot's text can be read on a phone.
_WIDTH, _HEIGHT, _LEGEND_ROW, _GROUP_ROW = 4.8, 3.2, 0.21, 0.3


def _image(draw: Callable[[Axes], None], height: float = _HEIGHT) -> bytes:
    figure = Figure(figsize=(_WIDTH, height), layout="constrained")
    draw(axes := figure.subplots())
    if entries := len(axes.get_legend_handles_labels()[1]):
        legend_below(figure, 2)
        figure.set_figheight(height + _LEGEND_ROW * max(2, (entries + 1) // 2))
    figure.savefig(svg := io.BytesIO(), format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()


def _images(study: Study) -> dict[Any, dict[str, bytes]]:
    """By group, and under "all" those of the groups together."""
    is_few = len(study.parts) <= len(COLOURS)
    kinds = figures.KINDS if is_few else ("reliability", "hazard")
    images: dict[Any, dict[str, bytes]] = {}
    groups, start = [], figures.first_age_seen(study.parts)
    for i, part in enumerate(study.parts):
        if not figures.can_plot(part):
            continue
        # A group's own plots show its best model, whose shape its headline gives.
        models = sorted(part.summary.models, key=lambda estimate: estimate is not part.best)
        own = figures.Plots(part, models, figures.first_age_seen([part]))
        images[i] = {kind: _image(partial(figures.KINDS[kind], own)) for kind in kinds}
        groups.append(figures.Plots(part, part.summary.models, start))
        if own.start == start:  # they span the same models
            groups[-1].bands = own.bands
    if study.is_grouped and groups:
        height = max(_HEIGHT, _GROUP_ROW * len(study.parts))
        images["all"] = {"lives": _image(partial(group_figures.lives, study=study), height)}
        for kind in ("reliability", "hazard") if is_few else ():
            draw = partial(group_figures.curves, study=study, fitted=groups, kind=kind)
            images["all"][kind] = _image(draw)
    return images


def render_page(study: Study) -> str:
    # A unit in a script that the font lacks is no reason to alarm anyone: the browser sets it.
    with house_style(), warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        images = _images(study)
    return render("own_data.html", study, images=images, version=__version__)
