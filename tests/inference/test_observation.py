"""Interval censoring and left truncation: likelihood, nonparametric estimates and resampling."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from bathtub import BathtubError
from bathtub.core.arrays import BLOCK
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.mle import Status, fit, fit_many
from bathtub.inference.estimators.spacings import fit_spacings
from bathtub.inference.goodness.empirical import binned_hazard, survival_curve, survival_steps
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.goodness.resampling import resample
from bathtub.inference.likelihood import loglik, record_terms
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.own_data.analysis.priors import posterior_under
from examples import every_distribution, mixed_records, rng


@every_distribution()
def test_any_mix_has_the_likelihood_of_its_definition(dist, theta):
    lower, upper, entry = mixed_records(dist, theta, 60)
    count = rng().integers(0, 4, len(lower))

    def outlives(age):
        return np.where(age == 0, 1, dist.sf(age, *theta))

    between = outlives(np.maximum(lower, entry)) - dist.sf(upper, *theta)
    chance = np.where(lower == upper, dist.pdf(lower, *theta), between) / outlives(entry)
    sample = Sample.observed(lower, upper, entry, count)
    for points in (1, 2000):  # many take another path, with each kind of record apart
        found = loglik(dist, sample, [np.full(points, v) for v in theta])
        assert_allclose(found, count @ np.log(chance), rtol=1e-9)


@pytest.mark.parametrize(
    ("dist", "theta"),
    [(weibull, (1.6, 30)), (lognormal, (3, 0.7)), (discrete_chen, (0.9, 0.4))],
)
def test_a_large_mixed_sample_recovers_the_truth(dist, theta):
    result = fit(dist, Sample.observed(*mixed_records(dist, theta, 4000)))
    assert (np.abs(result.estimate - theta) < 3.5 * result.standard_error).all()
    assert (result.standard_error < 0.04 * np.array(theta)).all()


@np.errstate(all="ignore")
def test_a_long_sample_is_summed_in_parts():
    sample = Sample.observed(*mixed_records(weibull, (1.6, 30), 50_000))
    whole = record_terms(weibull, sample, (1.5, 31.0)) * sample.units
    assert sample.width > BLOCK
    assert loglik(weibull, sample, (1.5, 31.0)) == pytest.approx(whole.sum(), rel=1e-12)


def test_an_interval_fit_against_scipy():
    lower, upper, _ = mixed_records(weibull, (1.6, 30), 80, late=False)
    data = stats.CensoredData(interval=np.c_[np.where(lower == 0, -np.inf, lower), upper])
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert_allclose(fit(weibull, Sample.observed(lower, upper)).estimate, [shape, scale], rtol=1e-4)


def test_the_posterior_of_mixed_records_against_scipy():
    lower, upper, entry = mixed_records(exponential, (5.0,), 30)
    sample = Sample.observed(lower, upper, entry)
    (prior,) = posterior_under({}, exponential, sample).priors
    scale = np.geomspace(2, 20, 9)
    dist = stats.expon(scale=scale[:, None])
    between = dist.sf(np.maximum(lower, entry)) - dist.sf(upper)
    chance = np.where(lower == upper, dist.pdf(lower), between) / dist.sf(entry)
    expected = np.log(chance).sum(1) + stats.norm.logpdf(np.log(scale / prior.median), 0, 2)
    found = Posterior(exponential, sample, [prior])(np.log(scale)[None])
    assert_allclose(np.diff(found), np.diff(expected), atol=1e-9)


def test_the_exponential_with_late_entry_is_exposure_over_failures():
    sample = Sample.observed([5, 9, 4, 7], [5, np.inf, 4, 7], [2, 6, 0, 7])
    assert fit(exponential, sample).estimate == pytest.approx((3 + 3 + 4 + 0) / 3)


def test_exact_and_right_censored_times_keep_their_own_path():
    assert Sample.observed([3, 1], [3, 1]).is_plain
    assert Sample.observed([3, 1], [3, np.inf]).is_right_censored


@pytest.mark.parametrize(
    "records",
    [
        ([0, 2, 3], [5, 6, np.inf]),  # all could have failed at 4
        ([1.01, 1.02, 2.01, 900], [1.01, 1.02, 2.01, np.inf], [1, 1, 2, 1]),  # a hazard like 1 / x
    ],
)
def test_a_weibull_that_runs_to_a_limit_is_a_boundary_fit(records):
    assert fit(weibull, Sample.observed(*records)).status is Status.BOUNDARY


@pytest.mark.parametrize("records", [([1, 2, 4], [1, 3, 4]), ([1, 2, 4], [1, 2, 4], [0, 1, 0])])
def test_spacings_say_where_they_are_not_defined(records):
    with pytest.raises(BathtubError, match="not defined for failures within intervals or for late"):
        fit_spacings(weibull, Sample.observed(*records))


def test_kaplan_meier_with_delayed_entry():
    sample = Sample.observed([2, 4, 5, 6, 8], [2, 4, np.inf, 6, np.inf], [1, 1, 1, 2, 4])
    curve = survival_curve(sample)
    assert curve.start == pytest.approx(1)
    assert_allclose(curve.survival, np.cumprod([2 / 3, 2 / 3, 1 / 2]))
    assert_allclose(binned_hazard(sample, np.array([0, 4, 8.0])), [2 / 9, 1 / 7])


@pytest.mark.parametrize("first_lower", [2, 1.5])
def test_a_lone_early_failure_does_not_end_the_curve(first_lower):
    sample = Sample.observed([first_lower, 5, 6], [2, 5, np.inf], [1, 3, 3])
    assert_allclose(survival_curve(sample).survival, [1, 0.5])


def test_turnbull_for_single_inspections_is_isotonic_regression():
    seen = np.sort(rng().uniform(0, 3, 40))
    life = rng(1).exponential(size=40)
    sample = Sample.observed(np.where(life <= seen, 0, seen), np.where(life <= seen, seen, np.inf))
    expected = 1 - optimize.isotonic_regression(life <= seen).x
    assert_allclose(survival_steps(sample)[0], expected, atol=2e-4)


def test_turnbull_with_late_entry_against_a_direct_search():
    lower, upper, entry = mixed_records(weibull, (1.6, 30), 40)
    lower = np.where(lower == upper, lower - 1e-9, np.maximum(lower, entry))
    ages = np.unique(np.r_[upper[upper < np.inf], entry[entry > 0]])
    outlived = ((ages > entry[:, None]) & (ages <= lower[:, None])).sum(0)
    within = ((ages > lower[:, None]) & (ages <= upper[:, None]))[upper < np.inf]

    def loss(jumps):  # of the cumulative hazard, in which it is convex
        hazard = within @ jumps
        value = outlived @ jumps - np.log(-np.expm1(-hazard)).sum()
        return value, outlived - within.T @ (1 / np.expm1(hazard))

    bounds = [(1e-9, 30)] * len(ages)
    options = {"ftol": 1e-14}
    jumps = optimize.minimize(loss, 0 * ages + 0.05, jac=True, bounds=bounds, options=options).x
    sample = Sample.observed(lower, upper, entry)
    place = np.searchsorted(ages, np.exp(sample.log_time[0]) * (1 + 1e-13))
    assert_allclose(survival_steps(sample)[0], np.exp(-np.r_[0, jumps.cumsum()])[place], atol=1e-3)


def watched(scheme, life, random):
    """Records of exponential lives of mean 1."""
    n = len(life)
    entry = 0.0
    if scheme == "late entry":
        entry = random.uniform(0, 1, n)
        lower = upper = life + entry
        end = entry + random.uniform(0.5, 3, n)
    elif scheme == "one look":
        end = random.uniform(0.1, 2.5, n)
        lower = 0 * end
        upper = np.where(life <= end, end, np.inf)
    else:
        step = 0.4 if scheme == "shared visits" else random.uniform(0.2, 0.6, n)
        visit = np.ceil(life / step)
        lower = (visit - 1) * step
        upper = visit * step
        end = 5 * step
    return Sample.observed(
        np.where(upper <= end, lower, end), np.where(upper <= end, upper, np.inf), entry
    )


def distances(sample):
    return ks_distance(exponential, sample, fit_many(exponential, sample).estimate)


@pytest.mark.parametrize("scheme", ["late entry", "one look", "shared visits", "own visits"])
def test_resamples_are_as_far_from_their_fits_as_fresh_data(scheme, monkeypatch):
    monkeypatch.setattr("bathtub.inference.goodness.turnbull._MOST_ROUNDS", 60)
    fresh = [watched(scheme, rng(i).exponential(size=60), rng(1000 + i)) for i in range(60)]
    actual = [distances(sample)[0] for sample in fresh]
    copies = [
        distances(resample(exponential, [1.0], s, 20, rng(i))) for i, s in enumerate(fresh[:9])
    ]
    assert stats.ks_2samp(actual, np.hstack(copies)).pvalue > 0.01
