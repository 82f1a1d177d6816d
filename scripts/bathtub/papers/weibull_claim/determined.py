"""Our addition: what maximum likelihood can determine at each sample size, with no prior."""

from functools import partial

import numpy as np

from bathtub.comparison.values import Table, load_table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.inference.intervals.wald import wald
from bathtub.papers.weibull_claim.inputs import GROWING_SIZES, SYMBOLS
from bathtub.simulation import measures
from bathtub.simulation.shards import Shard, gather, run_shard

LIFE = "Median life"
CLOSE = "Within a factor of 2"
_FACTOR = 2.0
DETERMINED = 0.9  # the share of samples whose estimate must be that close
_BATCH = 125


@np.errstate(invalid="ignore")
def _batch(truth: list[float], n: int, count: int, rng: np.random.Generator) -> dict[str, Array]:
    fits = fit_many(weibull_claim, weibull_claim.simulate(truth, count, n, rng))
    life = np.exp(weibull_claim.log_time_at(np.log(2), list(fits.estimate)))
    limits = np.where(fits.status == Status.OK, wald(fits), np.nan)
    return {"estimate": np.vstack([fits.estimate, life]), "limits": limits}


def growth_shard(context: Context, truth: list[float], replicates: int, shard: list[int]) -> Shard:
    cells = {str(n): partial(_batch, truth, n) for n in GROWING_SIZES}
    return run_shard(context, "growth", cells, replicates, batch_size=_BATCH, shard=shard)


def table(context: Context, truth: list[float]) -> Table:
    cells = {n: gather(context, "growth", str(n)) for n in GROWING_SIZES}
    truths = [*truth, float(weibull_claim.ppf(0.5, *truth))]
    result = Table("Estimate of")
    for i, (name, true) in enumerate(zip((*SYMBOLS, LIFE), truths, strict=True)):
        for n, cell in cells.items():
            x = cell["estimate"][i]
            row = {
                "Median bias": measures.quantile(x - true, 0.5),
                "Interquartile range": measures.spread(x, 0.5),
                # A sample with no estimate counts as a miss.
                CLOSE: measures.mean(np.abs(np.log(x / true)) < np.log(_FACTOR)),
            }
            if name != LIFE:
                lower, upper = cell["limits"][:, i]
                row["Coverage of the 95% interval"] = measures.coverage(lower, upper, true)
            result.add(f"{name} / n = {n}", row)
    return result


def smallest_sizes(context: Context) -> Table:
    """The size from which on an estimate is determined."""
    study = load_table(context, "determined")
    result = Table("Estimate of")
    for name in (*SYMBOLS, LIFE):
        short = [n for n in GROWING_SIZES if study.number(f"{name} / n = {n}", CLOSE) < DETERMINED]
        enough = [n for n in GROWING_SIZES if n > max(short, default=0)]
        size = f"{enough[0]:,}" if enough else f"more than {GROWING_SIZES[-1]:,}"
        result.add(name, {"Sample size needed": size})
    return result
