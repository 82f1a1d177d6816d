"""The best regular maximum of the distributions that have a spike."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from bathtub.core.datasets import read_dataset
from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.anchored import anchored
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.distributions.weibull_claim_profile import profile_starts
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators import maxima as maxima_module
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status, fit
from bathtub.inference.estimators.spike import on_spike
from bathtub.inference.likelihood import loglik
from bathtub.own_data.analysis.classical import maximum_likelihood, maximum_spacings
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.ranking import closeness, leaders, rank
from benchmark.selection import regular_maxima
from examples import every_distribution, mixed_records, rng

AARSET = np.array(read_dataset("aarset")[0])


@pytest.fixture(scope="module")
def aarset():
    return Maxima(Sample.of(AARSET).grouped())


def test_a_resample_that_overflows_gets_no_start_and_spoils_no_other():
    log_time = weibull_claim.simulate([0.3, 2.5, 1.8], 2, 25, np.random.default_rng(1)).log_time
    alone = profile_starts(Sample(log_time[:1]))[0]
    log_time[1, 0] = -np.inf
    both = np.array(profile_starts(Sample(log_time))[0])
    assert np.isnan(both[1:, 1]).all()
    assert both[:, 0] == pytest.approx(np.ravel(alone))


def test_aarsets_two_weibull_modes(aarset):
    result = aarset[MODELS["additive_weibull"]]
    assert (result.status, result.has_spike) == (Status.OK, True)
    assert_allclose(result.estimate, [0.7025, 61.66, 82.3, 84.91], rtol=5e-4)
    assert result.local_loglik == pytest.approx(-206.096, abs=5e-4)


def test_aarsets_bathtub_is_ranked_first(aarset):
    names = ("chen", "weibull", "additive_weibull", "chen_weibull")
    ranked = rank([maximum_likelihood(MODELS[name], aarset) for name in names])
    assert [e.distribution.name for e in ranked] == [
        "chen_weibull",
        "additive_weibull",
        "chen",
        "weibull",
    ]
    assert_allclose([e.scores.delta_aicc for e in ranked[:3]], [0, 2.18, 51.7], atol=0.05)
    assert "spike" in ranked[0].notes[0]
    assert (leaders(ranked), closeness(ranked)) == (ranked[:1], "")


def test_close_leaders_are_named():
    maxima = Maxima(Sample.of(stats.expon.ppf((np.arange(200) + 0.5) / 200) ** 0.96))
    fits = rank([maximum_likelihood(MODELS[name], maxima) for name in ("weibull", "exponential")])
    assert "cannot tell the Exponential and Weibull models apart" in closeness(fits)


@pytest.mark.parametrize("name", ["additive_weibull", "chen_weibull"])
def test_likelihoods_without_a_spike_agree_with_the_regular_maximum(aarset, name):
    regular = aarset[MODELS[name]]
    dist = MODELS[name]
    half = np.where(AARSET < 1, 0.05, 0.5)  # of the last digit recorded
    rounded = Maxima(Sample.observed(AARSET - half, AARSET + half))[MODELS[name]]
    assert (rounded.status, rounded.has_spike) == (Status.OK, False)
    for referee in (rounded.estimate, maximum_spacings(dist, aarset).theta):
        assert (np.abs(referee - regular.estimate) < 1.5 * regular.standard_error).all()


def test_a_maximum_that_rests_on_two_close_failures_is_not_an_estimate():
    time = stats.weibull_min.ppf((np.arange(40) + 0.5) / 40, 1.5)
    sample = Sample.of(np.r_[time, time[-1] * 1.001])
    spurious = fit(additive_weibull, sample, [(1.5, 1.0, 2000.0, time[-1] * 1.001)])
    assert spurious.local_loglik > fit(weibull, sample).local_loglik + 5
    assert on_spike(additive_weibull, sample, list(spurious.local_maximum))
    assert not Maxima(sample)[MODELS["additive_weibull"]].local_loglik > spurious.local_loglik - 4


def test_the_rule_is_a_tenfold_rise_over_the_last_three_failure_times():
    sample = Sample.of([1, 2, 3, 4, 4, 9], [1, 1, 1, 1, 1, 0])
    shape = 1 + np.log2([9.9, 10.1])  # the hazard at 4 over that at 2
    assert on_spike(additive_weibull, sample, (1, 1e12, shape, 4)).tolist() == [False, True]


def test_a_hazard_that_soars_at_the_end_of_a_support_is_no_spike():
    sample = Sample.of([1, 2, 3, 4, 9.9])
    theta = (0.0, 1.0, 10.0)  # S = (1 - x/10)^2
    hazard = MODELS["q_weibull"].hazard([3, 9.9], *theta)
    assert hazard[1] > 10 * hazard[0]
    assert not on_spike(MODELS["q_weibull"], sample, theta)


def test_a_model_that_cannot_form_a_spike_keeps_a_sharp_maximum():
    sample = Sample.of([5.0, 9.0, 10.0])
    result = Maxima(sample)[weibull]
    assert result.status is Status.OK
    assert on_spike(weibull, sample, list(result.estimate))


def test_a_maximum_below_the_threshold_limit_is_not_ok():
    time = np.sort(3 + rng(2).weibull(1.0, 30))
    result = Maxima(Sample.of(time))[MODELS["kumaraswamy_weibull"]]

    def loss(point):
        dist = stats.weibull_min(np.exp(point[0]), scale=np.exp(point[1]))
        return -(dist.logpdf(time) - dist.logsf(time[0])).sum()

    limit = optimize.minimize(loss, [0, 0], method="Nelder-Mead")
    assert result.status is not Status.OK
    assert result.highest == pytest.approx(-limit.fun, abs=1e-3)
    # The distribution does near that limit: here log a = 600, and the threshold is 1% early.
    c, scale = np.exp(limit.x)
    rate = 600 ** (1 / c) / (0.99 * time[0])
    near = (np.exp(600), (rate * scale) ** -c, c, rate)
    assert loglik(kumaraswamy_weibull, Sample.of(time), near) == pytest.approx(-limit.fun, abs=1.5)


def test_a_q_weibull_that_ends_at_an_inspection_is_a_boundary_fit():
    result = Maxima(Sample.observed([0, 1, 2], [1, 2, 3], count=[3, 4, 9]))[MODELS["q_weibull"]]
    assert result.status is Status.BOUNDARY


def test_no_fit_is_beaten_by_a_global_search():
    header, *rows = regular_maxima(samples=1)
    for column in ("Failed", "ok, yet beaten", "Missed"):
        assert [row[header.index(column)] for row in rows] == ["0"] * 3


@every_distribution(lambda dist: len(dist.names) == 4)
def test_anchored_coordinates_round_trip(dist, theta):
    searched = anchored(dist, Sample.of(dist.rvs(*theta, size=30, random_state=0)))
    with np.errstate(all="ignore"):
        assert_allclose(np.hstack(searched.from_search(searched.to_search(theta))), theta, 1e-9)


def test_a_condensed_sample_has_nearly_the_same_maximum():
    sample = Sample.observed(*mixed_records(weibull, (1.6, 30), 8000))
    small = condensed(sample)
    whole = fit(weibull, sample)
    assert small.width < sample.width / 3
    assert small.units.sum() == sample.units.sum()
    assert (np.abs(fit(weibull, small).estimate - whole.estimate) < whole.standard_error / 4).all()


def test_a_simpler_models_failure_does_not_stop_the_larger(monkeypatch):
    real = maxima_module.best_fit
    monkeypatch.setattr(
        maxima_module,
        "best_fit",
        lambda dist, *rest, **more: 1 / 0 if dist.name == "chen" else real(dist, *rest, **more),
    )
    assert Maxima(Sample.of(AARSET))[MODELS["chen_weibull"]].status is Status.OK
