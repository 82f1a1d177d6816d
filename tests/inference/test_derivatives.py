import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik, search_objective
from laws import every_law, mixed_records, rng


def assert_exact_derivatives(law, sample, theta):
    objective, point = search_objective(law, sample), np.array(law.to_search(theta))[:, None]
    size, step = len(point), 1e-6
    with np.errstate(all="ignore"):
        value, gradient, hessian = objective(point, np.zeros(1, int))
        up, down = (objective(point + s * np.eye(size), np.zeros(size, int)) for s in (step, -step))
    assert value[0] == pytest.approx(float(loglik(law, sample, theta)), rel=1e-10)
    assert_allclose(gradient[:, 0], (up[0] - down[0]) / (2 * step), rtol=1e-5, atol=1e-5)
    assert_allclose(hessian[..., 0], (up[1] - down[1]) / (2 * step), rtol=1e-5, atol=1e-4)


@pytest.mark.parametrize("censored", [False, True])
@every_law()
def test_exact_derivatives_match_numerical_ones(law, theta, censored):
    event = rng().random(40) < 0.7 if censored else None
    assert_exact_derivatives(law, Sample.of(law.rvs(*theta, size=40, random_state=1), event), theta)


@every_law()
def test_exact_derivatives_with_intervals_and_late_entry(law, theta):
    assert_exact_derivatives(law, Sample.observed(*mixed_records(law, theta, 40)), theta)


@pytest.mark.parametrize("q", [1 - 5e-5, 1 + 2e-4, 1 + 1e-9])
def test_q_weibull_derivatives_near_one(q):
    assert_exact_derivatives(q_weibull, Sample.of(rng().weibull(1.5, 40)), (q, 1.5, 1.0))


@every_law()
def test_censored_likelihood_with_counts(law, theta):
    x, event = law.rvs(*theta, size=20, random_state=2), rng().random(20) < 0.6
    count = rng().integers(1, 4, 20)
    expected = count @ np.where(event, law.logpdf(x, *theta), law.logsf(x, *theta))
    sample = Sample.of(x, event, count)
    assert loglik(law, sample, theta) == pytest.approx(expected)
    assert loglik(law, sample.grouped(), theta) == pytest.approx(expected)
