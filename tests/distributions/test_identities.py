"""One set of identities, run on every distribution."""

from datetime import timedelta

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from bathtub import BathtubError
from bathtub.distributions.domains import Parameter
from bathtub.distributions.weibull import weibull
from examples import every_distribution, rng

LEVELS = np.array([1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6])
continuous = every_distribution(lambda dist: not dist.discrete)


@continuous
def test_quantile_inverts_cdf(dist, theta):
    assert_allclose(dist.cdf(dist.ppf(LEVELS, *theta), *theta), LEVELS, rtol=1e-8)


@continuous
def test_density_integrates_to_cdf(dist, theta):
    ends = np.log(dist.ppf(LEVELS, *theta))
    for low, high, mass in zip(ends, ends[1:], np.diff(LEVELS), strict=False):
        area, _ = integrate.quad(lambda y: dist.pdf(np.exp(y), *theta) * np.exp(y), low, high)
        assert area == pytest.approx(mass, rel=1e-6)


@continuous
def test_hazard_is_density_over_survival(dist, theta):
    x = dist.ppf(LEVELS, *theta)
    assert_allclose(dist.hazard(x, *theta), dist.pdf(x, *theta) / dist.sf(x, *theta), rtol=1e-7)


@continuous
def test_both_samplers_follow_the_distribution(dist, theta):
    simulated = np.exp(dist.simulate(theta, 50, 40, rng()).log_time).ravel()
    for draws in (dist.rvs(*theta, size=2000, random_state=0), simulated):
        assert stats.kstest(dist.cdf(draws, *theta), "uniform").pvalue > 1e-3


@every_distribution()
def test_ends_of_the_line(dist, theta):
    assert dist.cdf([-1, np.inf], *theta).tolist() == [0, 1]
    assert dist.pdf([-1, np.inf], *theta).tolist() == [0, 0]
    assert not np.isnan(dist.logpdf([0, 1e-300, 1e300], *theta)).any()


@every_distribution()
def test_transforms_round_trip(dist, theta):
    assert_allclose(dist.from_free(dist.to_free(theta)), theta, rtol=1e-10)
    assert_allclose(dist.from_search(dist.to_search(theta)), theta, rtol=1e-9)


@every_distribution()
def test_survival_is_monotone_for_random_parameters(dist, theta):
    thetas = dist.from_free(
        [u + rng(i).normal(size=200) for i, u in enumerate(dist.to_free(theta))]
    )
    survival = dist.sf(np.geomspace(1e-6, 1e6, 60)[:, None], *thetas)
    assert survival.shape == (60, 200)
    assert ((survival >= 0) & (survival <= 1)).all()
    assert (np.diff(survival, axis=0) <= 1e-12).all()


@every_distribution()
def test_parameters_outside_their_domain_are_refused(dist, theta):
    with pytest.raises(BathtubError, match=dist.names[-1]):
        dist.sf(1.0, *theta[:-1], -1.0)


@every_distribution(lambda dist: dist.discrete)
def test_discrete_identities(dist, theta):
    k = np.arange(12)
    assert_allclose(dist.pdf(k, *theta).cumsum(), dist.cdf(k, *theta), rtol=1e-10)
    assert_allclose(dist.hazard(k, *theta), dist.pdf(k, *theta) / dist.sf(k - 1, *theta))
    assert dist.ppf(dist.cdf(k[:6], *theta), *theta).tolist() == k[:6].tolist()
    assert dist.pdf(1.5, *theta) == 0
    draws = dist.rvs(*theta, size=20_000, random_state=0)
    assert_allclose([(draws == i).mean() for i in k], dist.pdf(k, *theta), atol=0.012)


@pytest.mark.parametrize("time", [np.timedelta64(3, "D"), timedelta(3), [np.datetime64("2020")]])
@pytest.mark.parametrize("method", ["sf", "pdf", "hazard"])
def test_durations_and_dates_are_refused(method, time):
    with pytest.raises(BathtubError, match="Divide a duration"):
        getattr(weibull, method)(time, 1.5, 10)


def test_search_bounds_may_be_given_by_their_older_name():
    assert Parameter("a", "a", horizon=(-1, 2)) == Parameter("a", "a", search_bounds=(-1, 2))
    assert Parameter("a", "a", horizon=(-1, 2)) != Parameter("a", "a")
