"""The posterior and predictive that we show: by quadrature, or by emcee if the box is too wide."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from bathtub.comparison.summaries import load_draws
from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.inference.posteriors.quadrature import BoxPosterior
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.exact import (
    exact_posterior,
    exact_predictive,
    suits_quadrature,
)
from bathtub.papers.kumaraswamy_weibull.inputs import Box

COMPONENTS = 4000  # draws in a predictive mixture
_BATCHES = 10
_CARRIED_BY_FEW = 0.1  # a Monte Carlo error of this share of a value shows that few draws carry it

Key = TypeVar("Key")


def posterior_of(context: Context, data: str, box: Box) -> BoxPosterior | Draws:
    times = context.times(data)
    if suits_quadrature(times, box):
        return exact_posterior(times, box)
    return load_draws(context, f"emcee_{data}")


def _from_draws(draws: Draws) -> Predictive:
    return Predictive.from_draws(kumaraswamy_weibull, draws, COMPONENTS)


def predictive_of(context: Context, data: str, box: Box) -> Predictive:
    posterior = posterior_of(context, data, box)
    if isinstance(posterior, Draws):
        return _from_draws(posterior)
    return exact_predictive(context.times(data), box)


def predictive_cells(
    context: Context, data: str, box: Box, summarise: Callable[[Predictive], dict[Key, Value]]
) -> dict[Key, Value]:
    """If they come from draws, each has a Monte Carlo error from batches of those."""
    posterior = posterior_of(context, data, box)
    if not isinstance(posterior, Draws):
        return summarise(exact_predictive(context.times(data), box))
    whole = _from_draws(posterior)
    batches = [
        summarise(replace(whole, theta=theta, weight=np.full(theta.shape[1], 1 / theta.shape[1])))
        for theta in np.array_split(whole.theta, _BATCHES, axis=1)
    ]
    cells = {}
    for key, cell in summarise(whole).items():
        error = float(np.std([batch[key].value for batch in batches], ddof=1) / np.sqrt(_BATCHES))
        is_lopsided = error > _CARRIED_BY_FEW * abs(cell.value)
        cells[key] = replace(cell, mcse=error, lopsided=is_lopsided).warned(posterior.warning)
    return cells
