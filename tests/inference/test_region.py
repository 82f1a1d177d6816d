from functools import partial
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize, stats

from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.chen import chen
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import fit
from bathtub.inference.intervals.profile import profile_intervals
from bathtub.inference.intervals.region import profile_region
from bathtub.inference.intervals.targets import Target
from bathtub.inference.summaries import life_measures
from bathtub.inference.summaries.loo import leave_one_out
from bathtub.inference.summaries.shape import hazard_shape
from examples import rng

CUT = stats.chi2.ppf(0.95, 1) / 2


@pytest.mark.parametrize("seed", range(4))
def test_b10_limits_against_scipy_for_every_kind_of_observation(seed):
    random = rng(seed)
    life = 100 * random.weibull(random.uniform(0.7, 3), 24)
    entry = life * random.random(24) * (random.random(24) < 0.3)
    kind = np.arange(24) % 4  # exact, running, in an interval, found failed
    lower = np.maximum(life * np.choose(kind, [1, 1, 0.7, 0]), entry)
    upper = life * np.choose(kind, [1, np.inf, 1.3, 1.2])
    sample = Sample.observed(lower, upper, entry)

    def loglik_at(b10, shape):
        dist = stats.weibull_min(shape, scale=b10 / (-np.log(0.9)) ** (1 / shape))
        seen = np.where(kind == 0, dist.pdf(life), dist.sf(lower) - dist.sf(upper))
        return np.log(seen / dist.sf(entry)).sum()

    found = fit(weibull, sample)
    target = Target(partial(life_measures.log_life, weibull), np.array([0.1]))
    margins = profile_region(found, sample, [target]).margins[0][:, 0]
    assert margins[0] < 0 < margins[1]
    for b10 in weibull.ppf(0.1, *found.local_maximum) * np.exp(margins):
        bounds = found.local_maximum[0] * np.array([0.3, 2])
        best = optimize.minimize_scalar(lambda k, b10=b10: -loglik_at(b10, k), bounds=bounds)
        assert found.local_loglik + best.fun == pytest.approx(CUT, abs=1e-3)


def test_an_interval_spans_every_local_maximum_that_is_high_enough():
    """The Weibull claim likelihood often has two, with a valley between them along sigma."""
    random = rng(0)
    split = 0
    for _ in range(8):
        x = weibull_claim.rvs(0.25, 2.5, 1.8, size=200, random_state=random)
        result = fit(weibull_claim, Sample.of(x))
        (lower, upper) = profile_intervals(result, Sample.of(x))
        inside = []
        for sigma in np.geomspace(1e-3, 1e3, 13):
            best = optimize.minimize(
                lambda p, x=x, sigma=sigma: -weibull_claim.logpdf(x, sigma, *np.exp(p)).sum(),
                [1.0, 0.5],
                method="Nelder-Mead",
            )
            inside.append(result.local_loglik + best.fun < stats.chi2.ppf(0.95, 1) / 2)
            theta = np.r_[sigma, np.exp(best.x)]
            assert not inside[-1] or ((lower <= theta) & (theta <= upper)).all()
        split += np.diff(np.flatnonzero(inside)).max(initial=1) > 1
    assert split


def test_an_end_is_open_just_when_the_limiting_model_lies_in_the_region():
    ends = set()
    for seed in range(6):
        sample = weibull_claim.simulate((0.25, 2.5, 1.8), 1, 150, rng(seed))
        found = fit(weibull_claim, sample)
        if found.has_local_maximum and found.local_loglik == found.highest:
            is_inside = found.local_loglik - fit(weibull, sample).local_loglik < CUT
            assert (profile_intervals(found, sample)[1, 0] == np.inf) == is_inside
            ends.add(is_inside)
    assert ends == {True, False}


@pytest.mark.parametrize(
    ("dist", "theta"),
    [
        (weibull, (0.4, 7.0)),
        (weibull, (30.0, 1e5)),
        (lognormal, (2.0, 2.5)),
        (q_weibull, (0.2, 0.8, 3.0)),
        (q_weibull, (1.3, 1.5, 3.0)),
        (chen_weibull, (0.0118, 87.0, 0.284, 0.04)),
    ],
)
def test_the_mean_against_quadrature(dist, theta):
    ends = dist.ppf(
        [0, 1e-3, 0.1, 0.5, 0.7, 0.75, 0.9, 0.999, 1 - 1e-6, 1 - 1e-9, 1 - 1e-14], *theta
    )
    pieces = pairwise(ends)
    expected = sum(integrate.quad(dist.sf, a, b, args=theta)[0] for a, b in pieces)
    assert np.exp(life_measures.log_mean(dist, theta)) == pytest.approx(expected, rel=2e-4)
    assert life_measures.has_mean(dist, theta)


def test_a_tail_of_index_one_or_less_has_no_mean():
    # The q-Weibull's tail index is beta (2 - q) / (q - 1).
    assert life_measures.has_mean(q_weibull, [1.5, np.array([0.6, 1.0, 1.2]), 1.0]).tolist() == [
        0,
        0,
        1,
    ]


def test_the_age_of_lowest_hazard_against_closed_forms():
    beta = np.array([0.25, 0.4, 0.7])
    found = life_measures.log_age_of_lowest_hazard(chen, (-9.0, 6.0), [beta, 0.02])
    assert_allclose(found, np.log(1 / beta - 1) / beta, atol=1e-6)
    a, s, b, t = theta = (0.7, 61.0, 82.0, 85.0)
    expected = np.log(a * (1 - a) / (b * (b - 1)) * t**b / s**a) / (b - a)
    assert life_measures.log_age_of_lowest_hazard(
        additive_weibull, (-7.0, 4.5), theta
    ) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("dist", "theta", "shape"),
    [
        (weibull, (1.02, 5.0), "flat"),
        (weibull, (0.7, 5.0), "falling"),
        (weibull, (1.5, 5.0), "rising"),
        (chen, (0.5, 0.1), "bathtub"),
        (chen, (0.2, 0.1), "falling"),  # its turn comes after these ages
        (additive_weibull, (0.7, 6.0, 80.0, 9.5), "bathtub"),
        (lognormal, (0.0, 0.8), "hump"),
    ],
)
def test_the_shape_of_the_hazard_between_two_ages(dist, theta, shape):
    assert hazard_shape(dist, theta, 0.05, 10.0) == shape


def test_loo_against_its_closed_form_with_ties_and_suspensions():
    time = np.ceil(rng().exponential(9, 40))
    sample = Sample.of(np.minimum(time, 15), time <= 15).grouped()
    failures = (time <= 15).sum()
    total = np.minimum(time, 15).sum()
    # Under a prior 1 / rate the posterior is a gamma distribution, with or without any one unit.
    found = leave_one_out(exponential, sample, 1 / rng(1).gamma(failures, 1 / total, (1, 8000)))
    x = np.exp(sample.log_time[0])
    failed = sample.event[0]
    others = stats.lomax(failures - failed, scale=total - x)
    expected = np.where(failed, others.logpdf(x), others.logsf(x))
    assert_allclose(found.pointwise, expected, atol=0.015)
    assert found.elpd == pytest.approx(expected @ sample.units[0], abs=0.1)
    assert not found.unreliable
