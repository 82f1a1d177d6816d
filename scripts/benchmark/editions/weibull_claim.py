"""Other priors, truths, run lengths and optimisers, with one run for all losses or one for each."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from bathtub.comparison.ranges import admissible
from bathtub.core.arrays import Array, Real
from bathtub.core.catalogue import replication_inputs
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
    LINEX,
    LOSSES,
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
    drawn_inputs,
    in_row,
    information_criteria,
    maximise,
)

_BURN_IN = 500
_STEPS_A_DRAW = 10  # of the tuned random walk, for each independent draw's worth
_STATED = replication_inputs("weibull_claim")
_LEVELS = _STATED["levels"]
_SIZES = _STATED["sample_sizes"]
_TAILS = study.tails(_LEVELS)
_ONE_SHARD = [0, 1]


def _priors(context: Context) -> list[list[Any]]:
    """One family for all three parameters, and hyperparameters for each."""
    drawn = [drawn_inputs(context, symbol) for symbol in SYMBOLS]
    if context.rng("family").random() < 0.5:
        return [["uniform", 0, own["uniform bound"]] for own in drawn]
    return [["gamma", own["gamma shape"], own["gamma shape"] / own["gamma mean"]] for own in drawn]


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
        for level, ends in zip(_LEVELS, limits, strict=True):
            for symbol, (lower, upper) in zip(SYMBOLS, ends.T, strict=True):
                parts = {"lower": lower, "upper": upper, "width": upper - lower}
                cells = {f"{method} / {part}": value for part, value in parts.items()}
                yield from in_row(item, f"n = {n} / {symbol} / {level:.0%}", cells)


def _simulation(
    context: Context, inputs: dict[str, Any], chain: dict[str, Any], runs: list[int]
) -> Numbers:
    values = admissible(context.paper)["true values"].options
    truth = list(context.rng("order").permutation(values))
    replicates = round(inputs["replicates"])
    studies = {
        run: _joined(
            study.point_shard(
                replace(context, seed=context.seed + 1000 * run),
                truth,
                _SIZES,
                replicates,
                _ONE_SHARD,
                levels=_LEVELS,
                **chain,
            )
        )
        for run in set(runs)
    }
    resamples = round(inputs["resamples"])
    boot = _joined(
        study.bootstrap_shard(context, truth, _SIZES, _LEVELS, replicates, resamples, _ONE_SHARD)
    )
    for n in _SIZES:
        samples = weibull_claim.simulate(truth, replicates, n, context.rng("ML", n))
        fits = study.fitted(samples, truth, inputs["maximum"])
        ml = study.ml_estimates(fits, inputs["missing"])
        wald = study.wald_limits(fits, _LEVELS)
        cells = {"ML": {"ML": ml[None], "wald": wald}}
        cells |= {loss: studies[run][str(n)] for loss, run in zip(LOSSES, runs, strict=True)}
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


def _kevlar(
    context: Context, mle: Array, inputs: dict[str, Any], chain: dict[str, Any], runs: list[int]
) -> Numbers:
    x = context.times(DATA)
    rng = context.rng("kevlar")
    copies = Sample.of(np.tile(x, (len(LOSSES), 1)))
    posterior = Posterior(weibull_claim, copies, parse_priors(chain["priors"][0]))
    chains = replicate_draws(
        posterior, weibull_claim.starts(copies)[0], _BURN_IN, 10 * chain["draws"], rng
    )
    draws = {loss: chains[:, run].astype(float) for loss, run in zip(LOSSES, runs, strict=True)}
    (epsilon,) = chain["epsilon"]
    estimates = {
        "ML": mle,
        "SE": draws["SE"].mean(1),
        **{
            m: -np.log(np.exp(-rho * draws[m]).mean(1)) / rho
            for m, rho in zip(LINEX, _STATED["linex"], strict=True)
        },
        "GE": (draws["GE"] ** -epsilon).mean(1) ** (-1 / epsilon),
    }
    at_fit = _joined(study.at_fit_shard(context, round(inputs["replicates"]), _ONE_SHARD, **chain))
    for method, theta in estimates.items():
        for i, symbol in enumerate(SYMBOLS):
            row = f"n = {len(x)} / {symbol}"
            yield ("table3", f"{row} / Estimate", method), theta[i]
            is_simulated = inputs["bias"] == "simulated from the fit"
            repeats = at_fit[DATA][method][0, i] if is_simulated else theta[i : i + 1]
            yield from _errors("table3", row, method, repeats, mle[i])

    refits, _ = bootstrap_estimates(
        weibull_claim, mle[:, None], n=len(x), resamples=round(inputs["resamples"]), rng=rng
    )
    limits = {
        "ML": _wald(partial(loglik, weibull_claim, Sample.of(x)), mle),
        "Boot": np.quantile(refits[:, 0], _TAILS, axis=1),
    } | {column: np.quantile(draws[loss], _TAILS, axis=1) for column, loss in HPD_COLUMNS.items()}
    yield from _intervals("table4", len(x), limits)


def edition(context: Context, k: int) -> Numbers:
    x = context.times(DATA)
    fits = {}
    for model, (dist, symbols) in MODELS.items():
        loglik_at = partial(loglik, dist, Sample.of(x))
        start = context.rng(model).uniform(0.1, 2, len(symbols))
        theta = maximise(loglik_at, start, choose(OPTIMISERS, k))
        fits[model] = theta
        at = choose([theta, theta.round(TABLE5_DECIMALS)], k // 3)
        found = information_criteria(float(loglik_at(list(at))), len(theta), len(x))
        found |= {"CAIC": choose([found["AICC"], found["BIC"] + len(theta)], k // 2)}
        parameters = {f"Parameters / {s}": value for s, value in zip(symbols, theta, strict=True)}
        yield from in_row("table5", model, parameters | found | {"HQIC": found["HQC"]})
        test = stats.kstest(x, dist.cdf, tuple(at), method=choose(["exact", "asymp"], k // 4))
        yield from in_row("table6", model, {"K-S": test.statistic, "p-value": test.pvalue})

    inputs = drawn_inputs(context)
    chain = {
        "priors": [_priors(context)],
        "epsilon": [inputs["sign of ε"] * inputs["size of ε"]],
        "linex_constants": _STATED["linex"],
        "mle_rule": _STATED["mle_rule"],
        "burn_in": _BURN_IN,
        "draws": _STEPS_A_DRAW * round(inputs["draws"]),
    }
    runs = choose([[0, 0, 0, 0], [0, 1, 2, 3]], k)  # which run each loss is computed from
    yield from _simulation(context, inputs, chain, runs)
    yield from _kevlar(context, fits["W-claim"], inputs, chain, runs)
