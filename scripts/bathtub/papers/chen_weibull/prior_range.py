"""The posterior at any admissible hyperparameters, as the searches need it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from math import sqrt
from typing import Any

import numpy as np

from bathtub.comparison.candidates import Candidates
from bathtub.comparison.ranges import SHORTEST_RUN, Range, admissible
from bathtub.comparison.search import Choice, Run
from bathtub.comparison.values import STANDARD_ERRORS
from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.reweighting import Reweighted
from bathtub.papers.chen_weibull.inputs import IN_MODEL_ORDER, ROWS
from bathtub.papers.chen_weibull.priors import Setting, family_of, for_each_parameter

# Each parameter has its own, in the order in which config.yaml writes them.
_HYPERPARAMETERS = {"exponential": ["rate"], "gamma": ["shape", "rate"], "half_cauchy": ["scale"]}
_CUT_OFF = "cut-off"  # of a half-Cauchy. It only ever reaches β, so one serves all four
_OWN_CUT_OFFS = "own cut-offs"  # but a prior in config.yaml may give each parameter its own
# A run is held against the error of the shortest admissible one, so ten times that is plenty.
_SAMPLER_AT_MOST = {"ess": 10 * SHORTEST_RUN, "steps": 120, "rounds": 6}
_RHAT_LIMIT = 1.05
# Draws that are reweighted, and the least that they must then be worth to be trusted.
_REWEIGHTED = 4000
_LEAST_WORTH = 200

# From reweighted draws and the choices behind them: candidates, given each cell's tolerance as a
# multiple of its unit error.
Summarise = Callable[[Reweighted, Choice, float], Candidates]


def hyperparameter_ranges(family: str) -> dict[str, Range]:
    declared = admissible("chen_weibull")
    ranges = {f"{name} {s}": declared[name] for name in _HYPERPARAMETERS[family] for s in ROWS}
    return ranges | ({_CUT_OFF: declared[_CUT_OFF]} if family == "half_cauchy" else {})


def priors_at(family: str, choice: Choice) -> list[list[Any]]:
    limit = [choice[_CUT_OFF]] if family == "half_cauchy" else []
    return [
        [family, *(choice[f"{name} {symbol}"] for name in _HYPERPARAMETERS[family]), *limit]
        for symbol in IN_MODEL_ORDER
    ]


def choice_of(setting: Setting) -> Choice:
    priors = for_each_parameter(setting)
    family = family_of(setting)
    choice = {
        f"{name} {symbol}": priors[i].parameters[k]
        for k, name in enumerate(_HYPERPARAMETERS[family])
        for symbol, i in ROWS.items()
    }
    if family == "half_cauchy":
        limits = [priors[i].parameters[-1] for i in ROWS.values()]
        choice[_CUT_OFF] = priors[ROWS["β"]].parameters[-1]
        if len(set(limits)) > 1:
            choice[_OWN_CUT_OFFS] = limits
    return choice


def describe(family: str, choice: Choice) -> str:
    """Such as "the rates (2.1, 0.01, 29, 0.0025) for (γ, α, λ, β)"."""

    def digits(name: str) -> str:
        return np.format_float_positional(choice[name], 3, fractional=False, trim="-")

    lists = " and ".join(
        f"{name}s ({', '.join(digits(f'{name} {symbol}') for symbol in ROWS)})"
        for name in _HYPERPARAMETERS[family]
    )
    cut_off = f", cut off at {digits(_CUT_OFF)}" if family == "half_cauchy" else ""
    if _OWN_CUT_OFFS in choice:
        cut_off = f", cut off at ({', '.join(f'{limit:g}' for limit in choice[_OWN_CUT_OFFS])})"
    return f"the {lists} for ({', '.join(ROWS)}){cut_off}"


@dataclass(frozen=True)
class Chain:
    family: str
    choice: Choice
    draws: Draws

    def as_run(self, summarise: Summarise) -> Run:
        tolerance = STANDARD_ERRORS * sqrt(1 / SHORTEST_RUN + 1 / max(self.draws.ess.min(), 1))
        flat = self.draws.flat
        whole = Reweighted(flat, flat.argsort(1), np.zeros((1, flat.shape[1])))
        thinned = flat[:, np.linspace(0, flat.shape[1] - 1, _REWEIGHTED).astype(int)]
        order = thinned.argsort(1)
        logs = np.log(thinned)

        def log_prior(choices: Choice) -> Array:
            columns = {name: np.reshape(values, (-1, 1)) for name, values in choices.items()}
            priors = parse_priors(priors_at(self.family, columns))
            return reduce(np.add, (p.log_kernel(u) for p, u in zip(priors, logs, strict=True)))

        own = log_prior(self.choice)

        def nearby(choices: Choice) -> Candidates:
            reweighted = Reweighted(thinned, order, log_prior(choices) - own)
            found = summarise(reweighted, choices, STANDARD_ERRORS / sqrt(SHORTEST_RUN))
            is_trusted = reweighted.effective_size >= _LEAST_WORTH
            if _CUT_OFF in choices:  # there are no draws beyond this chain's own
                is_trusted &= choices[_CUT_OFF] <= self.choice[_CUT_OFF]
            return replace(found, value=np.where(is_trusted[:, None], found.value, np.nan))

        return Run(self.choice, summarise(whole, self.choice, tolerance), nearby)


def our_chains(settings: Sequence[Setting], runs: Sequence[Draws]) -> list[Chain]:
    return [
        Chain(family_of(setting), choice_of(setting), draws)
        for setting, draws in zip(settings, runs, strict=True)
    ]


def sample_at(
    sample: Sample, family: str, choice: Choice, sampler: dict[str, int], rng: np.random.Generator
) -> Chain | None:
    """By the reference method. None if that cannot start, or is not worth the shortest run."""
    priors = parse_priors(priors_at(family, choice))
    posterior = Posterior(chen_weibull, sample.grouped(), priors, straighten=True)
    limits = {key: min(sampler[key], most) for key, most in _SAMPLER_AT_MOST.items()}
    try:
        draws = sample_posterior(posterior, SamplerSettings(**sampler | limits), rng)
    except (BathtubError, np.linalg.LinAlgError):
        return None
    has_converged = draws.rhat.max() < _RHAT_LIMIT and draws.ess.min() >= SHORTEST_RUN
    return Chain(family, choice, draws) if has_converged else None
