"""Every sampler on one known, correlated target in four dimensions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.inference.posteriors.laplace import Normal, importance_resample
from bathtub.inference.samplers.componentwise import componentwise_chains
from bathtub.inference.samplers.ensemble import Effort, run_ensembles
from bathtub.inference.samplers.gibbs import gibbs_chain
from bathtub.inference.samplers.independence import independence_chains
from bathtub.inference.samplers.metropolis import tuned_random_walk
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import shortest_interval
from laws import rng

MEAN, SD = np.array([1.0, -2.0, 0.0, 5.0]), np.array([1.0, 0.3, 2.0, 0.7])
CORRELATION = 0.6 ** np.abs(np.subtract.outer(range(4), range(4)))
COVARIANCE = CORRELATION * np.outer(SD, SD)
PRECISION = np.linalg.inv(COVARIANCE)
# Off centre, too wide and uncorrelated: the sampler must do the work.
ROUGH = Normal(MEAN + 0.3 * SD, np.diag(2 * SD**2))
START = np.repeat(ROUGH.mean[:, None], 40, 1)


def target(points):
    gap = points - MEAN[:, None]
    return -(gap * (PRECISION @ gap)).sum(0) / 2


SAMPLERS = {
    "emcee": lambda: run_ensembles(target, ROUGH, Effort(), rng()).values,
    "componentwise": lambda: componentwise_chains(target, START, np.array(0.1), 300, 1500, rng()),
    "gibbs": lambda: gibbs_chain(target, np.c_[MEAN - 7 * SD, MEAN + 8 * SD], 50, 9000, rng()),
    "independence": lambda: independence_chains(target, ROUGH, 4, 25_000, rng()),
    "laplace": lambda: importance_resample(target, ROUGH, 200_000, 20_000, rng()),
    "random_walk": lambda: tuned_random_walk(
        target, START, np.repeat(ROUGH.covariance[..., None], 40, 2), 400, 2000, rng()
    ),
}


@pytest.mark.parametrize("name", SAMPLERS)
def test_sampler_recovers_the_target(name):
    draws = SAMPLERS[name]().reshape(4, -1)
    assert_allclose((draws.mean(1) - MEAN) / SD, 0, atol=0.08)
    assert_allclose(draws.std(1), SD, rtol=0.05)
    assert_allclose(np.corrcoef(draws), CORRELATION, atol=0.05)


def test_the_reversed_ratio_samples_target_times_proposal_squared():
    proposal = Normal(MEAN, 1.1 * COVARIANCE)
    draws = independence_chains(target, proposal, 4, 25_000, rng(), reverse_ratio=True)
    assert_allclose(draws.reshape(4, -1).std(1), SD / np.sqrt(1 + 2 / 1.1), rtol=0.03)


def test_emcee_follows_its_seed():
    effort = Effort(walkers=12, burn_in=20, steps=40, rounds=1)
    first, again, other = (run_ensembles(target, ROUGH, effort, rng(s)).values for s in (0, 0, 1))
    assert (first == again).all()
    assert (first != other).any()


def test_runs_that_disagree_are_flagged():
    draws = rng().normal(size=(1, 4, 2000))
    assert diagnose(draws, 4000).warning == ""
    assert "Not converged" in diagnose(draws + np.array([0, 0, 0, 1])[:, None], 4000).warning


def test_copied_walkers_add_no_effective_draws():
    draws = diagnose(np.repeat(rng().normal(size=(1, 4, 500, 1)), 30, -1), 4000)
    assert draws.ess[0] == pytest.approx(2000, rel=0.2)
    assert draws.mean(0).mcse == pytest.approx(2000**-0.5, rel=0.35)


def test_hpd_of_an_exponential_starts_at_zero():
    assert_allclose(shortest_interval(rng().exponential(size=200_000)), [0, np.log(20)], atol=0.03)
