"""What printed estimates may stand for, and which numbers a fit near the maximum vouches for."""

from dataclasses import replace
from math import inf, isnan, log, nan

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.comparison.model_fits import ModelFit
from bathtub.comparison.printed_fits import PrintedFit, with_range
from bathtub.comparison.printed_points import printed_point
from bathtub.comparison.rounding_box import Box
from bathtub.comparison.values import Value
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential

TIMES = np.array([0.4, 0.9, 1.1, 1.7, 2.0, 2.6, 3.9, 5.4])  # their mean is 2.25
SAMPLE = Sample.of(TIMES)
CELLS = {name: ("t", "r", name) for name in ("logL", "AIC", "KS", "p", "CvM")}
SCALE = ("t", "r", "scale")
ERROR = ("t", "r", "SE")


def loglik(scale):
    return -8 * log(scale) - 18 / scale


def vouches(name, **row):
    estimates = [SCALE] if "scale" in row else []
    fit = ModelFit.of(exponential, SAMPLE, loglik(2.25), estimates, CELLS)
    printed = {("t", "r", column): digits for column, digits in row.items()}
    return replace(fit, errors={ERROR: 0}).vouches_for(("t", "r", name), printed)


@pytest.mark.parametrize(
    ("digits", "expected"),
    [("2.3", [2.25, 2.4]), ("-2.3", [-2.4, -2.25]), ("0.3", [0.25, 0.4]), ("0.0", [-0.05, 0.1])],
)
def test_digits_may_have_been_rounded_or_cut_off(digits, expected):
    assert_allclose(np.ravel(Box.of([digits]).sides), expected)


def test_a_box_keeps_within_the_range_and_off_a_limit_of_zero():
    low, high = Box.of(["1.0", "0.0", "<0.01", "1.2"], np.array([[0.0] * 4, [1.0] * 4])).sides
    assert_allclose(low, [0.95, 0, 0, nan], atol=1e-6)
    assert (low[1:3] > 0).all()
    assert_allclose(high[[0, 1, 3]], [1, 0.1, nan])
    assert Box.of(["<0.01"]).centre == pytest.approx([0.005])


def test_a_box_is_tried_at_its_centre_its_corners_and_inside():
    box = Box.of(["1.0", "5"])
    assert_allclose(box.corners.T, [[1, 5], [0.95, 4.5], [0.95, 6], [1.1, 4.5], [1.1, 6]])
    assert_allclose(box.points.min(1), [0.95, 4.5])
    assert_allclose(box.points.max(1), [1.1, 6])
    assert len(np.unique(box.points[0])) > 10


def test_a_range_leaves_out_what_could_not_be_computed():
    assert with_range(np.array([2.0, 1.0, inf, 3.0])) == Value(2.0, band=(1.0, 3.0))
    assert isnan(with_range(np.array([-inf, 1.0])).value)
    assert with_range(np.array([nan])).band is None


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_last_digit_that_was_cut_off_moves_a_number_only_towards_zero(sign):
    value = with_range(np.array([float(f"{sign}0.249")]))
    given = [PrintedFit.gives(sign + x, value) for x in ("0.23", "0.24", "0.25", "0.26")]
    assert given == [False, True, True, False]
    value = with_range(np.array([float(f"{sign}0.241")]))
    assert not PrintedFit.gives(f"{sign}0.25", value)
    assert not PrintedFit.gives("0.25", Value())


def test_a_statistic_may_follow_by_any_reading_of_its_formula():
    readings = [(ERROR, lambda x: 2 * x), (ERROR, lambda x: 3 * x)]
    fit = PrintedFit([SCALE], loglik, loglik(2.25), readings)
    found = [fit.vouches_for(ERROR, {SCALE: "2.00", ERROR: x}) for x in ("4.00", "5.00", "6.00")]
    assert found == [True, False, True]
    assert fit.vouches_for(ERROR, {ERROR: "4.00"}) is False


def test_the_best_point_that_rounds_to_the_estimates_is_found_inside_or_on_a_side():
    logs = np.log(TIMES)  # their mean is 0.541, and their SD 0.784
    inside = printed_point(lognormal, SAMPLE, ("0.5", "0.8"))
    assert_allclose(inside.nearest, [logs.mean(), logs.std()], atol=1e-3)
    as_printed = stats.lognorm(0.8, scale=np.exp(0.5)).logpdf(TIMES).sum()
    assert inside.loglik_as_printed == pytest.approx(as_printed)
    on_a_side = printed_point(lognormal, SAMPLE, ("0.8", "0.8"))
    assert_allclose(on_a_side.nearest, [0.75, np.sqrt(np.mean((logs - 0.75) ** 2))], atol=1e-3)


def test_estimates_printed_as_zero_are_judged_at_the_best_point_behind_them():
    point = printed_point(exponential, Sample.of(TIMES / 100), ("0.0",))
    assert point.around.standard_errors[0].band[1] == pytest.approx(0.0225 / 8**0.5, rel=0.03)
    assert isnan(printed_point(exponential, SAMPLE, ("-1.0",)).loglik_as_printed)


@pytest.mark.parametrize(("scale", "expected"), [("2.900", True), ("2.950", False)])
def test_estimates_are_near_the_maximum_within_a_quarter(scale, expected):
    assert (loglik(2.25) - loglik(float(scale)) < 0.25) == expected
    assert vouches("scale", scale=scale) is expected


@pytest.mark.parametrize(("slip", "expected"), [(0.0009, True), (-0.0009, True), (0.0013, False)])
def test_a_log_likelihood_may_be_out_by_a_thousandth(slip, expected):
    assert vouches("logL", scale="2.500000", logL=f"{loglik(2.5) + slip:.5f}") is expected


@pytest.mark.parametrize(("factor", "expected"), [(1.0009, True), (0.9991, True), (1.002, False)])
def test_a_distance_may_be_out_by_a_thousandth_of_itself(factor, expected):
    distance = stats.kstest(TIMES, stats.expon(scale=2.5).cdf).statistic
    assert vouches("KS", scale="2.500000", KS=f"{factor * distance:.6f}") is expected


def test_a_statistic_may_have_been_worked_from_another_as_it_is_printed():
    assert loglik(2.5) == pytest.approx(-14.53, abs=0.001)
    assert vouches("AIC", scale="2.5000", logL="-14.5", AIC="31.000")
    assert not vouches("AIC", scale="2.5000", AIC="31.000")
    assert not vouches("AIC", scale="2.5000", logL="-14.4", AIC="30.800")
    p = f"{stats.kstwo.sf(0.2, 8):.4f}"  # the distance is 0.177
    assert vouches("p", scale="2.5000", KS="0.2", p=p)
    assert not vouches("p", scale="2.5000", p=p)
    assert not vouches("p", scale="2.5000", KS="<0.2", p=p)


def test_coarse_estimates_do_not_excuse_a_log_likelihood_far_from_the_maximum():
    # A printed 2 stands for 1.5 to 3, where the log-likelihood is -15.24 and -14.79.
    assert vouches("logL", scale="2", logL="-14.70")
    assert not vouches("logL", scale="2", logL="-14.78")


@pytest.mark.parametrize(("factor", "expected"), [(0.91, True), (1.09, True), (1.105, None)])
def test_a_standard_error_may_be_a_tenth_from_that_of_the_information(factor, expected):
    information = 2 * 18 / 2.5**3 - 8 / 2.5**2
    assert vouches("SE", scale="2.5000", SE=f"{factor / information**0.5:.4f}") is expected


def test_a_quadratic_statistic_that_does_not_follow_is_judged_by_its_size():
    assert vouches("CvM", scale="2.5000", CvM="9.0") is None


@pytest.mark.parametrize(("gap", "expected"), [(0.2, True), (0.3, False), (-0.1, False)])
def test_with_no_estimates_a_log_likelihood_may_be_a_quarter_below_ours(gap, expected):
    assert vouches("logL", logL=f"{loglik(2.25) - gap:.3f}") is expected
    assert vouches("logL", logL=f"{gap - loglik(2.25):.3f}") is expected
    assert vouches("KS", KS="0.1") is None


def test_a_criterion_may_have_been_worked_from_a_rounded_deviance():
    cells = {name: ("t", "r", name) for name in ("-2logL", "AIC")}
    fit = ModelFit.of(exponential, SAMPLE, loglik(2.25), [SCALE], cells)
    printed = {SCALE: "2.5000", cells["-2logL"]: "29.1"}  # from 29.061
    found = [
        fit.vouches_for(cells["AIC"], printed | {cells["AIC"]: x}) for x in ("31.100", "31.200")
    ]
    assert found == [True, False]


def test_a_p_value_below_the_noise_of_one_minus_a_probability_may_be_anything_as_small():
    fit = ModelFit.of(exponential, SAMPLE, loglik(2.25), [SCALE], CELLS)
    exact = fit.conventions("p")[0]
    value = fit.statistic("p", exact, with_range(np.array([0.995])), {})  # about 8e-19
    assert [fit.gives(digits, value) for digits in ("3.331e-16", "3.331e-13")] == [True, False]


def test_the_points_behind_an_estimate_keep_within_its_range():
    point = printed_point(exponential, SAMPLE, ("0.0",))
    assert (point.around.points > 0).all()
    assert point.nearest == pytest.approx([0.1])
