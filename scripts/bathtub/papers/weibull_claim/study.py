"""The simulation studies."""

from functools import partial
from typing import Any

import numpy as np

from bathtub.comparison.ranges import admissible
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.distributions.weibull_claim_profile import profile_starts
from bathtub.inference.estimators.mle import Fits, Status, fit, fit_many
from bathtub.inference.intervals.bootstrap import bootstrap_estimates
from bathtub.inference.intervals.wald import wald
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.summaries.losses import general_entropy, linex
from bathtub.papers.weibull_claim.inputs import DATA, LEVELS, LINEX, SAMPLE_SIZES, SWEEP_SIZES
from bathtub.simulation.chains import replicate_draws
from bathtub.simulation.shards import Shard, run_shard

# Intervals are stored as (level, end, parameter, replicate).
_TAILS = [[(1 - level) / 2, (1 + level) / 2] for level in LEVELS]


@np.errstate(invalid="ignore")
def wald_limits(fits: Fits) -> Array:
    """A sample with no maximum has none."""
    return np.where(fits.status == Status.OK, [wald(fits, level) for level in LEVELS], np.nan)


def _estimates(
    truth: list[float],
    n: int,
    count: int,
    rng: np.random.Generator,
    *,
    priors: list[list[list[Any]]],
    epsilon: list[float],
    burn_in: int,
    draws: int,
) -> dict[str, Array]:
    """Bayes results get a leading axis over the priors; GE, over priors and epsilons."""
    sample = weibull_claim.simulate(truth, count, n, rng)
    fits = fit_many(weibull_claim, sample)
    bayes: dict[str, list[Array]] = {key: [] for key in ("SE", *LINEX, "GE", "credible")}
    start = weibull_claim.starts(sample)[0]
    for prior in priors:
        posterior = Posterior(weibull_claim, sample, parse_priors(prior))
        values = replicate_draws(posterior, start, burn_in, draws, rng)
        bayes["SE"].append(values.mean(-1))
        bayes["GE"] += [general_entropy(values, e) for e in epsilon]
        bayes["credible"].append(np.quantile(values, _TAILS, axis=-1))
        for name, rho in LINEX.items():
            bayes[name].append(linex(values, rho))
    return {"ML": fits.estimate[None], "wald": wald_limits(fits)} | {
        k: np.array(v, float) for k, v in bayes.items()
    }


def point_shard(
    context: Context, truth: list[float], replicates: int, shard: list[int], **chain: Any
) -> Shard:
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in SAMPLE_SIZES}
    return run_shard(context, "point", cells, replicates, batch_size=500, shard=shard)


def sweep_shard(
    context: Context, truth: list[float], replicates: int, shard: list[int], **chain: Any
) -> Shard:
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in SWEEP_SIZES}
    return run_shard(context, "sweep", cells, replicates, batch_size=500, shard=shard)


def far_priors(truth: list[float]) -> list[list[list[Any]]]:
    """Two ends of the admissible range: the widest priors, and the tightest on the truth."""
    declared = admissible("weibull_claim")
    bound, shape = declared["uniform bound"].high, declared["gamma shape"].high
    return [
        [["uniform", 0, bound]] * 3,
        [["gamma", shape, float(f"{shape / x:.3g}")] for x in truth],
    ]


def far_shard(
    context: Context, truth: list[float], replicates: int, shard: list[int], **chain: Any
) -> Shard:
    chain |= {"priors": far_priors(truth), "epsilon": [1.0]}
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in SAMPLE_SIZES}
    return run_shard(context, "far", cells, replicates, batch_size=500, shard=shard)


def at_fit_shard(context: Context, replicates: int, shard: list[int], **chain: Any) -> Shard:
    """Table 3 gives a bias and a risk for real data, which needs a truth: we take the MLE."""
    sample = Sample.of(context.times(DATA))
    truth = list(fit(weibull_claim, sample).estimate)
    cells = {DATA: partial(_estimates, truth, sample.width, **chain)}
    return run_shard(context, "at_fit", cells, replicates, batch_size=250, shard=shard)


def bootstrap_shard(
    context: Context, truth: list[float], replicates: int, resamples: int, shard: list[int]
) -> Shard:
    def batch(n: int, count: int, rng: np.random.Generator) -> dict[str, Array]:
        fits = fit_many(weibull_claim, weibull_claim.simulate(truth, count, n, rng))
        ok = fits.status == Status.OK
        intervals, edge = np.full((len(LEVELS), 2, 3, count), np.nan), np.full(count, np.nan)
        if ok.any():
            refits, status = bootstrap_estimates(
                weibull_claim,
                fits.local_maximum[:, ok],
                n=n,
                resamples=resamples,
                rng=rng,
                starts=profile_starts,
            )
            intervals[..., ok] = np.quantile(refits, _TAILS, axis=-1)
            edge[ok] = (status != Status.OK).mean(1)
        return {"percentile": intervals, "at_edge": edge}

    cells = {str(n): partial(batch, n) for n in SAMPLE_SIZES}
    return run_shard(context, "bootstrap", cells, replicates, batch_size=50, shard=shard)
