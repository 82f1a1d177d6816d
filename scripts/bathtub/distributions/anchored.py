"""The four-parameter distributions, with search coordinates and starts made for one sample.

In their own parameters these likelihoods have long curved ridges, which a search crawls along.
Coordinates that say what the distribution does at the ages observed make the ridges straight, so
that many starts cost little and each reaches its end.
"""

from collections.abc import Iterator

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.additive_weibull import AdditiveWeibull
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.chen_weibull import ChenWeibull
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.kumaraswamy_weibull import KumaraswamyWeibull
from bathtub.distributions.numerics import log_expm1, patch
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line

# A Weibull mode: its shape, and its cumulative hazard at the anchor.
Mode = tuple[float, float]

# Search bounds, as logarithms. A mode with a cumulative hazard of exp(-30) at the last failure is
# absent, and one with a shape of exp(16) is a step.
_SHAPE = (-9.0, 16.0)
_HAZARD = (-30.0, 30.0)
# A wear-out mode is tried on the last few failures, and on the last shares of all failures. It
# takes most of their hazard, or a little.
_LAST_FEW = (3, 5, 8, 14)
_LAST_SHARES = (0.25, 0.6)
_MOST = 0.7
_A_LITTLE = 0.2
# A mode of early failures is tried with each (share of the overall shape, share of the hazard).
_EARLY = ((0.1, 0.01), (0.3, 0.03), (0.3, 0.2), (0.6, 0.1), (0.7, 0.5))
# The Kumaraswamy-Weibull's first two coordinates: around the Weibull, and towards each edge.
_KUMARASWAMY_SHAPES = (
    *((u, v) for u in (-4.0, -1.5, 1.0) for v in (-2.0, -0.5, 1.5)),
    *((-1.5, -4.0), (1.0, -4.0), (2.5, -3.0), (2.5, 0.0)),
)
# exp(x^gamma) must stay within the range of a float.
_LARGEST_POWER = 500.0


def _failure_plot(sample: Sample) -> tuple[Array, Array]:
    """The distinct log times of failure, and a rough cumulative hazard at each."""
    failed = sample.failures[0] > 0
    hazard = (sample.failures / np.maximum(sample.at_risk, 1)).cumsum(1)[0, failed]
    times = sample.log_time[0, failed]
    is_last_tie = np.r_[times[1:] > times[:-1], True]
    return times[is_last_tie], hazard[is_last_tie]


def _pairs_of_modes(sample: Sample, log_anchor: float) -> Iterator[tuple[Mode, Mode]]:
    """Ways to split the failures between an earlier mode and a later one."""
    times, hazard = _failure_plot(sample)
    shape = float(weibull_line(sample)[0][0])
    total = hazard[-1]
    sizes = {*_LAST_FEW, *(round(share * len(times)) for share in _LAST_SHARES)}
    for size in sorted(size for size in sizes if 1 < size < len(times)):
        steep = 2 / (log_anchor - times[-size])  # its hazard grows e-squared over those failures
        for part in (_MOST, _A_LITTLE):
            late = part * (total - hazard[-size - 1])
            yield ((1 - part / 3) * shape, total - late), (steep, late)
    for slower, share in _EARLY:
        yield (slower * shape, share * total), (shape * (1.1 + share), (1 - share) * total)


class _AdditiveWeibull(AdditiveWeibull):
    """For each mode: its log shape, and its log cumulative hazard at the last failure."""

    search_bounds = (_SHAPE, _HAZARD, _SHAPE, _HAZARD)

    def __init__(self, sample: Sample):
        self.anchor = _failure_plot(sample)[0][-1]

    def to_search(self, theta: Theta) -> list[Real]:
        modes = [(np.log(k), k * (self.anchor - np.log(s))) for k, s in (theta[:2], theta[2:])]
        return [*modes[0], *modes[1]]

    def from_search(self, point: Theta) -> list[Real]:
        early = np.exp(point[0])
        late = np.exp(point[2])
        scales = np.exp(self.anchor - point[1] / early), np.exp(self.anchor - point[3] / late)
        return [early, scales[0], late, scales[1]]

    def starts(self, sample: Sample) -> list[Theta]:
        pairs = _pairs_of_modes(sample, self.anchor)
        return [self.from_search(list(np.log([*early, *late]))) for early, late in pairs]


class _ChenWeibull(ChenWeibull):
    """As for the additive Weibull; each mode's hazard stands in the place of its rate."""

    search_bounds = (_HAZARD, _SHAPE, _SHAPE, _HAZARD)

    def __init__(self, sample: Sample):
        self.anchor = _failure_plot(sample)[0][-1]

    def to_search(self, theta: Theta) -> list[Real]:
        alpha, beta, gamma, rate = theta
        chen = np.log(rate) + log_expm1(np.exp(gamma * self.anchor))
        return [beta * (self.anchor + np.log(alpha)), np.log(beta), np.log(gamma), chen]

    def from_search(self, point: Theta) -> list[Real]:
        beta = np.exp(point[1])
        gamma = np.exp(point[2])
        rate = np.exp(point[3] - log_expm1(np.exp(gamma * self.anchor)))
        return [np.exp(point[0] / beta - self.anchor), beta, gamma, rate]

    def _gamma_like(self, shape: float) -> float:
        """The Chen shape that is as steep at the anchor as this Weibull shape."""
        gamma = shape * np.geomspace(1 / _LARGEST_POWER, 1, 200)
        power = np.exp(gamma * self.anchor).clip(1 / _LARGEST_POWER)
        steepness = gamma * power / -np.expm1(-power)
        return float(gamma[(steepness <= shape) & (power < _LARGEST_POWER)].max(initial=gamma[0]))

    def starts(self, sample: Sample) -> list[Theta]:
        pairs = list(_pairs_of_modes(sample, self.anchor))
        # Either mode may be the early one.
        points = [
            np.log([weibull[1], weibull[0], self._gamma_like(chen[0]), chen[1]])
            for weibull, chen in [*pairs, *(pair[::-1] for pair in pairs)]
        ]
        return [self.from_search(list(point)) for point in points]


class _KumaraswamyWeibull(KumaraswamyWeibull):
    """a and b, and two quantiles among the failures: the log of their distance, and the later.

    As a grows its limit is neared like 1 / log a, so above 1 its coordinate is log(1 + log a).
    """

    # a runs from exp(-12), below which the density loses digits, to exp(54).
    search_bounds = ((-12.0, 4.0), (-14.0, 14.0), (-16.0, 9.0), ANY_SIZE)

    def __init__(self, sample: Sample):
        late = min(_failure_plot(sample)[1][-1], 2.0)  # at most where 86% have failed
        self.hazards = np.array([late / 8]), np.array([late])

    def to_search(self, theta: Theta) -> list[Real]:
        early, late = (self.log_time_at(hazard, theta) for hazard in self.hazards)
        log_a = np.log(theta[0])
        stretched = patch(log_a > 0, lambda: np.log1p(log_a), log_a)
        return [stretched, np.log(theta[1]), np.log(late - early), late]

    def from_search(self, point: Theta) -> list[Real]:
        a = np.exp(patch(point[0] > 0, lambda: np.expm1(point[0]), point[0]))
        b = np.exp(point[1])
        early, late = (self.log_time_at(hazard, (a, b, 1.0, 1.0)) for hazard in self.hazards)
        c = (late - early) / np.exp(point[2])
        return [a, b, c, np.exp(late / c - point[3])]

    def starts(self, sample: Sample) -> list[Theta]:
        shape, log_scale = weibull_line(sample)
        quantiles = self.to_search((1.0, 1.0, shape, np.exp(-log_scale)))[2:]
        return [self.from_search([*shapes, *quantiles]) for shapes in _KUMARASWAMY_SHAPES]


_ANCHORED = {dist.name: dist for dist in (_AdditiveWeibull, _ChenWeibull, _KumaraswamyWeibull)}


def anchored(dist: Distribution, sample: Sample) -> Distribution:
    """The same distribution, to be searched on this sample or ones like it. Most need no change."""
    return _ANCHORED[dist.name](sample) if dist.name in _ANCHORED else dist
