"""Where each consistency check draws its line, and which cells it blames."""

from operator import add

import pytest

from bathtub.comparison import checks
from bathtub.comparison.checks import Relation, contradictions, relations_among


def blamed(check, **row):
    """The columns that fail, in a row of one table. An underscore parts a column's levels."""
    printed = {("t", "r", name.replace("_", " / ")): digits for name, digits in row.items()}
    failed = contradictions(relations_among([check], printed), printed)
    return {column.replace(" / ", "_") for _, _, column in failed}


@pytest.mark.parametrize(
    ("width", "fails"), [("1.98", True), ("1.99", False), ("2.01", False), ("2.02", True)]
)
def test_a_width_may_miss_its_limits_by_their_rounding_on_either_side(width, fails):
    found = blamed(checks.width_is_difference("t"), lower="1.00", upper="3.00", width=width)
    assert found == ({"lower", "upper", "width"} if fails else set())


def test_a_risk_and_its_bias_share_the_blame():
    check = checks.risk_covers_bias("t", "ER", "Bias")
    assert blamed(check, ER="0.20", Bias="-0.50") == {"ER", "Bias"}


@pytest.mark.parametrize(("bias", "fails"), [("0.10", True), ("0.20", False), ("0.30", True)])
def test_every_estimator_must_imply_one_truth(bias, fails):
    printed = {
        ("t", "Estimate", "ML"): "1.50",
        ("t", "Bias", "ML"): "0.50",
        ("t", "Estimate", "Bayes"): "1.20",
        ("t", "Bias", "Bayes"): bias,
    }
    relations = checks.one_truth("t", "Estimate", "Bias", ["ML", "Bayes"])(printed)
    both = {("t", "Bias", "ML"), ("t", "Bias", "Bayes")}
    assert set(contradictions(relations, printed)) == (both if fails else set())


@pytest.mark.parametrize(
    ("estimate", "fails"), [("1.540", False), ("7.900", False), ("1.560", True), ("1.440", True)]
)
def test_any_stated_truth_will_do_within_its_own_rounding(estimate, fails):
    check = checks.stated_truth("t", "Estimate", "Bias", ["7", "1.0"])
    found = blamed(check, Estimate=estimate, Bias="0.500")
    assert found == ({"Estimate", "Bias"} if fails else set())


def test_an_interval_need_hold_only_one_of_several_estimates():
    check = checks.interval_holds("t", "lower", "upper", "Mean", "Median")
    assert not blamed(check, lower="1.0", upper="2.0", Mean="3.0", Median="1.5")
    assert blamed(check, lower="1.0", upper="2.0", Mean="3.0", Median="0.5") == {"lower", "upper"}


@pytest.mark.parametrize("total", ["2.5", "3.5"])
def test_a_formula_blames_its_result_and_its_first_input_only_if_it_runs_both_ways(total):
    row = {"total": total, "a": "1.0", "b": "2.0"}
    assert blamed(checks.follows("t", "total", add, "a", "b"), **row) == {"total"}
    both_ways = checks.follows("t", "total", add, "a", "b", both_ways=True)
    assert blamed(both_ways, **row) == {"total", "a"}


def test_the_widest_sample_has_half_of_its_values_at_each_end():
    check = checks.spread_fits_range("t", "SD", "Min", "Max", 4)  # 2, 2, 8, 8 has the SD 3.464
    assert not blamed(check, SD="3.464", Min="2.000", Max="8.000")
    assert blamed(check, SD="3.467", Min="2.000", Max="8.000") == {"SD"}


def test_a_mean_may_lie_outside_its_interval_by_cantellis_bound():
    check = checks.mean_near_its_draws("t", "Mean", "SD", "lower", "upper")
    row = {"SD": "10.00", "lower": "1.00", "upper": "3.00"}
    assert not blamed(check, Mean="5.29", **row)  # 10 / √19 = 2.294
    assert blamed(check, Mean="5.32", **row) == {"Mean", "lower", "upper"}


def test_a_mean_may_lie_one_sd_from_its_median():
    check = checks.mean_near_median("t", "Mean", "SD", "Median")
    assert not blamed(check, Mean="3.00", SD="2.00", Median="5.00")
    assert blamed(check, Mean="3.00", SD="2.00", Median="5.03") == {"Mean", "SD", "Median"}


def test_an_interval_is_wide_enough_by_its_limits_or_by_its_printed_width():
    check = checks.wide_enough("t", "r", "a", 0.5)
    assert not blamed(check, a_lower="3.00", a_upper="5.00", a_width="1.00")
    assert not blamed(check, a_lower="3.50", a_upper="4.50", a_width="2.00")
    assert len(blamed(check, a_lower="3.05", a_upper="4.95", a_width="1.90")) == 3


@pytest.mark.parametrize(("other", "fails"), [("11.39", False), ("11.43", True), ("8.57", True)])
def test_two_runs_may_differ_by_their_error_at_the_greater_spread(other, fails):
    # 3.5 √(2 / 200) is 0.35, and the greater spread is 4.
    limits = checks.same_interval("t", "b", "a", 200)
    found = blamed(limits, a_lower="10.00", b_lower=other, a_width="4.00", b_width="1.00")
    assert found == ({"b_lower"} if fails else set())
    places = [("t", "r", name) for name in "abcd"]
    means = checks.same_mean(places[:2], places[2:], 200)
    assert blamed(means, a="10.00", b=other, c="1.00", d="4.00") == ({"a", "b"} if fails else set())


def test_every_check_is_applied():
    place = ("t", "r", "x")
    both = [checks.within("t", ["x"], {"r": (0, 1)}), checks.none_beats("t", "x", "best")]
    printed = {place: "2.0", ("t", "best", "x"): "1.0"}
    assert contradictions(relations_among(both, printed), printed) == {place: ["range", "maximum"]}


def test_a_failure_falls_on_a_cell_itself_only_if_no_other_number_is_involved():
    first = ("t", "r", "a")
    second = ("t", "r", "b")
    assert Relation("range", [first], abs).blames_all
    assert not Relation("formula", [first], add, [second]).blames_all
    assert not Relation("formula", [first, second], add, [first]).blames_all
