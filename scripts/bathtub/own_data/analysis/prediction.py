"""The life of one new unit, and the first, median and last failure among several."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile
from math import ceil, inf, nan

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.distributions.order_statistic import OrderStatistic, Rank
from bathtub.inference.summaries.predictive import Predictive
from bathtub.inference.summaries.predictive_tails import FAR_TAIL, PredictiveTails
from bathtub.own_data.analysis.bayes_results import MOMENTS, Prediction
from bathtub.own_data.analysis.cautions import flagged
from bathtub.own_data.analysis.estimates import Interval, Quantity

# A piece of a predictive region with less probability than this is left out.
_NEGLIGIBLE = 1e-6
# Among very many units, each draw predicts a narrow peak, and the mixture's region breaks up. A gap
# with less probability than this is such a break, and is closed.
_LEAST_GAP = 0.01
_POWERS = range(1, len(MOMENTS) + 1)


def ranks(units: int | None) -> list[Rank]:
    orders = (1, ceil(units / 2), units) if units else ()
    return list(dict.fromkeys([Rank(), *(Rank(units or 1, order) for order in orders)]))


def hpd_pieces(predictive: Predictive, level: float, theta: Theta) -> Array:
    """`theta` are typical parameters."""
    dist = predictive.distribution
    pieces = predictive.hpd(level)
    if dist.discrete:
        return pieces
    # A density that is infinite at 0 adds a sliver there.
    return pieces[dist.cdf(pieces[:, 1], *theta) > _NEGLIGIBLE]


def _without_small_gaps(predictive: Predictive, pieces: Array) -> Array:
    is_gap = predictive.cdf(pieces[1:, 0]) - predictive.cdf(pieces[:-1, 1]) > _LEAST_GAP
    return np.column_stack([pieces[np.r_[True, is_gap], 0], pieces[np.r_[is_gap, True], 1]])


def _leading(tests: Iterable[bool]) -> int:
    """How many pass before the first that fails."""
    return sum(takewhile(bool, tests))


def _moments(
    predictive: Predictive, rank: Rank, tails: PredictiveTails
) -> tuple[list[float], int, Array]:
    """As `Prediction` has them: the moments, how many exist, and the trimmed ones."""
    median = predictive.median
    existing = _leading(tails.has_moment(rank, k, median) for k in _POWERS)
    trimmed = _leading(tails.draws_suffice(rank, k, median, FAR_TAIL) for k in _POWERS)
    known = _leading(tails.draws_suffice(rank, k, median, inf) for k in _POWERS[:existing])
    found = predictive.moments()
    moments = [float(value) if i < known else nan for i, value in enumerate(found)]
    return moments, existing, found[:trimmed]


def prediction(
    of_one: Predictive, rank: Rank, tails: PredictiveTails, theta: Theta, level: float
) -> Prediction:
    dist = of_one.distribution
    predictive = of_one
    if rank.units > 1:
        predictive = replace(of_one, distribution=OrderStatistic(dist, rank))
    predictive = predictive.reaching(level)
    moments, existing, trimmed = _moments(predictive, rank, tails)
    region = _without_small_gaps(predictive, hpd_pieces(predictive, level, theta))
    age = Quantity("future failure", nan, Interval(predictive.median))
    return Prediction(
        rank=rank,
        moments=moments,
        existing=existing,
        trimmed=trimmed.tolist(),
        median=predictive.median,
        region=region,
        curve=predictive.curve(),
        caution=flagged(age, dist, theta, tails.sample).note,
    )
