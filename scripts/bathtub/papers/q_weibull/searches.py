"""Tries every kind of interval on Table 2, and every setting of the priors on Table 5."""

from dataclasses import replace

import numpy as np

from bathtub.comparison.candidates import quantile_of_shortest_run
from bathtub.comparison.causes import Place
from bathtub.comparison.ranges import admissible
from bathtub.comparison.search import try_all
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.comparison.values import SHARE_OF_SCALE, Value, load_table
from bathtub.comparison.witnesses import Search
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.papers.q_weibull.classical import ROWS, asymptotic_intervals, to_rate
from bathtub.papers.q_weibull.criteria import bayes_row
from bathtub.papers.q_weibull.estimates import (
    all_estimates,
    classical_estimates,
    least_squares_estimate,
)
from bathtub.papers.q_weibull.inputs import DATA, SYMBOLS
from bathtub.papers.q_weibull.prediction import predicted_cells

TAILS = {LOWER: 0.025, UPPER: 0.975}


@np.errstate(all="ignore")
def bootstrap(context: Context, kind: str, resamples: int) -> tuple[Array, Array]:
    """Refits of (q, β, λ), and whether each found an optimum. The rest are where we stopped."""
    x = context.times(DATA)
    rng = context.rng(kind)
    method = kind.rpartition(" ")[2]
    if kind.startswith("Parametric"):
        theta = list(classical_estimates(context)[method])
        samples = q_weibull.simulate(theta, resamples, len(x), rng)
    else:
        samples = Sample.of(rng.choice(x, (resamples, len(x))))
    if method == "LSE":
        refits = np.transpose([least_squares_estimate(Sample.of_logs(y)) for y in samples.log_time])
        return np.array(to_rate(refits)), np.isfinite(refits[0])
    fits = fit_many(q_weibull, samples)
    is_found = fits.status == Status.OK
    return np.array(to_rate(np.where(is_found, fits.estimate, fits.last_point))), is_found


def _limit(refits: Array, is_found: Array, p: float) -> Value:
    """Refits that run to an edge may be left out, or kept wherever an optimiser stops."""
    left_out, kept = (quantile_of_shortest_run(x, p) for x in (refits[is_found], refits))
    ends = [end for limit in (left_out, kept) for end in limit.band or ()]
    return replace(left_out, band=(min(ends), max(ends)))


def intervals(context: Context, resamples: int) -> dict[str, Search]:
    result, asymptotic = asymptotic_intervals(context)
    # A paper's information is numerical, so a gap that is too little to matter is allowed.
    slack = SHARE_OF_SCALE * result.standard_error
    choices: dict[str, dict[Place, Value]] = {}
    for kind in admissible(context.paper)["interval"].options:
        if kind in asymptotic:
            choices[f"the interval “{kind}”"] = {
                ("table2", row, column): Value(asymptotic[kind][end, i], rounding=slack[i])
                for i, row in enumerate(ROWS)
                for end, column in enumerate(TAILS)
            }
        else:
            refits, is_found = bootstrap(context, kind, resamples)
            choices[f"the interval “{kind}”, with stray refits left out or cut off"] = {
                ("table2", row, column): _limit(refits[i], is_found, p)
                for i, row in enumerate(ROWS)
                for column, p in TAILS.items()
            }
    return {"intervals": try_all(f"We tried all {len(choices)} kinds of interval.", choices)}


def predictions(context: Context, samples: int) -> dict[str, Search]:
    means = load_table(context, "table6")
    n = len(context.times(DATA))
    choices = {}
    for setting in admissible(context.paper)["setting"].options:
        if setting == "appendix":
            name = "the appendix's priors"
            theta = list(all_estimates(context)["Bayes"])
        else:
            name = f"the priors of setting {setting}"
            theta = [means.number(bayes_row(setting), symbol) for symbol in SYMBOLS]
        cells = predicted_cells(theta, samples, n, context.rng(setting))
        choices[name] = {("table5", "Predicted by Bayes", c): value for c, value in cells.items()}
    searched = (
        f"For the Bayes row, we tried all {len(choices)} sets of priors that the paper gives."
    )
    return {"predictions": try_all(searched, choices)}
