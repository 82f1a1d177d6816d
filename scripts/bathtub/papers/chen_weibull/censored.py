"""Our addition: the Meeker-Escobar data with the eight running units treated as censored."""

from matplotlib.figure import Figure

from bathtub.comparison.fits import describe
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.papers.chen_weibull.inputs import TIME_LABELS
from bathtub.reporting.plots import hazard_panel, survival_panel
from bathtub.reporting.style import legend_below, panels

_DATA = "meeker_escobar"


def _fits(context: Context) -> tuple[Sample, list[Fit]]:
    sample = Sample.of(*context.dataset(_DATA))
    return sample, [fit(law, sample) for law in (chen_weibull, kumaraswamy_weibull, weibull)]


def table(context: Context) -> Table:
    sample, fits = _fits(context)
    result = Table("Model")
    for f in fits:
        named = zip(f.law.parameters, f.peak, strict=True)
        result.add(
            f.law.title,
            {
                "Result": describe(f),
                "Estimates": ", ".join(f"{p.symbol} = {value:.4g}" for p, value in named),
                "Log-likelihood": f.peak_value,
                "AICc": criteria(f.peak_value, len(f.peak), sample.width)["aicc"],
                "Largest gap to Kaplan-Meier": ks_distance(f.law, sample, list(f.peak))[0],
            },
        )
    return result


def figure(context: Context) -> Figure:
    sample, fits = _fits(context)
    curves = {f.law.title: (f.law, f.peak) for f in fits if f.has_peak}
    drawing, (left, right) = panels(1, 2, height=4.0)
    survival_panel(left, sample, curves, TIME_LABELS[_DATA])
    hazard_panel(right, sample, curves, TIME_LABELS[_DATA])
    legend_below(drawing, 3)
    return drawing
