import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik, search_objective
from examples import every_distribution, mixed_records, rng


def assert_exact_derivatives(dist, sample, theta):
    objective = search_objective(dist, sample)
    point = np.array(dist.to_search(theta))[:, None]
    size = len(point)
    step = 1e-6
    with np.errstate(all="ignore"):
        value, gradient, hessian = objective(point, np.zeros(1, int))
        up, down = (objective(point + s * np.eye(size), np.zeros(size, int)) for s in (step, -step))
    assert value[0] == pytest.approx(float(loglik(dist, sample, theta)), rel=1e-10)
    assert_allclose(gradient[:, 0], (up[0] - down[0]) / (2 * step), rtol=1e-5, atol=1e-5)
    assert_allclose(hessian[..., 0], (up[1] - down[1]) / (2 * step), rtol=1e-5, atol=1e-4)


@pytest.mark.parametrize("censored", [False, True])
@every_distribution()
def test_exact_derivatives_match_numerical_ones(dist, theta, censored):
    event = rng().random(40) < 0.7 if censored else None
    assert_exact_derivatives(
        dist, Sample.of(dist.rvs(*theta, size=40, random_state=1), event), theta
    )


@every_distribution()
def test_exact_derivatives_with_intervals_and_late_entry(dist, theta):
    assert_exact_derivatives(dist, Sample.observed(*mixed_records(dist, theta, 40)), theta)


@pytest.mark.parametrize("q", [1 - 5e-5, 1 + 2e-4, 1 + 1e-9])
def test_q_weibull_derivatives_near_one(q):
    assert_exact_derivatives(q_weibull, Sample.of(rng().weibull(1.5, 40)), (q, 1.5, 1.0))


@every_distribution()
def test_censored_likelihood_with_counts(dist, theta):
    x = dist.rvs(*theta, size=20, random_state=2)
    event = rng().random(20) < 0.6
    count = rng().integers(1, 4, 20)
    expected = count @ np.where(event, dist.logpdf(x, *theta), dist.logsf(x, *theta))
    sample = Sample.of(x, event, count)
    assert loglik(dist, sample, theta) == pytest.approx(expected)
    assert loglik(dist, sample.grouped(), theta) == pytest.approx(expected)
