"""The paper's conclusions."""

import numpy as np

from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, is_below
from bathtub.comparison.values import load_table
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.papers.kumaraswamy_weibull.exact import exact_predictive
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS, PREDICTIVE_COLUMNS, SYMBOLS

# Priors that leave the answer to the data should move a predicted median by less than this.
_SMALL_FACTOR = 1.25


def _gibbs_works(context: Context) -> Claim:
    table = load_table(context, "samplers")
    rows = [f"{name} / {symbol}" for name in DATASETS.values() for symbol in SYMBOLS]
    pairs = [[table[f"{row} / {m}", "Mean"] for m in ("Gibbs", "Quadrature")] for row in rows]
    agree = [is_below(*pair) is None for pair in pairs]
    return Claim(
        "Gibbs sampling gives the Bayes estimates.",
        all(agree),
        f"At the paper's run length, {sum(agree)} of {len(agree)} posterior means are within Monte "
        "Carlo error of the exact ones.",
        "samplers",
    )


def _equation_4_3(context: Context) -> Claim:
    """As printed, it has the last bracket of each future density to the power 1, not b - 1."""
    predictive = exact_predictive(context.times("voltage"))
    low, high = map(predictive.log_quantile, (1e-6, 1 - 1e-9))
    z = np.exp(np.linspace(low, high, 200))[:, None]
    theta = predictive.theta
    bracket = kumaraswamy_weibull.sf(z, *theta) ** (1 / theta[1])
    density = (kumaraswamy_weibull.pdf(z, *theta) * bracket ** (2 - theta[1])) @ predictive.weight
    mean = np.average(z[:, 0], weights=density * z[:, 0])  # the grid is even in log z
    right = load_table(context, "table3").number("Summary / Mean", PREDICTIVE_COLUMNS["voltage"])
    return Claim(
        "For one future life, equation 4.3 reduces to equation 4.1.",
        bool(np.isclose(mean, right, rtol=1e-3)),
        f"Like 4.2, it lacks an exponent b − 1. For the voltage data it predicts a mean life of "
        f"{mean:.3g}, and 4.1 one of {right:.3g}. We use the exponent.",
        "bivariate",
    )


def claims(context: Context) -> list[Claim]:
    moments, wide = load_table(context, "table3"), load_table(context, "wide_priors")
    skewness = {c: moments.number("Summary / Coefficient of skewness", c) for c in moments.columns}
    # The last row for a data set has wide priors, and any running units censored.
    cases = {name: [r for r in wide.rows if r.startswith(name)] for name in DATASETS.values()}
    medians = {
        name: [wide.number(rows[end], "Predictive quantile / 50%") for end in (0, -1)]
        for name, rows in cases.items()
    }
    return [
        Claim(
            "The predictive density is only slightly skewed.",
            all(abs(value) < SLIGHT_SKEWNESS for value in skewness.values()),
            "Its skewness is "
            + " and ".join(f"{value:.2f} for {name.lower()}" for name, value in skewness.items())
            + f". Below {SLIGHT_SKEWNESS} would be slight.",
            "table3",
            main=True,
        ),
        Claim(
            "The priors are non-informative.",
            all(max(pair) / min(pair) < _SMALL_FACTOR for pair in medians.values()),
            "Wide priors, with running units censored, move the predicted median life "
            + " and ".join(
                f"from {a:.3g} to {b:.3g} ({n.lower()})" for n, (a, b) in medians.items()
            )
            + ".",
            "wide_priors",
        ),
        _gibbs_works(context),
        _equation_4_3(context),
    ]
