"""Our addition: how robust the model's lead is, with other data and against other rivals."""

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.gamma import gamma
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit_many
from bathtub.inference.goodness.criteria import criteria
from bathtub.papers.weibull_claim.inputs import DATA
from bathtub.papers.weibull_claim.models import MODELS
from bathtub.simulation import measures

# For each row of the first array: the highest log-likelihood, and the log density of a new time.
Scores = tuple[Array, Array]
UNTRIED = {"Gamma": gamma, "Lognormal": lognormal}
DISTRIBUTIONS = {name: dist for name, (dist, _) in MODELS.items()} | UNTRIED
PARAMETERS = {name: len(dist.parameters) for name, dist in DISTRIBUTIONS.items()}
PREDICTION = "Lead in predicting the one left out"


def fitted_scores(x: Array, new: Array) -> dict[str, Scores]:
    sample = Sample.of(x)
    scores = {}
    for name, dist in DISTRIBUTIONS.items():
        # Where a fit runs to an edge, the distribution there is as good as the family gets.
        fits = fit_many(dist, sample, dist.starts(sample))
        scores[name] = fits.highest, dist.log_density(np.log(new), list(fits.last_point))
    return scores


def _leads(scores: dict[str, Scores], rival: str, key: str, n: int) -> Array:
    ours, theirs = (criteria(scores[m][0], PARAMETERS[m], n)[key] for m in ("W-claim", rival))
    return np.asarray(theirs - ours)


def table(context: Context, resamples: int) -> Table:
    x = context.times(DATA)
    n = len(x)
    whole = fitted_scores(x[None], x[:1])
    but_one = fitted_scores(np.array([np.delete(x, i) for i in range(n)]), x)
    resampled = fitted_scores(context.rng().choice(x, (resamples, n)), np.resize(x, resamples))
    result = Table("Rival")
    for rival in list(PARAMETERS)[1:]:
        for key in ("aic", "bic"):
            wins = measures.mean(_leads(resampled, rival, key, n) > 0)
            cells: dict[str, measures.Measure | float] = {
                "Lead": _leads(whole, rival, key, n)[0],
                "Least, leaving one out": _leads(but_one, rival, key, n - 1).min(),
                "Share of resamples won": wins,
                "Omissions that lose": (_leads(but_one, rival, key, n - 1) < 0).sum(),
            }
            result.add(rival, {f"{key.upper()} / {name}": cell for name, cell in cells.items()})
        gains = but_one["W-claim"][1] - but_one[rival][1]
        result.add(rival, {f"{PREDICTION} / Log score": gains.sum()})
        result.add(rival, {f"{PREDICTION} / Standard error": gains.std(ddof=1) * np.sqrt(n)})
    return result
