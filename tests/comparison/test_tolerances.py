"""Each term of a tolerance, and the ranges that an admissible choice gives."""

from math import exp, inf, isnan, sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.comparison.candidates import (
    Candidates,
    mean_of_shortest_run,
    quantile_of_shortest_run,
)
from bathtub.comparison.causes import from_printed
from bathtub.comparison.claims import is_below
from bathtub.comparison.rounding import at_printed, rounding_effect
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import is_too_wide, matches, tolerance
from bathtub.simulation.measures import Measure

PLACE = ("t", "a", "A")


def candidates(value):
    return Candidates.of([{PLACE: value}])


def test_a_tolerance_adds_the_last_digit_the_rounded_inputs_and_both_errors():
    value = Value(1.0, mcse=0.03, paper_error=0.04, rounding=0.2)
    assert tolerance("1.1", value) == pytest.approx(0.05 + 0.2 + 3.5 * 0.05)


@pytest.mark.parametrize(("printed", "reach"), [("1.9", 0.5), ("2.1", 4.0)])
def test_a_band_adds_to_the_error_on_its_own_side_and_limits_replace_it(printed, reach):
    banded = Value(2.0, mcse=0.1, band=(1.5, 6.0))
    limited = Value(2.0, mcse=0.1, limits=(1.5, 6.0))
    assert tolerance(printed, banded) == pytest.approx(0.05 + 0.35 + reach)
    assert tolerance(printed, limited) == pytest.approx(0.05 + reach)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_lopsided_value_is_taken_on_the_log_scale_only_towards_zero(sign):
    value = Value(sign * 0.5, mcse=0.2, lopsided=True)
    assert tolerance(f"{sign * 0.4}", value) == pytest.approx(0.05 + 0.5 - 0.5 * exp(-0.7 / 0.5))
    assert tolerance(f"{sign * 0.6}", value) == pytest.approx(0.05 + 0.7)


def test_a_value_on_the_half_rounds_either_way():
    assert matches("0.3718", Value(0.37175))
    assert matches("0.3717", Value(0.37175))


def test_extra_errors_widen_a_tolerance_by_our_own_error():
    value = Value(1.0, mcse=0.1)
    assert matches("1.54", value, extra_errors=2)
    assert not matches("1.56", value, extra_errors=2)
    assert not matches("1.16", value, extra_errors=-2)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (Value(1.0, mcse=0.23), False),  # from 0.195 to 1.805
        (Value(1.0, mcse=0.24), True),  # from 0.16 to 1.84
        (Value(-1.0, paper_error=0.24), True),
        (Value(1.0, mcse=5.0, limits=(0.2, 1.9)), False),
        (Value(1.0, limits=(0.2, 2.1)), True),
    ],
)
def test_a_tolerance_is_too_wide_beyond_a_factor_of_ten(value, expected):
    assert is_too_wide("1.000", value) == expected


def test_a_function_of_printed_numbers_has_no_value_outside_its_domain():
    assert from_printed(lambda a, b: a - b, ["1.0", "0.25"]).value == 0.75
    assert isnan(from_printed(sqrt, ["-1.0"]).value)
    assert isnan(at_printed(lambda a, b: a, [1.0, inf]))
    assert rounding_effect(sqrt, [0.0], [0.04]) == pytest.approx(0.2)
    assert rounding_effect(sqrt, [-1.0], [0.04]) == 0


def test_a_claim_allows_for_the_errors_of_both_sides():
    assert is_below(Value(0.0, 0.3), Value(1.7, 0.4)) is None
    assert is_below(Value(0.0, 0.3), Value(1.8, 0.4)) is True
    assert is_below(Value(1.8, 0.3), Value(0.0, 0.4)) is False


def test_a_papers_simulation_error_follows_from_its_replicates_with_the_lost_ones():
    measure = Measure(2.0, mcse=0.01, used=9000, lost=1000, lopsided=True)
    value = Value.simulated(measure, paper_replicates=100)
    assert (value.value, value.mcse, value.paper_error) == pytest.approx((2, 0.01, 0.1))
    assert value.lopsided
    assert "1000 of 10000" in value.note
    assert Value.simulated(Measure(2.0, 0.01, 100, 0)) == Value(2.0, 0.01)


def test_a_choice_gives_its_tolerance_and_comes_near_within_twice_that():
    found = candidates(Value(10.0, mcse=0.3, paper_error=0.4, rounding=0.25, band=(9.0, 13.0)))
    assert_allclose(found.given.ravel(), [10 - 3, 10 + 5])
    assert_allclose(found.near.ravel(), [10 - 6, 10 + 10])
    assert found.gaps({PLACE: "9.5"}).item() == pytest.approx(0.5 / 3.05)
    assert found.gaps({PLACE: "10.5"}).item() == pytest.approx(0.5 / 5.05)
    assert found.near_gaps({PLACE: "10.5"}).item() == pytest.approx(0.5 / 10.1)
    assert found.gaps({}).item() == 0
    assert candidates(Value()).gaps({PLACE: "1.0"}).item() == inf


@pytest.mark.parametrize(("scale", "reach"), [(0.0, 0.2), (0.5, 0.05)])
def test_a_choice_always_comes_near_what_differs_too_little_to_matter(scale, reach):
    assert_allclose(candidates(Value(10.0, scale=scale)).near.ravel(), [10 - reach, 10 + reach])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_multiplicative_error_never_lets_a_choice_reach_zero(sign):
    found = candidates(Value(sign * 0.5, paper_error=0.2, lopsided=True))
    assert_allclose(np.sort(sign * found.given.ravel()), [0.5 * exp(-0.7 / 0.5), 1.2])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_mean_that_a_few_replicates_carry_is_bounded_by_capping_a_tenth(sign):
    sizes = np.r_[np.arange(99.0), 1e4, 1e5]  # nine tenths of the way along is 90
    value = mean_of_shortest_run(sign * sizes)
    capped = np.minimum(sizes, 90)
    assert sorted(sign * np.array(value.band)) == pytest.approx([capped.mean(), inf])
    assert value.paper_error == pytest.approx(capped.std(ddof=1) / 10)
    assert value.lopsided
    assert not mean_of_shortest_run(sign * (sizes - 5)).lopsided


def test_a_quantile_of_a_short_run_has_the_range_of_its_order_statistic():
    tenth_of_100 = stats.beta(10, 91)
    value = quantile_of_shortest_run(np.linspace(0, 1, 1001), 9 / 99)
    assert_allclose(value.band, tenth_of_100.ppf(stats.norm.cdf([-3.5, 3.5])))
