"""Each statistic of a table of fits, under each convention, against its formula or scipy."""

from math import log

import numpy as np
import pytest
from scipy import stats

from bathtub.comparison.fit_statistics import conventions, likelihood_statistics
from bathtub.comparison.model_fits import criteria_follow
from bathtub.comparison.values import Value
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull

TIMES = np.array([0.4, 0.9, 1.1, 1.7, 2.0, 2.6, 3.9, 5.5])
SAMPLE = Sample.of(TIMES)
FROZEN = stats.weibull_min(1.3, scale=3.0)
LOGLIK = FROZEN.logpdf(TIMES).sum()


def at_frozen(statistic):
    return [way.at(weibull, SAMPLE, 1.3, 3.0) for way in conventions(statistic, 2, SAMPLE)]


@pytest.mark.parametrize(
    ("statistic", "penalties"),
    [
        ("AIC", [4]),
        ("AICc", [4 + 12 / 5]),
        ("BIC", [2 * log(8)]),
        ("HQIC", [4 * log(log(8))]),
        ("CAIC", [4 + 12 / 5, 2 * (log(8) + 1)]),
    ],
)
def test_a_criterion_is_the_deviance_plus_its_penalty(statistic, penalties):
    expected = [penalty - 2 * LOGLIK for penalty in penalties]
    assert at_frozen(statistic) == pytest.approx(expected)
    usual = conventions(statistic, 2, SAMPLE)[0]
    assert usual.loglik_behind(expected[0]) == pytest.approx(LOGLIK)


@pytest.mark.parametrize(("statistic", "factor"), [("logL", 1), ("-logL", -1), ("-2logL", -2)])
def test_a_log_likelihood_may_have_either_sign(statistic, factor):
    assert at_frozen(statistic) == pytest.approx([factor * LOGLIK, -factor * LOGLIK])


def test_a_censored_bic_counts_the_units_or_the_failures():
    ways = conventions("BIC", 2, Sample.of(TIMES, TIMES < 2.5))
    assert [way.function(0) for way in ways] == pytest.approx([2 * log(8), 2 * log(5)])


def test_a_p_value_is_exact_or_asymptotic():
    exact, asymptotic = (stats.kstest(TIMES, FROZEN.cdf, method=m) for m in ("exact", "asymp"))
    assert at_frozen("KS") == pytest.approx([exact.statistic])
    assert at_frozen("p") == pytest.approx([exact.pvalue, asymptotic.pvalue])


def cramer_von_mises(u):
    return stats.cramervonmises(u, "uniform").statistic


def anderson_darling(u):
    return -8 - (np.arange(1, 16, 2) * np.log(u * (1 - u[::-1]))).mean()


@pytest.mark.parametrize(
    ("starred", "plain", "formula", "factor"),
    [
        ("W*", "CvM", cramer_von_mises, 1 + 0.5 / 8),
        ("A*", "AD", anderson_darling, 1 + 0.75 / 8 + 2.25 / 64),
    ],
)
def test_a_star_puts_chen_and_balakrishnans_statistic_first(starred, plain, formula, factor):
    u = FROZEN.cdf(TIMES)
    normalised = factor * formula(stats.norm.cdf(stats.zscore(stats.norm.ppf(u), ddof=1)))
    assert at_frozen(starred) == pytest.approx([normalised, formula(u), factor * formula(u)])
    assert at_frozen(plain) == pytest.approx([formula(u), factor * formula(u), normalised])


def test_the_range_of_a_statistic_follows_from_that_of_its_measure():
    (aic,) = conventions("AIC", 2, SAMPLE)
    assert aic.value(Value(-10, band=(-11, -9))) == Value(24, band=(22, 26), is_signed=True)
    assert aic.value(Value()).band is None
    (distance,) = conventions("KS", 2, SAMPLE)
    assert distance.value(Value(0.2)) == Value(0.2, band=(0.2, 0.2))


def test_the_log_likelihood_comes_before_the_criteria_that_stand_for_it():
    assert likelihood_statistics(["KS", "BIC", "AIC", "-logL"]) == ["-logL", "AIC", "BIC"]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ({"logL": "-10.00", "AIC": "24.00", "BIC": "24.16"}, []),
        ({"logL": "10.00", "AIC": "24.00"}, []),
        ({"logL": "-10.00", "AIC": "24.02"}, []),  # -10.009, with its last digit cut off
        ({"logL": "-10.00", "AIC": "24.04", "BIC": "24.16"}, ["AIC"]),
        ({"logL": "-10.00", "AIC": "23.96"}, ["AIC"]),
        ({"logL": "-10.00", "CAIC": "26.16"}, []),
        ({"logL": "-10.00", "AIC": ""}, []),
        ({"BIC": "25.16", "AIC": "24.00"}, ["BIC"]),
    ],
)
def test_criteria_must_follow_from_the_first_within_their_digits(row, expected):
    cells = {name: ("t", "Weibull", name) for name in row}
    printed = {cells[name]: digits for name, digits in row.items()}
    failed = [relation for relation in criteria_follow(cells, 2, SAMPLE) if relation.fails(printed)]
    assert [relation.cells[0][2] for relation in failed] == expected
