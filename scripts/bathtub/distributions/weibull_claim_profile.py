"""Starts beside each maximum of the Weibull claim likelihood, for many complete samples.

The likelihood often has several maxima along sigma, so a start at the truth misses the highest
in one sample of five, and a search from everywhere is slow. But for a given sigma, log x has a
location and a scale and nothing else. Once a sample is standardised and binned, its likelihood
and derivatives at a ladder of sigmas are one product with a table that serves every sample. A
Newton step in location and scale then sketches the profile, whose maxima are the starts.
"""

from functools import cache

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim

# The first search coordinate, from sigma = 1e5 to 1e-8; closer where the distribution changes
# faster.
_LADDER = np.r_[np.arange(-11.5, -2.4, 0.75), np.arange(-2.0, 2.9, 0.4), 2.9]
# Bins of the standardised log time, which has a long tail to the left.
_BINS, _BIN_WIDTH = np.linspace(-9.0, 7.0, 161, retstep=True)
# A maximum this far below the highest in the sketch cannot be the highest in truth.
_MARGIN = 1.0
# A third maximum turns up in one sample of a hundred.
_MOST_STARTS = 3


@cache
def _table(n: int) -> tuple[Array, Array, Array]:
    """For each rung, the kernel's offset and gamma that suit a standardised sample of n.

    Also the table: there, each bin's log density and its five derivatives in those two.
    """
    log_sigma = weibull_claim.kernel_inputs([_LADDER, 0.0, 0.0])[0]
    hazard = -np.log1p(-(np.arange(n) + 0.6) / (n + 0.2))  # Cunnane's plotting positions
    typical = weibull_claim.log_time_at(hazard, (np.exp(log_sigma)[:, None], 1.0, 1.0))
    offset = typical.mean(1)
    gamma = typical.std(1)
    inputs = np.repeat([log_sigma, offset, gamma], len(_BINS), 1)
    terms = weibull_claim.kernel(np.tile(_BINS, len(_LADDER))[:, None], inputs)
    value, _, l_o, l_g, _, _, _, l_oo, l_og, l_gg = terms
    table = np.reshape([value, l_o, l_g, l_oo, l_og, l_gg], (-1, len(_BINS)))
    # Sharing a point between two bins adds a twelfth of the second difference, on average.
    table[:, 1:-1] -= np.diff(table, 2) / 12
    return offset, gamma, table


def _binned(standard: Array) -> Array:
    """Counts (samples, bins), each point being shared between the two bins around it."""
    standard = np.nan_to_num(standard)  # a resample from a fit far out on the ridge may overflow
    place = np.clip((standard - _BINS[0]) / _BIN_WIDTH, 0, len(_BINS) - 2)
    left = place.astype(int)
    size = len(standard) * len(_BINS)
    share = (place - left).ravel()
    left = (left + np.arange(0, size, len(_BINS))[:, None]).ravel()
    passed_on = np.bincount(left, share, size)
    counts = np.bincount(left, minlength=size) - passed_on
    counts[1:] += passed_on[:-1]
    return counts.reshape(len(standard), -1)


@np.errstate(all="ignore")
def profile_starts(sample: Sample) -> list[Theta]:
    """The highest maximum of each sample, then the next; NaN where a sample has no more."""
    centre = sample.log_time.mean(1)
    centred = sample.log_time - centre[:, None]
    spread = np.sqrt(np.vecdot(centred, centred) / sample.width)
    offset, gamma, table = _table(sample.width)
    sums = table @ _binned(centred / spread[:, None]).T
    value, l_o, l_g, l_oo, l_og, l_gg = sums.reshape(6, len(_LADDER), -1)
    determinant = l_oo * l_gg - l_og * l_og
    step_o = (l_og * l_g - l_gg * l_o) / determinant
    step_g = (l_og * l_o - l_oo * l_g) / determinant
    profile = value + (l_o * step_o + l_g * step_g) / 2

    padded = np.pad(profile, ((1, 1), (0, 0)), constant_values=-np.inf)
    is_maximum = (profile >= padded[:-2]) & (profile > padded[2:])
    maxima = np.where(is_maximum & (profile > profile.max(0) - _MARGIN), profile, -np.inf)
    sigma = 1 / np.expm1(np.exp(_LADDER))
    each = np.arange(len(sample))
    starts: list[Theta] = []
    for _ in range(_MOST_STARTS):
        rung = maxima.argmax(0)
        found = np.where(maxima[rung, each] > -np.inf, 1.0, np.nan)
        maxima[rung, each] = -np.inf
        shape = found * (gamma[rung] + step_g[rung, each]) / spread
        scale = np.exp(centre - (offset[rung] + step_o[rung, each]) / shape)
        starts.append((sigma[rung], scale, shape))
    return starts
