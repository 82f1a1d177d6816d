"""Each short cut in the studies against the long way."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.core.catalogue import replication_inputs
from bathtub.core.datasets import read_dataset
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.distributions.weibull_claim_profile import profile_starts
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Uniform
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.papers.kumaraswamy_weibull import exact
from bathtub.papers.q_weibull.sampling import plain_density
from bathtub.papers.weibull_claim import sampling as kevlar_sampling
from bathtub.simulation.chains import condensed, replicate_draws
from bathtub.simulation.gauss_rule import gauss_rule
from bathtub.simulation.ties import by_width
from examples import rng


@pytest.mark.parametrize("kept", [0, 3])
def test_a_gauss_rule_keeps_the_moments(kept):
    sample = weibull_claim.simulate((0.25, 2.5, 1.8), 20, 60, rng())
    rule = gauss_rule(sample, 6, kept)
    powers = np.arange(12)[:, None, None]
    assert_allclose((rule.count * rule.log_time**powers).sum(-1), (sample.log_time**powers).sum(-1))


@pytest.mark.parametrize(
    ("dist", "start", "n"),
    [
        (weibull_claim, (0.25, 2.5, 1.8), 25),
        (weibull_claim, (0.25, 2.5, 1.8), 200),
        (q_weibull, (0.5, 1.5, 2), 100),
    ],
)
def test_the_condensed_posterior_holds_wherever_the_chains_go(dist, start, n):
    sample = dist.simulate(start, 40, n, rng())
    whole = Posterior(
        dist, sample, [Uniform(0, 2 if dist is q_weibull else 10), *[Uniform(0, 10)] * 2]
    )
    short, _ = condensed(whole, np.repeat(whole.point(start), 40, 1), rng())
    visited = replicate_draws(whole, start, 200, 200, rng())[..., ::10].astype(float)
    errors = [short(at) - whole(at) for at in map(whole.point, np.moveaxis(visited, -1, 0))]
    assert short.sample.width < n / 2
    assert np.abs(errors).mean() < 1e-4


def test_the_kevlar_chains_rule_is_exact_to_rounding():
    sample = Sample.of(read_dataset("kevlar")[0])
    whole = Posterior(weibull_claim, sample, [Uniform(0, 10)] * 3)
    effort = SamplerSettings(burn_in=100, steps=100, rounds=1)
    theta = list(sample_posterior(whole, effort, rng()).flat)
    short = loglik(weibull_claim, gauss_rule(sample, kevlar_sampling._NODES), theta)
    assert_allclose(short, loglik(weibull_claim, sample, theta), rtol=0, atol=1e-8)


@pytest.mark.parametrize("data", ["voltage", "test_stopped"])
def test_the_plain_kumaraswamy_weibull_likelihood_is_the_distributions_on_the_whole_box(data):
    times = read_dataset(data)[0]
    logs = np.array(list(product(*replication_inputs("kumaraswamy_weibull")["log_box"].values()))).T
    expected = loglik(kumaraswamy_weibull, Sample.of(times), list(np.exp(logs)))
    assert_allclose(exact.log_density(np.array(times))(logs), expected, rtol=1e-12)


def test_the_plain_q_weibull_posterior_is_the_distributions():
    sample = Sample.of(read_dataset("generators")[0])
    whole = Posterior(q_weibull, sample, [Uniform(0, 2), Uniform(0, 1.5), Uniform(0, 6)])
    points = rng().normal(size=(3, 7, 30))
    with np.errstate(invalid="ignore"):
        plain = plain_density(whole)(points)
    assert 0 < np.isnan(plain).mean() < 0.5
    assert_allclose(np.where(np.isnan(plain), -np.inf, plain), whole(points), rtol=1e-10)


def test_samples_that_crowd_the_edge_of_their_support_are_kept_whole():
    sample = q_weibull.simulate((-1, 1.5, 2), 10, 1000, rng())
    whole = Posterior(q_weibull, sample, [Uniform(-3, 2), Uniform(0, 6), Uniform(0, 6)])
    assert condensed(whole, whole.point(q_weibull.starts(sample)[3]), rng())[0].sample is sample


@pytest.mark.parametrize("n", [10, 25, 200])
def test_the_sketched_profile_finds_the_maximum_that_all_the_distributions_starts_find(n):
    sigma = 10 ** rng(1).uniform(-5, 4, 300)
    sample = weibull_claim.simulate((sigma, 2.5, 1.8), 300, n, rng())
    slow, quick = (
        fit_many(weibull_claim, sample, starts(sample))
        for starts in (weibull_claim.starts, profile_starts)
    )
    ok = slow.status == Status.OK
    assert ok.mean() > 0.6
    assert (quick.highest[ok] > slow.local_loglik[ok] - 1e-6).all()
    assert (quick.status == slow.status).mean() > 0.98


def test_replicates_come_back_in_their_order():
    sample = discrete_chen.simulate((0.8, rng().uniform(0.1, 1, 50)), 50, 40, rng())
    sample = sample[rng().integers(50, size=120)]
    widths = []

    def largest(rows):
        widths.append(rows.grouped().width)
        return {"largest": rows.log_time[:, -1]}

    assert (by_width(largest, sample)["largest"] == sample.log_time[:, -1]).all()
    assert len(set(widths)) == 3
