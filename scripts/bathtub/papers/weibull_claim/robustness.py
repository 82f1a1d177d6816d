"""Our addition: how robust the model's lead is, with other data and against other rivals."""

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit_many
from bathtub.inference.goodness.criteria import criteria
from bathtub.papers.weibull_claim.inputs import DATA
from bathtub.papers.weibull_claim.models import MODELS
from bathtub.simulation import measures

# For each row of the first array: the highest log-likelihood, and the log density of a new time.
Scores = tuple[Array, Array]
UNTRIED = ("Gamma", "Lognormal")
PARAMETERS = {name: len(symbols) for name, (_, symbols) in MODELS.items()}
PARAMETERS |= dict.fromkeys(UNTRIED, 2)
PREDICTION = "Lead in predicting the one left out"


def gamma_scores(x: Array, new: Array) -> Scores:
    from scipy.special import digamma, gammaln, polygamma  # slow to import

    mean = x.mean(1, keepdims=True)
    gap = np.log(mean) - np.log(x).mean(1, keepdims=True)
    shape = 1 / (2 * gap)  # below the root, from which Newton's steps rise to it
    for _ in range(20):
        shape -= (np.log(shape) - digamma(shape) - gap) / (1 / shape - polygamma(1, shape))
    z = np.c_[x, new] * shape / mean
    logs = shape * np.log(z) - z - gammaln(shape) - np.log(np.c_[x, new])
    return logs[:, :-1].sum(1), logs[:, -1]


def lognormal_scores(x: Array, new: Array) -> Scores:
    y = np.log(np.c_[x, new])
    centre = y[:, :-1].mean(1, keepdims=True)
    sd = y[:, :-1].std(1, keepdims=True)
    logs = -(((y - centre) / sd) ** 2) / 2 - np.log(sd * np.sqrt(2 * np.pi)) - y
    return logs[:, :-1].sum(1), logs[:, -1]


def _scores(x: Array, new: Array) -> dict[str, Scores]:
    sample = Sample.of(x)
    scores = {}
    for name, (dist, _) in MODELS.items():
        # Where a fit runs to an edge, the distribution there is as good as the family gets.
        fits = fit_many(dist, sample, dist.starts(sample))
        scores[name] = fits.highest, dist.log_density(np.log(new), list(fits.last_point))
    return scores | {"Gamma": gamma_scores(x, new), "Lognormal": lognormal_scores(x, new)}


def _leads(scores: dict[str, Scores], rival: str, key: str, n: int) -> Array:
    ours, theirs = (criteria(scores[m][0], PARAMETERS[m], n)[key] for m in ("W-claim", rival))
    return np.asarray(theirs - ours)


def table(context: Context, resamples: int) -> Table:
    x = context.times(DATA)
    n = len(x)
    whole = _scores(x[None], x[:1])
    but_one = _scores(np.array([np.delete(x, i) for i in range(n)]), x)
    resampled = _scores(context.rng().choice(x, (resamples, n)), np.resize(x, resamples))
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
