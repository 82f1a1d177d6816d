"""Draws of one gamma posterior, reweighted to others, against scipy's closed forms."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.inference.summaries.reweighting import Reweighted

RATES = np.array([1.0, 1.3, 0.9])
LEVELS = np.array([0.025, 0.5])
DRAWS = stats.gamma(10).rvs((1, 400_000), random_state=np.random.default_rng(1))
FOUND = Reweighted(DRAWS, DRAWS.argsort(1), (1 - RATES)[:, None] * DRAWS)
EXACT = stats.gamma(10, scale=1 / RATES)


def test_moments_and_their_errors():
    values, errors = FOUND.moments(0)
    assert_allclose(values, [EXACT.mean(), EXACT.std()], rtol=0.01)
    assert_allclose(errors, [EXACT.std(), EXACT.std() * np.sqrt(2.6) / 2], rtol=0.03)
    assert_allclose(FOUND.skewness(0), 2 / np.sqrt(10), rtol=0.05)


def test_quantiles_and_their_errors():
    values, errors = FOUND.quantiles(0, LEVELS)
    exact = EXACT.ppf(LEVELS[:, None])
    assert_allclose(values, exact, rtol=0.01)
    assert_allclose(errors, np.sqrt(LEVELS * (1 - LEVELS))[:, None] / EXACT.pdf(exact), rtol=0.06)


def test_a_function_of_the_mean_and_the_worth_of_the_draws():
    value, error = FOUND.at_mean(lambda theta: np.log(theta[0]))
    assert_allclose([value, error], [np.log(EXACT.mean()), [10**-0.5] * 3], rtol=0.01)
    assert_allclose(
        FOUND.effective_size / DRAWS.size, ((2 * RATES - 1) / RATES**2) ** 10, rtol=0.02
    )
