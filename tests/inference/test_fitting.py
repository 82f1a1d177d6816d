import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from bathtub.core.datasets import read_dataset
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.q_weibull import linearised, q_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.least_squares import fit_line, plotting_positions
from bathtub.inference.estimators.mle import Status, fit, fit_many
from bathtub.inference.estimators.spacings import fit_spacings
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.empirical import scaled_ttt, survival_steps
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.intervals.bootstrap import bootstrap_estimates
from bathtub.inference.intervals.profile import profile_curve, profile_intervals
from bathtub.inference.intervals.wald import transformed_wald, wald
from benchmark.fitting import accuracy
from examples import rng

X = 3 * rng().weibull(1.6, 60)


def tight_simplex(function, start, args=(), disp=0):
    return optimize.fmin(function, start, args, xtol=1e-9, ftol=1e-12, disp=0)


def test_censored_weibull_against_scipy():
    time = np.minimum(X, 3.5)
    event = X < 3.5
    data = stats.CensoredData.right_censored(time, ~event)
    shape, _, scale = stats.weibull_min.fit(data, floc=0, optimizer=tight_simplex)
    assert_allclose(fit(weibull, Sample.of(time, event)).estimate, [shape, scale], rtol=1e-6)


def test_batched_fits_are_as_high_as_multi_start_scipy():
    with np.errstate(all="ignore"):
        header, *rows = accuracy(samples=12)
    for row in rows:
        assert int(row[header.index("ok")]) >= 8
        assert row[header.index("ok, yet lower")] == "0"


def test_a_batch_gives_what_each_sample_gives_alone():
    sample = q_weibull.simulate((1.3, 1.5, 2), 8, 60, rng())
    alone = [fit_many(q_weibull, sample[i : i + 1]).estimate[:, 0] for i in range(8)]
    assert_allclose(fit_many(q_weibull, sample).estimate.T, alone, rtol=1e-9)


def test_exponential_intervals_have_their_closed_forms():
    sample = Sample.of(X)
    n = len(X)
    mean = X.mean()
    result = fit(exponential, sample)
    reach = stats.norm.ppf(0.975) / np.sqrt(n)
    assert_allclose(wald(result)[:, 0], mean * (1 + np.array([-reach, reach])), rtol=1e-6)
    assert_allclose(transformed_wald(result)[:, 0], mean * np.exp([-reach, reach]), rtol=1e-6)
    ratio = mean / profile_intervals(result, sample)[:, 0]
    assert_allclose(2 * n * (ratio - 1 - np.log(ratio)), stats.chi2.ppf(0.95, 1), rtol=1e-4)


def test_weibull_profile_interval_against_its_closed_form_profile():
    result = fit(weibull, Sample.of(X))
    for shape in profile_intervals(result, Sample.of(X))[:, 0]:
        reached = stats.weibull_min.logpdf(X, shape, scale=np.mean(X**shape) ** (1 / shape)).sum()
        assert 2 * (result.local_loglik - reached) == pytest.approx(3.8415, abs=1e-3)


@pytest.mark.parametrize(
    ("dist", "times", "status"),
    [
        (weibull, [10, 10, 10], Status.UNBOUNDED),
        (discrete_chen, [0, 1, 1, 0, 0], Status.BOUNDARY),
        (q_weibull, np.arange(1, 21), Status.BOUNDARY),
        (chen_weibull, X, Status.UNBOUNDED),
    ],
)
def test_no_estimate_is_given_without_a_maximum(dist, times, status):
    result = fit(dist, Sample.of(times))
    assert result.status is status
    assert np.isnan(result.estimate).all()


@pytest.mark.parametrize(
    ("data", "ties", "has_local_maximum"), [("aarset", 2, True), ("meeker_escobar", 8, False)]
)
def test_chen_weibull_likelihood_grows_like_beta_to_the_ties(data, ties, has_local_maximum):
    sample = Sample.of(read_dataset(data)[0])
    result = fit(chen_weibull, sample)
    assert (result.status, result.has_local_maximum) == (Status.UNBOUNDED, has_local_maximum)
    logliks, _ = profile_curve(chen_weibull, sample, "beta", np.array([1e5, 1e6]))
    assert np.diff(logliks)[0] / np.log(10) == pytest.approx(ties, rel=1e-3)


def test_a_slow_approach_to_a_limit_is_not_called_unbounded():
    sample = Sample.of([10, 20, 30, 100], [1, 1, 1, 0], [1, 1, 1, 10_000])
    result = fit(q_weibull, sample)
    pareto = (3 / (np.log(6) + 10_000 * np.log(10)), 0, 10)
    limit = stats.pareto.logpdf([10, 20, 30], *pareto).sum() + 1e4 * stats.pareto.logsf(
        100, *pareto
    )
    assert result.status is Status.BOUNDARY
    assert result.highest == pytest.approx(limit)


def test_shared_spacings_against_scipy():
    tied = X.round(1) + 0.1
    bounds = {"c": (0.2, 6), "loc": (0, 0), "scale": (0.5, 9)}

    def search(function, bounds, **options):
        return optimize.differential_evolution(function, bounds, tol=1e-10, rng=0)

    found = stats.fit(stats.weibull_min, tied, bounds, method="mse", optimizer=search).params
    ours = fit_spacings(weibull, Sample.of(tied), "shared").estimate
    assert_allclose(ours, [found.c, found.scale], rtol=1e-4)


def test_the_other_tie_rules():
    tied = X.round(1) + 0.1
    distinct, repeats = np.unique(tied, return_counts=True)
    alone = fit_spacings(weibull, Sample.of(distinct)).estimate
    assert_allclose(fit_spacings(weibull, Sample.of(tied), "dropped").estimate, alone, rtol=1e-6)

    def loss(theta):
        dist = stats.weibull_min(theta[0], scale=theta[1])
        spacings = np.diff(np.r_[0, dist.cdf(distinct), 1])
        return -np.log(spacings).sum() - (repeats - 1) @ dist.logpdf(distinct)

    ours = fit_spacings(weibull, Sample.of(tied), "density").estimate
    assert_allclose(ours, tight_simplex(loss, [1, 2]), rtol=1e-6)


def test_least_squares_recovers_a_perfect_plot():
    x = q_weibull.ppf((np.arange(1, 31) - 0.3) / 30.4, 0.6, 1.3, 2.0)
    line = fit_line(plotting_positions(Sample.of(x)), linearised, np.linspace(-1.01, 1.8, 20))
    assert_allclose([line.shape, line.slope, line.intercept], [0.6, 1.3, -1.3 * np.log(2)], 1e-6)


def test_bootstrap_of_an_exponential_mean_is_gamma():
    refits, _ = bootstrap_estimates(exponential, np.array([[2.0]]), n=10, resamples=3000, rng=rng())
    assert stats.kstest(refits.ravel(), stats.gamma(10, scale=0.2).cdf).pvalue > 1e-3


def test_kolmogorov_smirnov_against_scipy():
    tied = X.round(1) + 0.1
    expected = stats.kstest(tied, stats.weibull_min(1.5, scale=3).cdf, method="exact")
    distance = ks_distance(weibull, Sample.of(tied), (1.5, 3))[0]
    assert distance == pytest.approx(expected.statistic)
    assert ks_p_value(distance, len(tied), exact=True) == pytest.approx(expected.pvalue)


def test_kaplan_meier_against_scipy():
    tied = X.round(1) + 0.1
    event = rng(1).random(60) < 0.7
    expected = stats.ecdf(stats.CensoredData.right_censored(tied, ~event)).sf
    sample = Sample.of(tied, event)
    last_of_ties = np.r_[np.diff(sample.log_time[0]) > 0, True]
    assert_allclose(survival_steps(sample)[0, last_of_ties], expected.probabilities, atol=1e-12)


def test_total_time_on_test():
    share, area = scaled_ttt(Sample.of([1, 2, 5]))
    assert_allclose([share, area], [[0, 1 / 3, 2 / 3, 1], [0, 3 / 8, 5 / 8, 1]], atol=1e-12)


def test_criteria():
    scores = criteria(-10.0, 2, 9)
    assert (scores["aic"], scores["aicc"]) == (24, 26)
    assert scores["bic"] == pytest.approx(20 + np.log(81))
    assert np.isnan(criteria(-10.0, 2, 3)["aicc"])
