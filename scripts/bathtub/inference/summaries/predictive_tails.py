"""Whether a future failure's moments exist, and whether posterior draws can estimate them.

Given the parameters, the failure comes when one unit's cumulative hazard reaches a random level.
So a moment is an expectation over the parameters and that level, and tails.py's test applies.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import gammainccinv, gammaln, logsumexp

from bathtub.core.arrays import Array
from bathtub.distributions.order_statistic import Rank
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.laplace import effective_size
from bathtub.inference.posteriors.tails import DEEP, ROUNDING, Tails, keeps_up

# The levels that are looked at. Every model's formulas hold up to the last.
_HAZARDS = np.r_[1e-4, 1e-3, 0.01, 0.05, 0.2, 300 / 2.0 ** np.arange(9, -1, -1)]
# Parameter values this deep have a probability of about one in a billion.
FAR_TAIL = 21.0
# A predictive moment's integral follows its heaviest-tailed draws to about this depth.
_INTEGRATED = 24.0
# An estimate is given if what the draws miss, and their Monte Carlo error, are below these shares.
_MOST_MISSED = 0.03
_MOST_ERROR = 0.05


def _log_chances(rank: Rank) -> Array:
    """That the failure comes at about each of the levels."""
    log_density = (rank.order - 1) * np.log(-np.expm1(-_HAZARDS)) - rank.left * _HAZARDS
    log_mass = log_density + np.log(_HAZARDS * np.gradient(np.log(_HAZARDS)))
    return (log_mass - logsumexp(log_mass))[:, None]


@dataclass(frozen=True)
class PredictiveTails:
    tails: Tails

    @property
    def sample(self) -> Sample:
        return self.tails.posterior.sample

    @np.errstate(all="ignore")
    def _log_ages(self, theta: Array) -> Array:
        """By (level, point). An overflow shows nothing, and is NaN."""
        dist, its_theta = self.tails.posterior.distribution.before_rounding(list(theta))
        log_ages = dist.log_time_at(_HAZARDS[:, None], its_theta)
        return np.where(np.isfinite(log_ages), log_ages, np.nan)

    @cached_property
    def _far_out(self) -> Array:
        return self._log_ages(self.tails.explored[0])

    @cached_property
    def _at_draws(self) -> Array:
        return self._log_ages(self.tails.draws)

    @np.errstate(all="ignore")
    def has_moment(self, rank: Rank, power: int, median: float) -> bool:
        """Of a future failure Z, whose median is given: E[Z^power]."""
        typical = max(median, self.tails.posterior.distribution.discrete)
        log_ratio = power * (self._far_out - np.log(typical))
        # At some parameter values, however unlikely, the life itself may have no such moment.
        fall = rank.left * (_HAZARDS[-1] - _HAZARDS[-2]) * ROUNDING
        if ((log_ratio[-3] > 0) & (log_ratio[-1] - log_ratio[-2] >= fall)).any():
            return False
        return not keeps_up(log_ratio, self.tails.explored[1] - _log_chances(rank), DEEP)

    @cached_property
    @np.errstate(all="ignore")
    def _log_shares(self) -> Array:
        """The posterior probability that each far point stands for; none where there are draws.

        A normal posterior's log density falls by a gamma variate. The points at each whole depth
        share that depth's probability.
        """
        size, count = self.tails.draws.shape
        fall = self.tails.explored[1] + gammainccinv(size / 2, 0.5)
        _, place, sharing = np.unique(np.floor(fall), return_inverse=True, return_counts=True)
        log_density = (size / 2 - 1) * np.log(fall) - fall - gammaln(size / 2)
        is_missed = fall > gammainccinv(size / 2, 1 / count)
        return np.where(is_missed, log_density - np.log(sharing[place]), -np.inf)

    @np.errstate(all="ignore")
    def draws_suffice(self, rank: Rank, power: int, median: float, deepest: float) -> bool:
        """To estimate E|Z - median|^power, over the parameter values down to that depth."""
        log_chances = _log_chances(rank)

        def log_terms(log_ages: Array) -> Array:
            larger = np.maximum(log_ages, np.log(median))
            log_gap = larger + np.log(-np.expm1(-np.abs(log_ages - np.log(median))))
            return np.nan_to_num(power * log_gap + log_chances, nan=-np.inf)

        terms = log_terms(self._at_draws) - np.log(self._at_draws.shape[1])
        by_draw = logsumexp(terms, axis=0)
        error = np.sqrt(max(1 / effective_size(by_draw) - 1 / len(by_draw), 0))

        is_beyond = (log_chances[:, 0] < -_INTEGRATED) & (_HAZARDS * rank.left > _INTEGRATED)
        is_beyond[: log_chances.argmax()] = False
        far = (log_terms(self._far_out) + self._log_shares)[:, self.tails.explored[1] < deepest]
        missed = logsumexp(np.r_[terms[is_beyond].ravel(), far.ravel()]) - logsumexp(by_draw)
        return bool(error < _MOST_ERROR and missed < np.log(_MOST_MISSED))
