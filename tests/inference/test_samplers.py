"""Every sampler on a correlated normal in four dimensions, and emcee on harder targets."""

import emcee
import numpy as np
import pytest
from arviz_stats.base import array_stats
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.core.catalogue import replication_inputs
from bathtub.core.datasets import read_dataset
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.laplace import MultivariateNormal, importance_resample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.componentwise import componentwise_chains
from bathtub.inference.samplers.ensemble import SamplerSettings, run_ensembles, sample_posterior
from bathtub.inference.samplers.gibbs import gibbs_chain
from bathtub.inference.samplers.independence import independence_chains
from bathtub.inference.samplers.metropolis import random_walk, tuned_random_walk
from bathtub.inference.samplers.mixture import fit_mixture
from bathtub.inference.samplers.move import EnsemblesMove
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from examples import rng

MEAN = np.array([1.0, -2.0, 0.0, 5.0])
SD = np.array([1.0, 0.3, 2.0, 0.7])
CORRELATION = 0.6 ** np.abs(np.subtract.outer(range(4), range(4)))
COVARIANCE = CORRELATION * np.outer(SD, SD)
PRECISION = np.linalg.inv(COVARIANCE)
# Off centre, too wide and uncorrelated: the sampler must do the work.
ROUGH = MultivariateNormal(MEAN + 0.3 * SD, np.diag(2 * SD**2))
START = np.repeat(ROUGH.mean[:, None], 40, 1)


def target(points):
    gap = np.moveaxis(points, 0, -1) - MEAN
    return -(gap * (gap @ PRECISION)).sum(-1) / 2


SAMPLERS = {
    "emcee": lambda: run_ensembles(target, ROUGH, SamplerSettings(), rng()).values,
    "componentwise": lambda: componentwise_chains(
        target, START, np.array(0.1), burn_in=300, steps=1500, rng=rng()
    ),
    "gibbs": lambda: gibbs_chain(target, np.c_[MEAN - 7 * SD, MEAN + 8 * SD], 50, 9000, rng()),
    "independence": lambda: independence_chains(target, ROUGH, chains=4, steps=25_000, rng=rng()),
    "laplace": lambda: importance_resample(target, ROUGH, 200_000, 20_000, rng()),
    "random_walk": lambda: tuned_random_walk(
        target,
        START,
        np.repeat(ROUGH.covariance[..., None], 40, 2),
        burn_in=400,
        steps=2000,
        rng=rng(),
    ),
}


@pytest.mark.parametrize("name", SAMPLERS)
def test_sampler_recovers_the_target(name):
    draws = SAMPLERS[name]().reshape(4, -1)
    assert_allclose((draws.mean(1) - MEAN) / SD, 0, atol=0.08)
    assert_allclose(draws.std(1), SD, rtol=0.05)
    assert_allclose(np.corrcoef(draws), CORRELATION, atol=0.05)


def test_the_reversed_ratio_samples_target_times_proposal_squared():
    proposal = MultivariateNormal(MEAN, 1.1 * COVARIANCE)
    draws = independence_chains(
        target, proposal, chains=4, steps=25_000, rng=rng(), reverse_ratio=True
    )
    assert_allclose(draws.reshape(4, -1).std(1), SD / np.sqrt(1 + 2 / 1.1), rtol=0.03)


def test_emcee_follows_its_seed():
    settings = SamplerSettings(walkers=12, burn_in=20, steps=40, rounds=1)
    first, again, other = (run_ensembles(target, ROUGH, settings, rng(s)).values for s in (0, 0, 1))
    assert (first == again).all()
    assert (first != other).any()


def assert_known(draws, distributions):
    """Parameter i follows distributions[i], to within the errors that the draws claim."""
    assert draws.converged
    for i, dist in enumerate(distributions):
        found = [draws.mean(i), draws.sd(i), *(draws.quantile(i, p) for p in (0.025, 0.5, 0.975))]
        truths = [dist.mean(), dist.std(), *dist.ppf([0.025, 0.5, 0.975])]
        for ours, truth in zip(found, truths, strict=True):
            assert ours.value == pytest.approx(truth, abs=4.5 * ours.mcse)


@pytest.mark.parametrize(("size", "walkers"), [(1, 64), (2, 11), (4, 64), (8, 64)])
def test_emcee_on_a_skewed_target(size, walkers):
    around = MultivariateNormal(np.zeros(size), np.eye(size))
    settings = SamplerSettings(walkers=walkers)
    draws = run_ensembles(lambda u: (2 * u - np.exp(u)).sum(0), around, settings, rng())
    assert_known(draws, [stats.loggamma(2)] * size)


def test_emcee_on_a_banana():
    def unbent(points):
        return np.array([points[0], 2 * (points[1] - points[0] ** 2)])

    around = MultivariateNormal(np.zeros(2), np.diag([1, 0.25]))
    draws = run_ensembles(
        lambda u: -(unbent(u) ** 2).sum(0) / 2, around, SamplerSettings(steps=1200), rng(), unbent
    )
    assert_known(draws, [stats.norm()] * 2)


def test_emcee_weighs_two_modes():
    def two_modes(u):
        wide = ((u + 3) ** 2).sum(0)
        narrow = ((u - 3) ** 2).sum(0) / 0.25
        return np.logaddexp(np.log(0.3) - wide / 2, np.log(0.7 / 0.25) - narrow / 2)

    # Nearly all walkers start in the lighter mode.
    draws = run_ensembles(
        two_modes, MultivariateNormal(np.full(2, -3.0), 3 * np.eye(2)), SamplerSettings(), rng()
    )
    heavier = draws.values.sum(0) > 0
    share = draws.statistic(heavier.mean(), heavier)
    assert draws.converged
    assert share.value == pytest.approx(0.7, abs=4 * share.mcse)
    assert draws.values[0][heavier].std() == pytest.approx(0.5, rel=0.05)


@pytest.mark.parametrize("move", [emcee.moves.StretchMove, emcee.moves.DEMove])
def test_our_move_and_emcees_own_give_the_same_posterior(move):
    """On a paper's posterior, which is skewed and ends at the edge of the support."""
    sample = Sample.of(read_dataset("generators")[0])
    posterior = Posterior(
        q_weibull, sample, parse_priors(replication_inputs("q_weibull")["prediction_priors"])
    )
    ours = sample_posterior(posterior, SamplerSettings(), rng())

    mode, covariance = posterior.mode()
    start = MultivariateNormal(mode, covariance / 100).draw(200, rng(1))[0].T
    sampler = emcee.EnsembleSampler(200, 3, lambda u: posterior(u.T), moves=move(), vectorize=True)
    sampler.random_state = np.random.RandomState(1).get_state()
    sampler.run_mcmc(start, 1200)
    points = np.moveaxis(sampler.get_chain(discard=200), -1, 0)
    theirs = Draws(np.array(posterior.theta(points))[:, None], ours.rhat, ours.ess, True)

    def summaries(draws, i):
        return [draws.mean(i), draws.sd(i), *(draws.quantile(i, p) for p in (0.025, 0.5, 0.975))]

    for i in range(3):
        for a, b in zip(summaries(ours, i), summaries(theirs, i), strict=True):
            assert a.value == pytest.approx(b.value, abs=4 * np.hypot(a.mcse, b.mcse))
            assert np.hypot(a.mcse, b.mcse) < 0.1 * ours.sd(i).value  # or any answer would pass


def test_the_proposal_draws_from_the_density_that_it_states():
    bent = rng().standard_normal((1, 2, 1000))
    bent[:, 1] += 2 * bent[:, 0] ** 2
    mixture = fit_mixture(bent, rng())
    points = mixture.draw(100_000, rng())
    # Importance weights towards a unit normal give its moments only if the two agree.
    weight = np.exp(-(points**2).sum(1) / 2 - mixture.log_density(points))[0]
    assert_allclose(np.average(points[0], 1, weight), 0, atol=0.04)
    assert_allclose(np.average(points[0] ** 2, 1, weight), 1, atol=0.08)


def test_an_ensemble_never_sees_another():
    def advance(start):
        move = EnsemblesMove(start.reshape(2, 16, 4), rng())
        sampler = emcee.EnsembleSampler(32, 4, lambda u: target(u.T), moves=move, vectorize=True)
        return sampler.run_mcmc(start, 10).coords

    start = ROUGH.draw(32, rng())[0].T
    first = advance(start)
    shifted = advance(start + (np.arange(32) >= 16)[:, None])
    assert (first[:16] == shifted[:16]).all()
    assert (first[16:] != shifted[16:]).any()


@pytest.mark.parametrize("look_ahead", [2, 4])
def test_looking_ahead_leaves_the_chain_as_it_was(look_ahead):
    factor = np.repeat(np.diag(SD / 2)[..., None], 40, 2)
    plain, ahead = (
        random_walk(target, START, factor, 51, rng(), look_ahead=k) for k in (1, look_ahead)
    )
    assert_allclose(ahead, plain, atol=1e-12)


def test_runs_that_disagree_are_flagged():
    draws = rng().normal(size=(1, 4, 2000))
    assert diagnose(draws, 4000).warning == ""
    assert "Not converged" in diagnose(draws + np.array([0, 0, 0, 1])[:, None], 4000).warning


def test_diagnostics_are_arvizs():
    # Skewed, tied and autocorrelated; the runs of the second parameter differ in spread.
    draws = np.repeat(rng().exponential(size=(2, 4, 300)).round(1), 3, -1)
    draws[1, 0] = 3 * draws[1, 0] - 1.4
    found = diagnose(draws, 400)
    assert_allclose(found.rhat, [array_stats.rhat(x) for x in draws])
    assert_allclose(found.ess, [array_stats.ess(x, method="bulk") for x in draws])


def test_copied_walkers_add_no_effective_draws():
    draws = diagnose(np.repeat(rng().normal(size=(1, 4, 500, 1)), 30, -1), 4000)
    assert draws.ess[0] == pytest.approx(2000, rel=0.2)
    assert draws.mean(0).mcse == pytest.approx(2000**-0.5, rel=0.35)
