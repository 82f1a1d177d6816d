"""One set of identities, run on every law."""

from datetime import timedelta

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from bathtub import BathtubError
from bathtub.distributions.weibull import weibull
from laws import every_law, rng

LEVELS = np.array([1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6])
continuous = every_law(lambda law: not law.discrete)


@continuous
def test_quantile_inverts_cdf(law, theta):
    assert_allclose(law.cdf(law.ppf(LEVELS, *theta), *theta), LEVELS, rtol=1e-8)


@continuous
def test_density_integrates_to_cdf(law, theta):
    ends = np.log(law.ppf(LEVELS, *theta))
    for low, high, mass in zip(ends, ends[1:], np.diff(LEVELS), strict=False):
        area, _ = integrate.quad(lambda y: law.pdf(np.exp(y), *theta) * np.exp(y), low, high)
        assert area == pytest.approx(mass, rel=1e-6)


@continuous
def test_hazard_is_density_over_survival(law, theta):
    x = law.ppf(LEVELS, *theta)
    assert_allclose(law.hazard(x, *theta), law.pdf(x, *theta) / law.sf(x, *theta), rtol=1e-7)


@continuous
def test_both_samplers_follow_the_law(law, theta):
    simulated = np.exp(law.simulate(theta, 50, 40, rng()).log_time).ravel()
    for draws in (law.rvs(*theta, size=2000, random_state=0), simulated):
        assert stats.kstest(law.cdf(draws, *theta), "uniform").pvalue > 1e-3


@every_law()
def test_ends_of_the_line(law, theta):
    assert law.cdf([-1, np.inf], *theta).tolist() == [0, 1]
    assert law.pdf([-1, np.inf], *theta).tolist() == [0, 0]
    assert not np.isnan(law.logpdf([0, 1e-300, 1e300], *theta)).any()


@every_law()
def test_transforms_round_trip(law, theta):
    assert_allclose(law.from_free(law.to_free(theta)), theta, rtol=1e-10)
    assert_allclose(law.from_search(law.to_search(theta)), theta, rtol=1e-9)


@every_law()
def test_survival_is_monotone_for_random_parameters(law, theta):
    thetas = law.from_free([u + rng(i).normal(size=200) for i, u in enumerate(law.to_free(theta))])
    survival = law.sf(np.geomspace(1e-6, 1e6, 60)[:, None], *thetas)
    assert survival.shape == (60, 200)
    assert ((survival >= 0) & (survival <= 1)).all()
    assert (np.diff(survival, axis=0) <= 1e-12).all()


@every_law()
def test_parameters_outside_their_domain_are_refused(law, theta):
    with pytest.raises(BathtubError, match=law.names[-1]):
        law.sf(1.0, *theta[:-1], -1.0)


@every_law(lambda law: law.discrete)
def test_discrete_identities(law, theta):
    k = np.arange(12)
    assert_allclose(law.pdf(k, *theta).cumsum(), law.cdf(k, *theta), rtol=1e-10)
    assert_allclose(law.hazard(k, *theta), law.pdf(k, *theta) / law.sf(k - 1, *theta))
    assert law.ppf(law.cdf(k[:6], *theta), *theta).tolist() == k[:6].tolist()
    assert law.pdf(1.5, *theta) == 0
    draws = law.rvs(*theta, size=20_000, random_state=0)
    assert_allclose([(draws == i).mean() for i in k], law.pdf(k, *theta), atol=0.012)


@pytest.mark.parametrize("time", [np.timedelta64(3, "D"), timedelta(3), [np.datetime64("2020")]])
@pytest.mark.parametrize("method", ["sf", "pdf", "hazard"])
def test_durations_and_dates_are_refused(method, time):
    with pytest.raises(BathtubError, match="Divide a duration"):
        getattr(weibull, method)(time, 1.5, 10)
