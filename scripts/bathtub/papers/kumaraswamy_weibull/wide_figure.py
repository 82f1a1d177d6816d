"""Predicted survival under the printed priors and under wide ones."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.kumaraswamy_weibull.inputs import CORRECTED, DATASETS, TIME_LABELS, Box
from bathtub.papers.kumaraswamy_weibull.wide import prior_cases
from bathtub.reporting.plots import flag, survival_panel
from bathtub.reporting.style import legend_below, panels


def figure(context: Context, box: Box) -> Figure:
    drawing, pair = panels(1, 2, height=3.9)
    for (data, name), axes in zip(DATASETS.items(), pair, strict=True):
        times = context.times(CORRECTED[data])
        survival_panel(axes, Sample.of(times), {}, TIME_LABELS[data])
        x = np.linspace(0, 1.5 * times.max(), 200)
        cases = prior_cases(context, data, box)
        for case, (posterior, predictive) in cases.items():
            if "restored" not in case:
                axes.plot(x, 1 - predictive.cdf(x), label=case)
            flag(axes, posterior.warning if isinstance(posterior, Draws) else "")
        axes.set(title=name, xlim=(0, x[-1]))
    legend_below(drawing)
    return drawing
