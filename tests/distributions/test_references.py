"""Each distribution against scipy's special cases, or its definition in mpmath."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.chen import chen
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.fgm import BivariateFGM
from bathtub.distributions.gamma import gamma
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.weibull import weibull
from bathtub.distributions.weibull_claim import weibull_claim

X = np.geomspace(0.01, 20, 25)


def assert_same_distribution(dist, theta, reference, rtol=1e-9):
    assert_allclose(dist.logpdf(X, *theta), reference.logpdf(X), rtol=rtol, atol=rtol)
    assert_allclose(dist.cdf(X, *theta), reference.cdf(X), rtol=rtol)


def test_weibull():
    assert_same_distribution(weibull, (1.7, 3), stats.weibull_min(1.7, scale=3))


@pytest.mark.parametrize("q", [1.01, 1.5, 1.95])
def test_q_weibull_is_burr12_above_one(q):
    burr = stats.burr12(1.4, (2 - q) / (q - 1), scale=2 * (q - 1) ** (-1 / 1.4))
    assert_same_distribution(q_weibull, (q, 1.4, 2), burr)


@pytest.mark.parametrize("q", [1 - 1e-12, 1, 1 + 1e-12])
def test_q_weibull_is_continuous_through_one(q):
    assert_same_distribution(q_weibull, (q, 1.4, 2), stats.weibull_min(1.4, scale=2))
    assert q_weibull.ppf(0.3, q, 1.4, 2) == pytest.approx(weibull.ppf(0.3, 1.4, 2), rel=1e-10)


def test_q_weibull_support_ends_exactly():
    theta = (0.75, 2.0, 3.0)  # ends at 6
    assert q_weibull.ppf(1, *theta) == pytest.approx(6, rel=1e-14)
    assert q_weibull.sf([6, 6.0001, 100], *theta) == pytest.approx(0, abs=1e-70)
    assert q_weibull.pdf(6.0001, *theta) == 0
    assert q_weibull.sf(5.999, *theta) == pytest.approx((1 - (5.999 / 6) ** 2) ** 5, rel=1e-9)


def test_kumaraswamy_weibull_is_exponweib_at_b_one():
    assert_same_distribution(
        kumaraswamy_weibull, (2.5, 1, 0.8, 0.5), stats.exponweib(2.5, 0.8, scale=2)
    )


def test_lognormal():
    assert_same_distribution(lognormal, (-0.5, 0.3), stats.lognorm(0.3, scale=np.exp(-0.5)))


def test_gamma():
    assert_same_distribution(gamma, (2.6, 1.5), stats.gamma(2.6, scale=1.5))


def test_loglogistic():
    assert_same_distribution(loglogistic, (1.8, 3), stats.fisk(1.8, scale=3))


def test_additive_weibull_is_the_first_of_two_weibull_lives():
    modes = stats.weibull_min(0.7, scale=9), stats.weibull_min(4, scale=12)
    assert_allclose(additive_weibull.sf(X, 0.7, 9, 4, 12), modes[0].sf(X) * modes[1].sf(X))


def test_chen_is_gompertz_at_beta_one():
    assert_same_distribution(chen, (1, 0.3), stats.gompertz(0.3))


def chen_weibull_sf(x, alpha, beta, gamma, rate):
    return mp.exp(rate * (1 - mp.exp(x**gamma)) - (alpha * x) ** beta)


def kumaraswamy_sf(x, a, b, c, rate):
    return (1 - (1 - mp.exp(-((rate * x) ** c))) ** a) ** b


def claim_sf(x, sigma, scale, gamma):
    cdf = 1 - mp.exp(-((x / scale) ** gamma))
    return 1 - sigma * cdf**2 / (1 - (1 - sigma) * cdf)


def loglogistic_sf(x, shape, scale):
    return 1 / (1 + (x / scale) ** shape)


@pytest.mark.parametrize(
    ("dist", "survival", "theta", "times"),
    [
        (chen_weibull, chen_weibull_sf, (1 / 300, 300, 0.26, 0.016), (2, 250, 299, 300, 304)),
        (kumaraswamy_weibull, kumaraswamy_sf, (0.002, 0.3, 200, 1 / 300), (2, 250, 300, 309)),
        (weibull_claim, claim_sf, (1e-9, 0.001, 0.4), (1e-8, 0.5, 2, 50)),
        (weibull_claim, claim_sf, (1e7, 2, 1.5), (1e-8, 0.5, 2, 50)),
        (loglogistic, loglogistic_sf, (30, 2), (1e-6, 2, 1e30)),
    ],
)
def test_extreme_shapes_against_mpmath(dist, survival, theta, times):
    with mp.workdps(700):
        exact = [mp.mpf(v) for v in theta]
        for x in times:
            density = -mp.diff(lambda t: survival(t, *exact), mp.mpf(x))
            assert dist.logpdf(x, *theta) == pytest.approx(float(mp.log(density)), rel=1e-9)
            log_survival = float(mp.log(survival(mp.mpf(x), *exact)))
            assert dist.logsf(x, *theta) == pytest.approx(log_survival, rel=1e-9, abs=0)


@pytest.mark.parametrize(("shape", "times"), [(0.01, (1e-200, 1, 1000)), (400, (200, 400, 2000))])
def test_both_tails_of_the_gamma_against_mpmath(shape, times):
    with mp.workdps(60):
        exact = [float(mp.log(mp.gammainc(shape, x, regularized=True))) for x in times]
    assert_allclose(gamma.logsf(times, shape, 1), exact, rtol=1e-10)


@pytest.mark.parametrize(("x", "beta"), [(0, 0.5), (3, 0.5), (1e12, 0.03), (1e200, 0.002)])
def test_enormous_counts_do_not_overflow(x, beta):
    with mp.workdps(400):
        at_least = [mp.mpf(0.6) ** mp.expm1((mp.mpf(x) + k) ** mp.mpf(beta)) for k in (0, 1)]
        exact = float(mp.log(at_least[0] - at_least[1]))
    assert discrete_chen.logpdf(x, 0.6, beta) == pytest.approx(exact, rel=1e-10)


def test_bivariate_distribution():
    dist = BivariateFGM(weibull_claim, (3, 1, 1), (5, 4, 2), -0.9)
    mass, _ = integrate.dblquad(lambda y, x: dist.pdf(x, y), 0, 1.2, 0, 4, epsabs=1e-6)
    assert dist.cdf(1.2, 4) == pytest.approx(mass, abs=1e-5)
    assert dist.sf(1.2, 4) == pytest.approx(
        1 - dist.cdf(1.2, 99) - dist.cdf(99, 4) + mass, abs=1e-5
    )
    assert dist.hazard(1.2, 4) == pytest.approx(dist.pdf(1.2, 4) / dist.sf(1.2, 4))
