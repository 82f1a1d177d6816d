"""The order of the models, and those that stay in the running."""

from dataclasses import replace
from math import log, nan

import numpy as np
import pytest
from scipy import stats

import bathtub
from bathtub.inference.estimators.mle import Status
from bathtub.inference.summaries.loo import Loo
from bathtub.own_data.analysis.bayes_results import BayesDetails
from bathtub.own_data.analysis.estimates import Estimate, Interval, Quantity, Scores
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.ranking import closeness, contenders, leaders, rank
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.analysis.summary import summarise


def estimate(name, aicc=nan, bic=nan, method="mle", **fields):
    fields = {"status": Status.OK, "parameters": [Interval(1.0)]} | fields
    return Estimate(MODELS[name], method, scores=Scores(aicc, bic), **fields)


def names(estimates):
    return [e.distribution.name for e in estimates]


@pytest.mark.parametrize(
    ("n", "shape", "winner", "dissenter"),
    [(6, 1.6, "exponential", "AIC"), (60, 1.17, "weibull", "BIC")],
)
def test_models_are_ranked_by_aicc_even_where_another_criterion_differs(
    n, shape, winner, dissenter
):
    times = stats.weibull_min(shape).ppf((np.arange(n) + 0.5) / n)
    best = stats.weibull_min.logpdf(times, *stats.weibull_min.fit(times, floc=0)).sum()
    gain = best - stats.expon.logpdf(times, scale=times.mean()).sum()
    prices = {"AIC": 2, "AICc": 4 * n / (n - 3) - 2 * n / (n - 2), "BIC": log(n)}
    weibull_wins = {name: 2 * gain > price for name, price in prices.items()}
    assert weibull_wins["AICc"] == (winner == "weibull") != weibull_wins[dissenter]
    result = bathtub.fit(times, models="weibull,exponential", intervals="wald", bootstrap=0)
    assert result.ranking[0] == winner
    gap = abs(2 * gain - prices["AICc"])
    assert np.ptp(result.fits.aicc) == pytest.approx(gap, abs=1e-4)


def test_ranked_models_come_first_and_every_method_keeps_their_order():
    found = rank(
        [
            estimate("weibull", method="bayes"),
            estimate("gamma", method="bayes"),
            estimate("discrete_chen", 1.0),
            estimate("chen", status=Status.FAILED, parameters=[]),
            estimate("q_weibull", 2.0, status=Status.BOUNDARY),
            estimate("weibull", 13.0),
            estimate("gamma", 10.0),
        ]
    )
    assert names(found[:5]) == ["gamma", "weibull", "q_weibull", "chen", "discrete_chen"]
    assert names(found[5:]) == ["gamma", "weibull"]
    assert [e.scores.rank for e in found] == [1, 2, *[None] * 5]
    assert [e.scores.delta_aicc for e in found[:2]] == [0, 3]


def test_leaders_are_within_two_and_contenders_within_four_by_aicc_or_bic():
    scores = {
        "weibull": (10, 20),
        "gamma": (12, 30),
        "chen": (12.1, 30),
        "lognormal": (14, 30),
        "loglogistic": (14.1, 24.1),
        "exponential": (19, 24),
    }
    found = rank([estimate(name, *both) for name, both in scores.items()])
    assert names(leaders(found)) == ["weibull", "gamma"]
    assert names(contenders(found)) == ["weibull", "gamma", "chen", "lognormal", "exponential"]
    assert "cannot tell" in closeness(found)
    assert closeness([found[0], found[2]]) == ""
    assert contenders([]) == []


def test_the_headline_spans_the_best_and_the_standard_models_within_four():
    def with_median(name, aicc, *interval):
        return estimate(name, aicc, quantities=[Quantity("median life", nan, Interval(*interval))])

    estimates = [
        with_median("gamma", 10, 50, 40, 60),
        with_median("loglogistic", 11, 51, 1, 900),
        with_median("weibull", 12, 52, 35, 55),
        with_median("lognormal", 14, 53, 45, 70),
        with_median("chen", 14.1, 54, 2, 800),
    ]
    part = Analysis(None, Request(), None, rank(estimates))
    assert summarise(part, 0).quantities[0].value == (50, 35, 70)
    assert summarise(part, 0, "weibull").quantities[0].value == (52, 35, 70)


def test_the_highest_leave_one_out_score_is_best_among_continuous_models():
    def scored(name, *pointwise):
        loo = Loo(np.array(pointwise), np.zeros(2), np.ones(2))
        return estimate(name, method="bayes", bayes=BayesDetails(loo=loo))

    worse = scored("gamma", -2.0, -5.0)
    discrete = scored("discrete_chen", 0.0, 0.0)
    unscored = replace(worse, bayes=BayesDetails())
    part = Analysis(None, Request(), None, [worse, scored("weibull", -1, -2), discrete, unscored])
    assert names(part.by_loo) == ["weibull", "gamma"]
    assert part.loo_deficit(worse) == pytest.approx((4, 2**0.5))
    assert np.isnan([part.loo_deficit(discrete), part.loo_deficit(unscored)]).all()
