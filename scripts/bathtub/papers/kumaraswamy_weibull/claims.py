"""The paper's conclusions."""

from collections.abc import Callable
from functools import partial

import numpy as np

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, is_below, judged
from bathtub.comparison.values import RARE_TAIL, load_table
from bathtub.core.context import Context
from bathtub.core.formatting import listed, number
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS, PREDICTIVE_COLUMNS, SYMBOLS, Box
from bathtub.papers.kumaraswamy_weibull.reference import predictive_of

_CLEARLY_OFF = 2 * RARE_TAIL  # a p-value as rare as a miss of any tolerance
_NO_SIGN = 0.05  # the usual level of a test


def _gibbs_works(context: Context) -> Claim:
    table = load_table(context, "samplers")
    rows = [f"{name} / {symbol}" for name in DATASETS.values() for symbol in SYMBOLS]
    is_exact = all(f"{row} / Quadrature" in table.rows for row in rows)
    methods = ("Gibbs", "Quadrature" if is_exact else "emcee")
    pairs = [[table[f"{row} / {m}", "Mean"] for m in methods] for row in rows]
    agree = [is_below(*pair) is None for pair in pairs]
    return Claim(
        "Gibbs sampling gives the Bayes estimates.",
        all(agree),
        f"At the paper's run length, {sum(agree)} of {len(agree)} posterior means are within Monte "
        f"Carlo error of {'the exact ones' if is_exact else 'those by emcee'}.",
        "samplers",
        section="Abstract",
    )


@np.errstate(invalid="ignore")  # far out in a tail, where the density is 0
def _equation_4_3(context: Context, box: Box) -> Claim:
    """As printed, it has the last bracket of each future density to the power 1, not b - 1."""
    predictive = predictive_of(context, "voltage", box)
    low, high = map(predictive.log_quantile, (1e-6, 1 - 1e-9))
    z = np.exp(np.linspace(low, high, 200))[:, None]
    theta = predictive.theta
    log_bracket = kumaraswamy_weibull.logsf(z, *theta) / theta[1]
    log_density = kumaraswamy_weibull.logpdf(z, *theta) + (2 - theta[1]) * log_bracket
    density = np.nan_to_num(np.exp(log_density)) @ predictive.weight
    mean = np.average(z[:, 0], weights=density * z[:, 0])  # the grid is even in log z
    right = load_table(context, "table3").number("Summary / Mean", PREDICTIVE_COLUMNS["voltage"])
    return Claim(
        "For one future life, equation 4.3 reduces to equation 4.1.",
        bool(np.isclose(mean, right, rtol=1e-3)),
        f"Like 4.2, it lacks an exponent b − 1. For the voltage data it predicts a mean life of "
        f"{mean:.3g}, and 4.1 one of {right:.3g}. We use the exponent.",
        "bivariate",
        section="Section 4.3",
    )


def _predicts(context: Context, box: Box) -> Claim:
    """A K-S test of the data against a predictive that they helped to make errs in its favour."""
    from scipy.stats import kstest  # slow to import

    predictives = {data: predictive_of(context, data, box) for data in DATASETS}
    tests = {data: kstest(context.times(data), predictives[data].cdf) for data in DATASETS}
    data = min(tests, key=lambda name: tests[name].pvalue)
    times = context.times(data)
    p_value = tests[data].pvalue
    beyond = 1 - float(predictives[data].cdf(times.max()))
    lower = printed_tables(context)["table4"].number("95%", f"{PREDICTIVE_COLUMNS[data]} / lower")
    below = int((times < lower).sum())
    as_printed = (
        f" As printed, its 95% interval lies above {below} of the {len(times)} observations."
    )
    which = "Of the paper's two priors, only the narrow one gives a predictive."
    if context.is_given("log_box"):
        which = "We take the predictive under the box that was given."
    holds = False if p_value < _CLEARLY_OFF else (bool(p_value > _NO_SIGN) or None)
    gists = {
        True: "Its predictions are in keeping with both data sets.",
        False: "Its prediction does not fit its own data.",
        None: "Its prediction fits one data set poorly, but that may be chance.",
    }
    if beyond > 0.5:
        gists[False] = (
            f"It gives a new unit a {beyond:.0%} chance to outlast all {len(times)} tested, where "
            f"{1 / (len(times) + 1):.0%} is to be expected."
        )
    return Claim(
        "The Bayesian analysis can predict a future lifetime, as two real data sets show.",
        holds,
        f"{which} For the "
        f"{DATASETS[data].lower().replace(' ', '-')} data, {beyond:.0%} of that lies beyond every "
        f"observed life (K-S p-value {number(p_value, 1)})."
        + (as_printed if below > _NO_SIGN * len(times) else ""),
        "wide_priors_figure",
        main=True,
        section="Abstract and section 6",
        gist=gists[holds],
    )


def _slightly_skewed(context: Context) -> Claim:
    moments = load_table(context, "table3")
    skewness = {c: moments.number("Summary / Coefficient of skewness", c) for c in moments.columns}
    shown = listed(f"{value:.2f} for {name.lower()}" for name, value in skewness.items())
    priors = (
        "the box that was given" if context.is_given("log_box") else "the priors of Tables 1 and 2"
    )
    return Claim(
        "The predictive density has minor positive skewness.",
        all(0 < value < SLIGHT_SKEWNESS for value in skewness.values()),
        f"Under {priors} its skewness is {shown}, where below "
        f"{SLIGHT_SKEWNESS} would be minor. Under the paper's only other prior, that of equation "
        "4.1, the posterior is improper.",
        "table3",
        section="Section 6",
    )


def claims(context: Context, box: Box) -> list[Claim]:
    judges: list[Callable[[Context], Claim]] = [
        partial(_predicts, box=box),
        _gibbs_works,
        _slightly_skewed,
        partial(_equation_4_3, box=box),
    ]
    return judged(context, judges)
