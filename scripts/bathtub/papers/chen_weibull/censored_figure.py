"""The fits to the Meeker-Escobar data with the running units censored."""

from matplotlib.figure import Figure

from bathtub.core.context import Context
from bathtub.papers.chen_weibull.censored import DATA, censored_fits
from bathtub.papers.chen_weibull.inputs import TIME_LABELS
from bathtub.reporting.plots import hazard_panel, survival_panel
from bathtub.reporting.style import legend_below, panels


def figure(context: Context) -> Figure:
    sample, fits = censored_fits(context)
    curves = {
        f.distribution.title: (f.distribution, f.local_maximum) for f in fits if f.has_local_maximum
    }
    drawing, (left, right) = panels(1, 2, height=4.0)
    survival_panel(left, sample, curves, TIME_LABELS[DATA])
    hazard_panel(right, sample, curves, TIME_LABELS[DATA])
    legend_below(drawing, 3)
    return drawing
