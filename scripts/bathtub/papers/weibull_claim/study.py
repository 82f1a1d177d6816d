"""The simulation studies."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from bathtub.comparison.ranges import admissible
from bathtub.core.arrays import Array
from bathtub.core.changes import as_typed
from bathtub.core.context import Context
from bathtub.core.errors import blaming
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.distributions.weibull_claim_profile import profile_starts
from bathtub.inference.estimators.mle import Fits, Status, fit, fit_many
from bathtub.inference.intervals.bootstrap import bootstrap_estimates
from bathtub.inference.intervals.wald import wald
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.summaries.losses import general_entropy, linex
from bathtub.papers.weibull_claim.inputs import DATA, LINEX
from bathtub.simulation.chains import replicate_draws
from bathtub.simulation.shards import Shard, run_shard


def tails(levels: Sequence[float]) -> list[list[float]]:
    """Intervals are stored as (level, end, parameter, replicate)."""
    return [[(1 - level) / 2, (1 + level) / 2] for level in levels]


@np.errstate(invalid="ignore")
def wald_limits(fits: Fits, levels: Sequence[float]) -> Array:
    """A sample with no maximum has none."""
    return np.where(fits.status == Status.OK, [wald(fits, level) for level in levels], np.nan)


def fitted(sample: Sample, truth: list[float], maximum: str) -> Fits:
    return fit_many(weibull_claim, sample, None if maximum == "highest" else [truth])


def ml_estimates(fits: Fits, missing: str) -> Array:
    stand_in = np.nan if missing == "left_out" else fits.last_point
    return np.where(fits.status == Status.OK, fits.local_maximum, stand_in)


def _estimates(
    truth: list[float],
    n: int,
    count: int,
    rng: np.random.Generator,
    *,
    priors: list[list[list[Any]]],
    mle_rule: Sequence[str],
    burn_in: int,
    draws: int,
    epsilon: Sequence[float] = (),
    linex_constants: Sequence[float] = (),
    levels: Sequence[float] = (),
) -> dict[str, Array]:
    """Bayes results get a leading axis over the priors; GE, over priors and epsilons."""
    sample = weibull_claim.simulate(truth, count, n, rng)
    maximum, missing = mle_rule
    fits = fitted(sample, truth, maximum)
    bayes: dict[str, list[Array]] = defaultdict(list)
    start = weibull_claim.starts(sample)[0]
    for prior in priors:
        posterior = Posterior(weibull_claim, sample, parse_priors(prior))
        with blaming(f"weibull_claim.priors, {as_typed(prior)}"):
            values = replicate_draws(posterior, start, burn_in, draws, rng)
        bayes["SE"].append(values.mean(-1))
        for e in epsilon:
            bayes["GE"].append(general_entropy(values, e))
        for name, rho in zip(LINEX, linex_constants, strict=False):
            bayes[name].append(linex(values, rho))
        if levels:
            bayes["credible"].append(np.quantile(values, tails(levels), axis=-1))
    found = {"ML": ml_estimates(fits, missing)[None]} | {
        k: np.array(v, float) for k, v in bayes.items()
    }
    return found | ({"wald": wald_limits(fits, levels)} if levels else {})


def point_shard(
    context: Context,
    truth: list[float],
    sizes: list[int],
    replicates: int,
    shard: list[int],
    **chain: Any,
) -> Shard:
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in sizes}
    return run_shard(context, "point", cells, replicates, batch_size=500, shard=shard)


def sweep_shard(
    context: Context,
    truth: list[float],
    sizes: list[int],
    replicates: int,
    shard: list[int],
    **chain: Any,
) -> Shard:
    chain |= {"priors": chain["priors"][:1], "epsilon": chain["epsilon"][:1]}
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in sizes}
    return run_shard(context, "sweep", cells, replicates, batch_size=500, shard=shard)


def far_priors(truth: list[float]) -> list[list[list[Any]]]:
    """Two ends of the admissible range: the widest priors, and the tightest on the truth."""
    declared = admissible("weibull_claim")
    bound = declared["uniform bound"].high
    shape = declared["gamma shape"].high
    return [
        [["uniform", 0, bound]] * 3,
        [["gamma", shape, float(f"{shape / x:.3g}")] for x in truth],
    ]


def far_shard(
    context: Context,
    truth: list[float],
    sizes: list[int],
    replicates: int,
    shard: list[int],
    **chain: Any,
) -> Shard:
    chain |= {"priors": far_priors(truth)}
    cells = {str(n): partial(_estimates, truth, n, **chain) for n in sizes}
    return run_shard(context, "far", cells, replicates, batch_size=500, shard=shard)


def at_fit_shard(context: Context, replicates: int, shard: list[int], **chain: Any) -> Shard:
    """Table 3 gives a bias and a risk for real data, which needs a truth: we take the MLE."""
    sample = Sample.of(context.times(DATA))
    truth = list(fit(weibull_claim, sample).estimate)
    cells = {DATA: partial(_estimates, truth, sample.width, **chain)}
    return run_shard(context, "at_fit", cells, replicates, batch_size=250, shard=shard)


def bootstrap_shard(
    context: Context,
    truth: list[float],
    sizes: list[int],
    levels: list[float],
    replicates: int,
    resamples: int,
    shard: list[int],
) -> Shard:
    def batch(n: int, count: int, rng: np.random.Generator) -> dict[str, Array]:
        fits = fit_many(weibull_claim, weibull_claim.simulate(truth, count, n, rng))
        ok = fits.status == Status.OK
        intervals = np.full((len(levels), 2, 3, count), np.nan)
        edge = np.full(count, np.nan)
        if ok.any():
            refits, status = bootstrap_estimates(
                weibull_claim,
                fits.local_maximum[:, ok],
                n=n,
                resamples=resamples,
                rng=rng,
                starts=profile_starts,
            )
            intervals[..., ok] = np.quantile(refits, tails(levels), axis=-1)
            edge[ok] = (status != Status.OK).mean(1)
        return {"percentile": intervals, "at_edge": edge}

    cells = {str(n): partial(batch, n) for n in sizes}
    return run_shard(context, "bootstrap", cells, replicates, batch_size=50, shard=shard)
