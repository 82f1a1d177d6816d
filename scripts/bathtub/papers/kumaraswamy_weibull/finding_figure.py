"""The printed predictive on the recovered density, with the true predictive beside it."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.core.context import Context
from bathtub.papers.kumaraswamy_weibull.causes import RECOVERED_PARAMETERS
from bathtub.papers.kumaraswamy_weibull.inputs import PREDICTIVE_COLUMNS, TIME_LABELS, Box
from bathtub.papers.kumaraswamy_weibull.prediction import at_parameters
from bathtub.papers.kumaraswamy_weibull.reference import predictive_of
from bathtub.reporting.style import BLUE, INK, RED, legend_below, panels


@np.errstate(all="ignore")  # a printed limit may lie outside the support
def recovered(context: Context, box: Box) -> Figure:
    printed = printed_tables(context)["table4"]
    figure, pair = panels(1, 2, height=3.9)
    for (data, name), axes in zip(PREDICTIVE_COLUMNS.items(), pair, strict=True):
        dist = at_parameters(RECOVERED_PARAMETERS[data])
        true = predictive_of(context, data, box)
        x = np.linspace(0.004, 1, 250) * np.exp(true.log_quantile(0.97))
        axes.plot(x, true.pdf(x), "-", color=BLUE, label="Recomputed predictive")
        axes.plot(
            x, dist.pdf(x), "--", color=RED, label="Plain density at the recovered parameters"
        )
        for row in printed.rows:
            # The two ends of an HPD interval have the same density, so each line should be level.
            ends = [printed.number(row, f"{name} / {end}") for end in ("lower", "upper")]
            axes.plot(
                ends, dist.pdf(ends), "o-", color=INK, linewidth=0.8, label="Printed intervals"
            )
        axes.set(title=name, xlabel=TIME_LABELS[data], xlim=(0, x[-1]), ylim=(0, None))
    pair[0].set_ylabel("Density")
    legend_below(figure)
    return figure
