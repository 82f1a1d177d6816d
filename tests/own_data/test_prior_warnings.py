"""Where each sign that a prior decides the answer begins, on draws with no random error."""

import numpy as np
import pytest
from scipy import stats

from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Gamma, LogNormal, Normal, Uniform
from bathtub.own_data.analysis.prior_checks import bounds_piled_at, conflict, is_like_prior

EVENLY = (np.arange(2000) + 0.5) / 2000
# Their logs have the mean 0 and the SD 1, so the mean has the standard error 1 / 2.
SAMPLE = Sample.of(np.exp([-1, -1, 1, 1]))


@pytest.mark.parametrize(("shift", "expected"), [(0.09, True), (0.11, False), (-0.11, False)])
def test_a_posterior_is_like_its_prior_if_their_cdfs_are_within_a_tenth(shift, expected):
    assert is_like_prior(EVENLY + shift, EVENLY) == expected


@pytest.mark.parametrize(("peak", "expected"), [(-1, True), (0.5, True), (0.9, False)])
def test_draws_pile_up_if_their_peak_is_within_most_of_an_sd_of_the_bound(peak, expected):
    distances = stats.truncnorm(-peak, np.inf, loc=peak).ppf(EVENLY)
    posterior = Posterior(lognormal, SAMPLE, [Uniform(-30, 5), Uniform(0.01, 1e9)])
    assert bounds_piled_at(posterior, 0, 5 - distances) == ([5] if expected else [])
    assert bounds_piled_at(posterior, 0, 5 - distances / 50) == ([5] if expected else [])
    assert bounds_piled_at(posterior, 1, 0.01 * np.exp(distances)) == ([0.01] if expected else [])


def test_the_end_of_a_parameters_own_range_is_no_bound_of_the_prior():
    assert bounds_piled_at(Posterior(exponential, SAMPLE, [Uniform(0, 1e9)]), 0, EVENLY) == []


def conflict_at(centre):
    """Sigma is held at its estimate and its prior's median, and mu runs over a grid."""
    mu = np.linspace(-8, 8, 3201)
    posterior = Posterior(lognormal, SAMPLE, [Normal(centre, 1.2), LogNormal(1, 1)])
    return conflict(posterior, np.array([mu, np.ones_like(mu)]), Maxima(SAMPLE))


@pytest.mark.parametrize("centre", [4.1, -4.1])
def test_a_conflict_of_normals_is_boxs_chi_square_at_one_per_cent(centre):
    found = conflict_at(centre)
    assert found.p == pytest.approx(stats.chi2.sf(centre**2 / (1.2**2 + 0.5**2), 2), rel=1e-3)
    assert found.unexpected == pytest.approx({"mu": 0}, abs=1e-5)
    assert conflict_at(0.95 * centre) is None  # its p is 0.011


def test_a_vague_prior_is_in_no_conflict_on_either_scale():
    scales = np.geomspace(0.5, 5, 200)[None]
    for prior in (Gamma(0.001, 0.001), Uniform(0.001, 1e6)):
        assert conflict(Posterior(exponential, SAMPLE, [prior]), scales, Maxima(SAMPLE)) is None


def test_with_no_failures_a_prior_conflicts_if_it_expected_many():
    survivors = Sample.of([10.0], [0], [5])
    posterior = Posterior(exponential, survivors, [Uniform(5, 10)])
    found = conflict(posterior, np.array([[5.0, 10.0]]), Maxima(survivors))
    assert found.p == pytest.approx(stats.chi2.sf(2 * 50 / 10, 1))
    assert found.unexpected == {}
