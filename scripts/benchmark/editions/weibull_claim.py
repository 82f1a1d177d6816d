"""Other priors, truths, run lengths and optimisers, with one run for all losses or one for each."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.intervals.bootstrap import bootstrap_estimates
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.weibull_claim import study
from bathtub.papers.weibull_claim.inputs import (
    DATA,
    HPD_COLUMNS,
    LEVELS,
    LINEX,
    LOSSES,
    SAMPLE_SIZES,
    SYMBOLS,
    TABLE5_DECIMALS,
)
from bathtub.papers.weibull_claim.models import MODELS
from bathtub.simulation.chains import replicate_draws
from bathtub.simulation.shards import Shard
from benchmark.editions.common import (
    OPTIMISERS,
    Numbers,
    choose,
    in_row,
    information_criteria,
    maximise,
)

# (σ, λ, γ), as Table 1's cells imply and as its caption says.
_TRUTHS = ([0.2542, 2.502, 1.7743], [1.7743, 0.2542, 2.502])
_PRIORS: tuple[list[list[Any]], ...] = (
    [["uniform", 0, 5]] * 3,
    [["gamma", 1, 1]] * 3,
    [["uniform", 0, 10]] * 3,
    [["gamma", 2, 1]] * 3,
    [["uniform", 0, 3], ["uniform", 0, 6], ["uniform", 0, 4]],
)
_REPLICATES, _EPSILONS = (200, 500, 1000), (0.5, 1.0, -0.5, 2.0)
_RESAMPLES, _KEVLAR_RESAMPLES, _BURN_IN, _DRAWS = 100, 1000, 500, 1000
_TAILS = [[(1 - level) / 2, (1 + level) / 2] for level in LEVELS]
_ONE_SHARD = [0, 1]


def _joined(shard: Shard) -> dict[str, dict[str, Array]]:
    batches: dict[str, list[Any]] = {}
    for name, batch in shard:
        batches.setdefault(name.partition("/")[0], []).append(batch)
    return {
        cell: {key: np.concatenate([part[key] for part in parts], -1) for key in parts[0]}
        for cell, parts in batches.items()
    }


def _errors(item: str, row: str, method: str, estimates: Array, truth: float) -> Numbers:
    yield (item, f"{row} / Bias", method), float(np.nanmean(estimates - truth))
    yield (item, f"{row} / ER", method), float(np.nanmean((estimates - truth) ** 2))


def _intervals(item: str, n: int, methods: dict[str, Array]) -> Numbers:
    """Each method's limits are by (level, end, parameter)."""
    for method, limits in methods.items():
        for level, ends in zip(LEVELS, limits, strict=True):
            for symbol, (lower, upper) in zip(SYMBOLS, ends.T, strict=True):
                parts = {"lower": lower, "upper": upper, "width": upper - lower}
                cells = {f"{method} / {part}": value for part, value in parts.items()}
                yield from in_row(item, f"n = {n} / {symbol} / {level:.0%}", cells)


def _simulation(context: Context, k: int, chain: dict[str, Any], runs: list[int]) -> Numbers:
    truth, replicates = choose(_TRUTHS, k // 4), choose(_REPLICATES, k)
    studies = {
        run: _joined(
            study.point_shard(
                replace(context, seed=context.seed + 1000 * run),
                truth,
                replicates,
                _ONE_SHARD,
                **chain,
            )
        )
        for run in set(runs)
    }
    boot = _joined(study.bootstrap_shard(context, truth, replicates, _RESAMPLES, _ONE_SHARD))
    for n in SAMPLE_SIZES:
        cells = {
            m: studies[run][str(n)] for m, run in zip(("ML", *LOSSES), [0, *runs], strict=True)
        }
        for method, cell in cells.items():
            for symbol, estimates, true in zip(SYMBOLS, cell[method][0], truth, strict=True):
                yield ("table1", f"n = {n} / {symbol} / Estimate", method), np.nanmean(estimates)
                yield from _errors("table1", f"n = {n} / {symbol}", method, estimates, true)
        limits = {"ML": cells["ML"]["wald"], "Boot": boot[str(n)]["percentile"]}
        limits |= {column: cells[loss]["credible"][0] for column, loss in HPD_COLUMNS.items()}
        yield from _intervals("table2", n, {m: np.nanmean(ends, -1) for m, ends in limits.items()})


def _wald(loglik_at: Callable[[Array], Real], theta: Array) -> Array:
    """From a Hessian by central differences, with steps of a ten-thousandth of each parameter."""
    steps = np.diag(1e-4 * theta)

    def second(a: Array, b: Array) -> float:
        corners = (i * j * loglik_at(theta + i * a + j * b) for i in (1, -1) for j in (1, -1))
        return sum(corners) / (4 * a.sum() * b.sum())

    errors = np.sqrt(np.diag(np.linalg.inv([[-second(a, b) for a in steps] for b in steps])))
    return theta + stats.norm.ppf(_TAILS)[..., None] * errors


def _kevlar(context: Context, mle: Array, chain: dict[str, Any], runs: list[int]) -> Numbers:
    x, rng = context.times(DATA), context.rng("kevlar")
    copies = Sample.of(np.tile(x, (len(LOSSES), 1)))
    posterior = Posterior(weibull_claim, copies, parse_priors(chain["priors"][0]))
    chains = replicate_draws(posterior, weibull_claim.starts(copies)[0], _BURN_IN, 10 * _DRAWS, rng)
    draws = {loss: chains[:, run].astype(float) for loss, run in zip(LOSSES, runs, strict=True)}
    (epsilon,) = chain["epsilon"]
    estimates = {
        "ML": mle,
        "SE": draws["SE"].mean(1),
        **{m: -np.log(np.exp(-rho * draws[m]).mean(1)) / rho for m, rho in LINEX.items()},
        "GE": (draws["GE"] ** -epsilon).mean(1) ** (-1 / epsilon),
    }
    at_fit = _joined(study.at_fit_shard(context, _REPLICATES[0], _ONE_SHARD, **chain))
    for method, theta in estimates.items():
        for i, symbol in enumerate(SYMBOLS):
            row = f"n = {len(x)} / {symbol}"
            yield ("table3", f"{row} / Estimate", method), theta[i]
            yield from _errors("table3", row, method, at_fit[DATA][method][0, i], mle[i])

    refits, _ = bootstrap_estimates(
        weibull_claim, mle[:, None], n=len(x), resamples=_KEVLAR_RESAMPLES, rng=rng
    )
    limits = {
        "ML": _wald(partial(loglik, weibull_claim, Sample.of(x)), mle),
        "Boot": np.quantile(refits[:, 0], _TAILS, axis=1),
    } | {column: np.quantile(draws[loss], _TAILS, axis=1) for column, loss in HPD_COLUMNS.items()}
    yield from _intervals("table4", len(x), limits)


def edition(context: Context, k: int) -> Numbers:
    x, fits = context.times(DATA), {}
    for model, (dist, symbols) in MODELS.items():
        loglik_at = partial(loglik, dist, Sample.of(x))
        start = context.rng(model).uniform(0.1, 2, len(symbols))
        fits[model] = theta = maximise(loglik_at, start, choose(OPTIMISERS, k))
        at = choose([theta, theta.round(TABLE5_DECIMALS)], k // 3)
        found = information_criteria(float(loglik_at(list(at))), len(theta), len(x))
        found |= {"CAIC": choose([found["AICC"], found["BIC"] + len(theta)], k // 2)}
        parameters = {f"Parameters / {s}": value for s, value in zip(symbols, theta, strict=True)}
        yield from in_row("table5", model, parameters | found | {"HQIC": found["HQC"]})
        test = stats.kstest(x, dist.cdf, tuple(at), method=choose(["exact", "asymp"], k // 4))
        yield from in_row("table6", model, {"K-S": test.statistic, "p-value": test.pvalue})

    chain = {
        "priors": [choose(_PRIORS, k)],
        "epsilon": [choose(_EPSILONS, k)],
        "burn_in": _BURN_IN,
        "draws": _DRAWS,
    }
    runs = choose([[0, 0, 0, 0], [0, 1, 2, 3]], k)  # which run each loss is computed from
    yield from _simulation(context, k, chain, runs)
    yield from _kevlar(context, fits["W-claim"], chain, runs)
