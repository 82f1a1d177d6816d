"""What is said of one parameter's draws, once it is known which of its moments exist."""

from math import e
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Uniform
from bathtub.inference.summaries.draws import Draws
from bathtub.own_data.analysis.marginals import marginals
from bathtub.own_data.analysis.request import Request
from examples import rng

EVENLY = (np.arange(4000) + 0.5) / 4000
NORMAL = stats.norm(10, 2).ppf(EVENLY)


def marginal(values, moments=2):
    """Of an exponential's scale, whose prior is uniform from 0 to 100."""
    tails = SimpleNamespace(
        posterior=Posterior(exponential, Sample.of([10.0]), [Uniform(0, 100)]),
        rng=rng(),
        has_expectation=lambda i, log_power: log_power(e) < moments + 0.5,
    )
    shuffled = rng().permutation(values).reshape(1, 4, 100, 10)
    (found,) = marginals(
        tails, Draws(shuffled, np.array([1.002]), np.array([900]), True), Request()
    )
    return found


def test_a_normal_posterior_has_its_moments_and_its_shortest_interval():
    found = marginal(NORMAL)
    assert (found.mean, found.sd, *found.hpd) == pytest.approx((10, 2, 6.08, 13.92), abs=0.01)
    assert (found.ess, found.r_hat, found.notes) == (900, 1.002, [])
    assert found.prior_quantiles == pytest.approx(np.linspace(0, 100, 2001), abs=1.5)


@pytest.mark.parametrize(("moments", "missing"), [(1, [False, True, True]), (0, [True] * 3)])
def test_a_moment_that_does_not_exist_is_never_the_average_of_the_draws(moments, missing):
    found = marginal(NORMAL, moments)
    assert np.isnan([found.mean, found.sd, found.mcse]).tolist() == missing
    assert "not exist" in found.notes[0]


@pytest.mark.parametrize(("far", "is_rough"), [(60, True), (130, False)])
def test_moments_are_rough_if_under_a_hundred_draws_carry_them(far, is_rough):
    values = np.r_[np.full(far, 90.0), NORMAL[far:] / 100]
    assert bool(marginal(values).notes) == is_rough
