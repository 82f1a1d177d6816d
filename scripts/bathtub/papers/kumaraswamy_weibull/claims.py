"""The paper's conclusions."""

from bathtub.comparison.claims import Claim
from bathtub.comparison.values import load_table
from bathtub.core.context import Context
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS

# The usual rule of thumb for "approximately symmetric".
_SLIGHT_SKEWNESS = 0.5
# Priors that leave the answer to the data should move a predicted median by less than this.
_SMALL_FACTOR = 1.25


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
            all(abs(value) < _SLIGHT_SKEWNESS for value in skewness.values()),
            "Its skewness is "
            + " and ".join(f"{value:.2f} for {name.lower()}" for name, value in skewness.items())
            + f". Below {_SLIGHT_SKEWNESS} would be slight.",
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
    ]
