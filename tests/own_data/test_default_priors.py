"""The default priors are those of the table in docs/bayes.md."""

from math import exp, log

import numpy as np
import pytest

from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import Uniform
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.priors import posterior_under

SAMPLE = Sample.of([10, 40, 70], [1, 1, 0], [2, 1, 3])
T = (20 + 40 + 210) / 3  # all the units' ages, for each failure
MEAN_AGE = (20 + 40) / 3
SCALE = (T, 2)
SHAPE = (1, 1)


def medians_and_sds(name, sample=SAMPLE):
    priors = posterior_under({}, MODELS[name], sample).priors
    return np.array([(prior.median, prior.log_sd) for prior in priors])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("weibull", [SHAPE, SCALE]),
        ("gamma", [(1, 2), (T, 3)]),
        ("q_weibull", [SHAPE, SHAPE, SCALE]),
        ("weibull_claim", [(1, 3), SCALE, SHAPE]),
        ("additive_weibull", [SHAPE, SCALE, (3, 2), SCALE]),
        ("chen", [(1 / log(T), 1), (MEAN_AGE / T, 3)]),
        ("chen_weibull", [(1 / T, 2), (3, 2), (1 / log(T), 1), (MEAN_AGE / T, 3)]),
        ("discrete_chen", [((MEAN_AGE + 0.5) / (T + 1), 3), (1 / log(T + 1), 1)]),
    ],
)
def test_each_parameter_has_its_median_and_log_sd(name, expected):
    assert medians_and_sds(name) == pytest.approx(np.array(expected))


def test_the_lognormals_mu_is_the_log_of_a_scale():
    mu, _ = posterior_under({}, MODELS["lognormal"], SAMPLE).priors
    assert (mu.mean, mu.sd) == pytest.approx((log(T), 2))


def test_an_interval_counts_at_its_middle():
    assert medians_and_sds("exponential", Sample.observed([2, 10], [6, 10]))[0, 0] == pytest.approx(
        7
    )


def test_a_chen_shape_is_centred_on_one_for_short_lives():
    assert medians_and_sds("chen", Sample.of([0.5, 1.5]))[0, 0] == 1


def test_the_q_weibulls_prior_is_on_two_minus_q():
    q = posterior_under({}, MODELS["q_weibull"], SAMPLE).priors[0]
    assert q.support == (-np.inf, 2)
    assert q.from_free(log(3)) == pytest.approx(2 - 3)
    assert q.to_free(-1.0) == pytest.approx(log(3))


@pytest.mark.parametrize(
    ("name", "theta", "expected"),
    [
        ("chen", [0.5, 0.1], [0.5, 0.1 * (exp(MEAN_AGE**0.5) - 1)]),
        ("discrete_chen", [0.9, 0.5], [-log(0.9) * (exp((MEAN_AGE + 0.5) ** 0.5) - 1), 0.5]),
    ],
)
def test_a_chen_rates_prior_is_on_the_hazard_by_the_mean_age_at_failure(name, theta, expected):
    posterior = posterior_under({}, MODELS[name], SAMPLE)
    assert posterior.to_prior_scale(theta) == pytest.approx(expected)
    assert posterior.from_prior_scale(expected) == pytest.approx(theta)


def test_a_users_prior_is_on_the_rate_itself():
    posterior = posterior_under({"lambda": Uniform(0, 1)}, MODELS["chen"], SAMPLE)
    assert list(posterior.to_prior_scale([0.5, 0.1])) == [0.5, 0.1]


def test_two_modes_keep_their_order_only_under_a_users_priors():
    given = {"shape1": Uniform(0, 1)}
    assert posterior_under(given, MODELS["additive_weibull"], SAMPLE).ordered
    assert not posterior_under({}, MODELS["additive_weibull"], SAMPLE).ordered
    assert not posterior_under({"shape": Uniform(0, 1)}, MODELS["weibull"], SAMPLE).ordered
