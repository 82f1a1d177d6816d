import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from bathtub import BathtubError
from bathtub.core.datasets import read_dataset
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import (
    Beta,
    Gamma,
    HalfCauchy,
    LogNormal,
    LogUniform,
    Uniform,
)
from bathtub.inference.posteriors.quadrature import BoxPosterior
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.losses import Loss, general_entropy, linex
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.discrete_chen.estimators import bayes_estimates
from bathtub.simulation.chains import replicate_draws
from examples import rng


@pytest.mark.parametrize(
    ("prior", "reference"),
    [
        (Uniform(0.5, 3), stats.uniform(0.5, 2.5)),
        (LogUniform(-1, 2), stats.loguniform(np.exp(-1), np.exp(2))),
        (Gamma(2.5, 3), stats.gamma(2.5, scale=1 / 3)),
        (HalfCauchy(25), stats.halfcauchy(scale=25)),
        (LogNormal(2, 1.5), stats.lognorm(1.5, scale=2)),
        (Beta(2, 3), stats.beta(2, 3)),
    ],
)
def test_prior_kernels_carry_their_jacobians(prior, reference):
    u = np.linspace(-3, 3, 13)
    x = prior.from_free(u)
    slope = (prior.from_free(u + 1e-6) - prior.from_free(u - 1e-6)) / 2e-6
    assert np.ptp(prior.log_kernel(u) - reference.logpdf(x) - np.log(slope)) < 1e-6
    assert_allclose(prior.log_jacobian(u), np.log(slope), atol=1e-6)
    assert_allclose(prior.to_free(x), u, atol=1e-10)


@pytest.mark.parametrize(
    ("priors", "references", "box"),
    [
        (
            [Uniform(0, 0.9), Uniform(0, 1.5), Uniform(0, 6)],
            [stats.uniform(0, 9)] * 3,
            [(0, 0.9), (0.15, 1.5), (0.5, 6)],
        ),
        (
            [Uniform(0.15, 0.75), Gamma(1.25, 1.85), Gamma(2.25, 0.35)],
            [
                stats.uniform(0, 9),
                stats.gamma(1.25, scale=1 / 1.85),
                stats.gamma(2.25, 0, 1 / 0.35),
            ],
            [(0.15, 0.75), (0.2, 1.4), (1, 30)],
        ),
    ],
)
def test_emcee_agrees_with_three_dimensional_quadrature(priors, references, box):
    sample = Sample.of(read_dataset("generators")[0])

    def density(theta):
        prior = sum(r.logpdf(v) for r, v in zip(references, theta, strict=True))
        return loglik(q_weibull, sample, list(theta)) + prior

    exact = BoxPosterior.integrate(density, np.array(box), (40, 50, 70))
    draws = sample_posterior(Posterior(q_weibull, sample, priors), SamplerSettings(), rng())
    assert draws.converged
    for i in range(3):
        for ours, truth in ((draws.mean(i), exact.mean(i)), (draws.sd(i), exact.sd(i))):
            assert ours.value == pytest.approx(truth.value, abs=4 * ours.mcse)


def test_straightening_the_funnel_changes_no_mass():
    sample = Sample.of(read_dataset("aarset")[0])
    plain, straight = (Posterior(chen_weibull, sample, [Gamma(1, 0.01)] * 4, s) for s in (0, 1))
    theta = (0.0118, np.array([30.0, 90.0]), 0.28, 0.04)
    change = straight(straight.point(theta)) - plain(plain.point(theta))
    assert_allclose(change, -np.log1p(theta[1]))


def test_an_improper_posterior_is_refused():
    tied = Sample.of(read_dataset("aarset")[0])
    untied = Sample.of(np.arange(1, 30))
    with pytest.raises(BathtubError, match="improper"):
        sample_posterior(
            Posterior(chen_weibull, tied, [HalfCauchy(25)] * 4), SamplerSettings(), rng()
        )
    assert Posterior(chen_weibull, tied, [HalfCauchy(25, 1000)] * 4).is_proper()
    assert Posterior(chen_weibull, untied, [HalfCauchy(25)] * 4).is_proper()


def test_short_replicate_chains_agree_with_emcee():
    one = weibull_claim.simulate((0.25, 2.5, 1.8), 1, 50, rng())
    priors = [Uniform(0, 10)] * 3
    copies = one[np.zeros(60, int)]
    start = weibull_claim.starts(copies)[0]
    short = replicate_draws(Posterior(weibull_claim, copies, priors), start, 400, 1200, rng())
    long = sample_posterior(Posterior(weibull_claim, one, priors), SamplerSettings(), rng()).flat
    assert_allclose((short.mean((1, 2)) - long.mean(1)) / long.std(1), 0, atol=0.08)


@pytest.mark.parametrize("counts", [[0, 0, 1, 0, 1], [0, 1, 3, 2, 7, 0, 1, 12, 4, 2]])
def test_discrete_posterior_means_against_a_plain_grid(counts):
    q, beta = np.meshgrid(np.linspace(0.001, 0.999, 500), np.linspace(0.004, 7, 900))
    mass = stats.beta.pdf(q, 2, 3) * stats.gamma.pdf(beta, 2, scale=1 / 3)
    mass *= np.prod([discrete_chen.pdf(k, q, beta) for k in counts], axis=0)
    expected = [np.average(v, weights=mass) for v in (q, beta)]
    with np.errstate(all="ignore"):
        found = bayes_estimates(Sample.of(counts), Beta(2, 3), Gamma(2, 3))
    assert_allclose(found["exact"][:, 0], expected, rtol=2e-3)
    assert_allclose(found["tierney_kadane"][:, 0], expected, rtol=0.06)


def test_loss_functions_on_a_gamma_posterior():
    draws = rng().gamma(5, 1 / 2, 400_000)
    assert linex(draws, 0.5) == pytest.approx(5 / 0.5 * np.log1p(0.5 / 2), rel=3e-3)
    assert general_entropy(draws, 1.0) == pytest.approx(4 / 2, rel=3e-3)


def test_a_constant_near_0_gives_the_mean_or_the_geometric_mean():
    draws = 1e-6 * rng().gamma(5, 1 / 2, 1000)
    assert_allclose(Loss("linex", 1e-12).estimate(draws), draws.mean(), rtol=1e-9)
    assert_allclose(Loss("entropy", 1e-12).estimate(draws), stats.gmean(draws), rtol=1e-9)


@pytest.fixture(scope="module")
def lomax():
    """Exponential lives with a Gamma(12, 20) rate: the predictive is a Lomax distribution."""
    rates = np.linspace(0.002, 3, 1500)
    weight = stats.gamma.pdf(rates, 12, scale=1 / 20)
    return Predictive(exponential, 1 / rates[None], weight / weight.sum())


def test_predictive_against_its_closed_form(lomax):
    exact = stats.lomax(12, scale=20)
    z = np.array([0.1, 2, 9])
    assert_allclose(lomax.pdf(z), exact.pdf(z), rtol=1e-6)
    assert_allclose(lomax.raw_moments(), [exact.moment(k) for k in range(1, 5)], rtol=1e-4)
    assert_allclose(lomax.hpd(0.9), [[0, exact.ppf(0.9)]], rtol=1e-6)
    assert lomax.joint_pdf(z) == pytest.approx(12 * 13 * 14 * 20.0**12 / (20 + z.sum()) ** 15)


def test_hpd_region_of_two_modes_has_equal_density_at_every_end():
    mixture = Predictive(weibull, np.array([[5.0, 20.0], [1.0, 4.0]]), np.array([0.5, 0.5]))
    region = mixture.hpd(0.9)
    assert region.shape == (2, 2)
    assert_allclose(mixture.pdf(region), mixture.pdf(region[0, 0]), rtol=1e-6)
    assert sum(integrate.quad(mixture.pdf, *piece)[0] for piece in region) == pytest.approx(0.9)
