"""A user's Bayesian fit: its calibration, both errors of its warnings, and its time."""

import compileall
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubWarning
from bathtub.core.files import PACKAGE
from bathtub.core.streams import stream
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.api import fit, study_as_asked
from bathtub.own_data.reading.inputs import as_data
from benchmark.commands import run_bathtub
from benchmark.side_by_side import weibull_lives

_NEW_UNITS = 5
_RANK_BINS = 10


class Design(NamedTuple):
    """Each prior is given as it is typed, and as scipy has it."""

    model: str
    priors: Mapping[str, tuple[str, Any]]
    units: int
    observed: str


_SHAPE = ("gamma(4,2)", stats.gamma(4, scale=0.5))
_SCALE = ("log_normal(1,0.5)", stats.lognorm(0.5))
_DESIGNS = (
    Design("weibull", {"shape": _SHAPE, "scale": _SCALE}, 5, "complete"),
    Design(
        "lognormal",
        {
            "mu": ("normal(0,0.5)", stats.norm(0, 0.5)),
            "sigma": ("normal(1,1)", stats.truncnorm(-1, np.inf, loc=1)),
        },
        30,
        "interval-censored",
    ),
    Design(
        "loglogistic",
        {"shape": _SHAPE, "scale": ("half_cauchy(1)", stats.halfcauchy())},
        20,
        "right-censored",
    ),
    Design(
        "q_weibull",
        {"q": ("uniform(0,1.5)", stats.uniform(0, 1.5)), "beta": _SHAPE, "eta": _SCALE},
        30,
        "right-censored",
    ),
    Design(
        "weibull_claim",
        {
            "sigma": ("log_uniform(-2,2)", stats.loguniform(np.exp(-2), np.exp(2))),
            "lambda": _SCALE,
            "gamma": _SHAPE,
        },
        30,
        "left-truncated",
    ),
    Design(
        "additive_weibull",
        {
            "shape1": ("uniform(0.3,3)", stats.uniform(0.3, 2.7)),
            "scale1": _SCALE,
            "shape2": _SHAPE,
            "scale2": _SCALE,
        },
        30,
        "complete",
    ),
)


def _truth(design: Design, rng: np.random.Generator) -> list[float]:
    while True:
        theta = [prior.rvs(random_state=rng) for _, prior in design.priors.values()]
        if MODELS[design.model].in_order(theta)[0] == theta[0]:
            return theta


def _records(design: Design, theta: list[float], rng: np.random.Generator) -> dict[str, Any]:
    dist = MODELS[design.model]
    n = design.units
    entry = rng.uniform(0, 0.5, n) * (design.observed == "left-truncated")
    life = dist.ppf(1 - rng.random(n) * dist.sf(entry, *theta), *theta)
    if design.observed == "interval-censored":
        visit = np.minimum(np.floor(2 * life) / 2, 3)
        return {"lower": visit, "upper": np.where(life < 3, visit + 0.5, np.inf)}
    end = rng.uniform(0, 3, n) if design.observed == "right-censored" else np.inf
    return {"data": np.minimum(life, end), "event": life < end, "entry": entry}


def _replicate(place: int, i: int) -> tuple[Array, Array, Array, bool]:
    """The truth's ranks among the draws; whether the HPD intervals hold; and any conflict."""
    design = _DESIGNS[place]
    rng = stream(1, "bench", "bayes", place, i)
    theta = _truth(design, rng)
    priors = {design.model: {name: typed for name, (typed, _) in design.priors.items()}}
    options: Any = {"models": design.model, "bootstrap": 0, "intervals": "wald", "seed": i}
    with warnings.catch_warnings(action="ignore", category=BathtubWarning):
        result = fit(**_records(design, theta, rng), priors=priors, next=_NEW_UNITS, **options)
    draws = result.draws[design.model]
    posterior = result.posterior
    ranks = (draws[list(design.priors)] < theta).mean().to_numpy()
    holds = (posterior.hpd_lower <= theta) & (theta <= posterior.hpd_upper)
    one, *several = MODELS[design.model].rvs(*theta, size=1 + _NEW_UNITS, random_state=rng)
    future = [one, min(several), np.median(several), max(several)]
    predictive = result.predictive
    predicted = (predictive.hpd_lower <= future) & (future <= predictive.hpd_upper)
    has_conflict = any("conflict" in text for text in result.warnings)
    return ranks, holds.to_numpy(), predicted.to_numpy(), has_conflict


def bayes_calibration(replicates: int = 300) -> Iterator[list[str]]:
    """Simulation-based calibration: with the truth drawn from the prior, its rank is uniform."""
    yield [
        *("Model", "Data", "Least p of the ranks", "Parameters in their HPD"),
        *("One life", f"First of {_NEW_UNITS}", "Median", "Last", "Conflict"),
    ]
    with ProcessPoolExecutor() as pool:
        for place, design in enumerate(_DESIGNS):
            found = pool.map(partial(_replicate, place), range(replicates))
            ranks, holds, predicted, conflicts = map(np.array, zip(*found, strict=True))
            counts = [np.histogram(column, _RANK_BINS, (0, 1))[0] for column in ranks.T]
            p = stats.chisquare(counts, axis=1).pvalue.min()
            shares = [holds.mean(), *predicted.mean(0), conflicts.mean()]
            data = f"{design.units}, {design.observed}"
            yield [MODELS[design.model].title, data, f"{p:.2f}", *(f"{s:.1%}" for s in shares)]


# For 30 complete Weibull lives of shape 1.5 and scale 100.
_PRIORS = {
    "The defaults": {},
    "Both `gamma(0.001,0.001)`": {"shape": "gamma(0.001,0.001)", "scale": "gamma(0.001,0.001)"},
    "Scale `uniform(0.001,1000000)`": {"scale": "uniform(0.001,1000000)"},
    "Shape `gamma(9,6)`: right, and loose": {"shape": "gamma(9,6)"},
    "Shape `uniform(0.5,3)`: wide enough": {"shape": "uniform(0.5,3)"},
    "Shape `uniform(0.5,1.4)`: too low": {"shape": "uniform(0.5,1.4)"},
    "Shape `uniform(1.49,1.51)`: right, but tight": {"shape": "uniform(1.49,1.51)"},
    "Shape `gamma(100,33)`: twice the truth": {"shape": "gamma(100,33)"},
    "Scale `log_normal(4,0.5)`: in the wrong unit": {"scale": "log_normal(4,0.5)"},
}


def _warned(label: str, i: int) -> list[bool]:
    lives = 100 * stream(1, "bench", "priors", i).weibull(1.5, 30)
    data = as_data(lives, {}, "", {})
    priors = {"weibull": _PRIORS[label]}
    study = study_as_asked(data, "weibull", "bayes", priors=priors, bootstrap=0, intervals="wald")
    found = study.parts[0].by("bayes")[0].bayes
    is_like_prior = any(marginal.is_like_prior for marginal in found.marginals)
    is_piled = any(marginal.piled_at for marginal in found.marginals)
    return [is_like_prior, is_piled, bool(found.conflict)]


def prior_warnings(samples: int = 100) -> Iterator[list[str]]:
    yield ["Priors", "Like its prior", "At a bound", "Conflict"]
    with ProcessPoolExecutor() as pool:
        for label in _PRIORS:
            outcomes = list(pool.map(partial(_warned, label), range(samples)))
            yield [label, *(f"{share:.0%}" for share in np.mean(outcomes, 0))]


def bayes_speed(repeats: int = 7) -> Iterator[list[str]]:
    """Wall time of the command with its page, the runs taking turns."""
    bayes = "--methods bayes"
    extras = "--next 10 --loss linex:0.5,entropy:1"
    runs = ["", f"--models q_weibull {bayes}", f"--models weibull_claim {bayes}"]
    runs.append(f"--models q_weibull {extras}")
    compileall.compile_dir(PACKAGE, quiet=1)  # as pip would
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "lives.csv").write_text(weibull_lives())
        run = partial(run_bathtub, PACKAGE.parent, folder, "fit", "lives.csv", "--out", "fit")
        rounds = [[run(*flags.split()).wall_seconds for flags in runs] for _ in range(repeats)]
    seconds = list(map(median, zip(*rounds, strict=True)))
    yield ["Flags", "Seconds", "Ratio"]
    for flags, taken in zip(runs, seconds, strict=True):
        yield [f"`{flags}`" if flags else "None", f"{taken:.2f}", f"{taken / seconds[0]:.2f}"]
