"""As beta grows, the discrete Chen can put any split of its mass on two neighbouring counts."""

from math import e, inf, log

import numpy as np
import pytest
from scipy import optimize

from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.likelihood import loglik


@pytest.mark.parametrize(
    ("counts", "failed", "expected"),
    [
        ([0, 0, 0, 1], None, 3 * log(3 / 4) + log(1 / 4)),
        ([4, 5, 5], None, log(1 / 3) + 2 * log(2 / 3)),
        ([4, 4], None, 0),
        ([2, 4, 4, 5], [0, 1, 0, 1], log(1 / 3) + 2 * log(2 / 3)),
        ([4, 6], None, -inf),
        ([4, 5], [1, 0], -inf),
    ],
)
def test_the_limit_is_the_likelihood_of_the_samples_own_split(counts, failed, expected):
    assert discrete_chen.limit_loglik(Sample.of(counts, failed)) == pytest.approx([expected])


def test_a_steep_shape_reaches_the_limit_where_q_gives_the_share_of_zeros():
    sample = Sample.of([0, 0, 0, 1])
    q = (1 / 4) ** (1 / (e - 1))
    assert loglik(discrete_chen, sample, [q, 5.0]) == pytest.approx(3 * log(3 / 4) + log(1 / 4))


def test_q_lies_between_zero_and_one():
    assert discrete_chen.domain_limits[:, 0].tolist() == [0, 1]


@pytest.mark.parametrize("theta", [(0.1, 0.2), (1 - 1e-8, 0.8)])
def test_a_q_near_either_end_can_be_estimated(theta):
    counts = discrete_chen.ppf((np.arange(2000) + 0.5) / 2000, *theta)
    q, _ = fit(discrete_chen, Sample.of(counts).grouped()).estimate
    assert log(q) == pytest.approx(log(theta[0]), rel=0.2, abs=0)


def test_a_tight_sample_of_long_lives_has_its_maximum_at_a_q_very_near_one():
    counts = np.array([12, 14, 15, 15, 16, 17])

    def minus_loglik(point):
        log_rate, beta = point
        reached, outlived = (
            np.exp(-np.exp(log_rate) * np.expm1((counts + step) ** beta)) for step in (0, 1)
        )
        return -np.log(reached - outlived).sum()

    log_rate, beta = optimize.minimize(minus_loglik, [-6, 0.65], method="Nelder-Mead").x
    found = fit(discrete_chen, Sample.of(counts)).estimate
    assert [log(-log(found[0])), found[1]] == pytest.approx([log_rate, beta], rel=1e-3)
