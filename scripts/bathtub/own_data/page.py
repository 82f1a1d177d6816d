"""The page for a user's data."""

import io
import warnings
from collections.abc import Iterator
from importlib import metadata

import numpy as np
from matplotlib.figure import Figure

from bathtub.inference.goodness.empirical import survival_steps
from bathtub.own_data import estimates
from bathtub.own_data.analysis import Analysis
from bathtub.own_data.records import fixed
from bathtub.reporting import plots
from bathtub.reporting.pages import environment
from bathtub.reporting.style import legend_below, panels


def _figures(analysis: Analysis) -> Iterator[tuple[str, Figure]]:
    sample = analysis.data.sample
    if sample.log_time[0, -1] == -np.inf:  # counts that are all 0 leave nothing to draw
        return
    label = f"Time ({analysis.unit[:50]})" if analysis.unit else "Time"
    curves = {e.label: (e.law, e.theta) for e in analysis.by("mle") if e.parameters}

    figure, (left, right) = panels(1, 2, height=4.6)
    plots.survival_panel(left, sample, curves, label)
    plots.hazard_panel(right, sample, curves, label)
    # With few failures among many units, all that happens is near the top.
    floor = max(0, 1 - 1.5 * (1 - survival_steps(sample)[0, -1]))
    left.set_ylim(floor, 1 + 0.03 * (1 - floor))
    legend_below(figure, 3)
    yield "overlays", figure

    figure, (left, right) = panels(1, 2, height=4.6)
    plots.probability_panel(left, sample, curves, label)
    plots.ttt_panel(right, sample)
    legend_below(figure, 3)
    yield "shape", figure


def render_page(analysis: Analysis) -> str:
    images = {}
    # A unit in a script that the font lacks is no reason to alarm anyone.
    with warnings.catch_warnings(action="ignore"):
        for name, figure in _figures(analysis):
            figure.savefig(png := io.BytesIO(), format="png")
            images[name] = png.getvalue()
    env = environment()
    env.filters["fixed"] = lambda value, decimals=2: fixed(value, decimals).replace("-", "−")
    return env.get_template("own_data.html").render(
        analysis=analysis,
        images=images,
        version=metadata.version("bathtub"),
        methods=estimates.METHODS,
        lives=estimates.LIVES,
        hpd_levels=estimates.HPD_LEVELS,
    )
